import * as zlib from "node:zlib";
import { LIMITS, limitExceeded } from "../../errors/limits.js";
import { expandLz4Frames } from "./lz4.js";

/** Gives exactly `size` bytes, or throws a RangeError if the input is damaged or holds another number. */
export type Decompress = (input: Uint8Array, size: number) => Uint8Array;

const LOADERS = {
  lz4Frame: async (): Promise<Decompress> => (input, size) => {
    const output = new Uint8Array(size);
    return output.subarray(0, expandLz4Frames(input, output));
  },
  zstd: async (): Promise<Decompress> => {
    // Node has its own from 22.15 on.
    const native = (zlib as { zstdDecompressSync?: typeof zlib.inflateSync }).zstdDecompressSync;
    if (native) return (input, size) => native(input, { maxOutputLength: size });
    const { decompress } = await import("fzstd");
    return (input, size) => decompress(input, new Uint8Array(size));
  },
};

export type Codec = keyof typeof LOADERS;

/** A codec's code is loaded when a file first needs it. */
export async function loadCodec(codec: Codec): Promise<Decompress> {
  const expand = await LOADERS[codec]();
  return (input, size) => {
    if (size > LIMITS.decompressedBytes) {
      throw limitExceeded(
        "The size of one decompressed buffer",
        LIMITS.decompressedBytes,
        "Write smaller batches.",
      );
    }
    try {
      const output = size === 0 ? new Uint8Array(0) : expand(input, size);
      if (output.length === size) return output;
    } catch (cause) {
      throw new RangeError("A compressed buffer is damaged.", { cause });
    }
    throw new RangeError("A compressed buffer does not have the size that it states.");
  };
}
