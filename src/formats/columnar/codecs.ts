import { type Memory, allocateUninitialised } from "../../columnar/memory.js";
import { DatasetError } from "../../errors/dataset-error.js";
import { LIMITS, limitExceeded } from "../../errors/limits.js";
import { host, setBytes } from "../../host/index.js";
import { expandLz4Block, expandLz4Frames, expandLz4Hadoop } from "./lz4.js";

/**
 * Gives exactly `size` bytes in `memory` or else in a buffer of their own. Throws a RangeError if the input is
 * damaged or holds another number.
 */
export type Decompress = (input: Uint8Array, size: number, memory?: Memory) => Uint8Array;

/** No LZ4 data expands to more than this many times its size. */
const MOST_EXPANSION = 256;
/** A block of 128 kB may take four bytes. */
const MOST_ZSTD_EXPANSION = 32 << 10;

function inPlace(
  expand: (input: Uint8Array, output: Uint8Array) => number,
  mostExpansion: number = MOST_EXPANSION,
): Decompress {
  return (input, size, memory) => {
    const output = allocateUninitialised(Uint8Array, Math.min(size, mostExpansion * input.length), memory);
    return output.subarray(0, expand(input, output));
  };
}

/** A copy of 64 bytes takes three. */
const MOST_SNAPPY_EXPANSION = 22;

async function loadSnappy(): Promise<Decompress> {
  const { DECODE_KERNELS } = await import("../../wasm/binaries/decode.js");
  return (input, size, memory) => {
    let stated = 0;
    let header = 0;
    do stated += (input[header] & 0x7f) * 0x80 ** header;
    while (input[header++] >= 0x80 && header < 5);
    if (stated !== size || size > MOST_SNAPPY_EXPANSION * input.length) return new Uint8Array(0);
    const elements = input.subarray(header);
    const output = allocateUninitialised(Uint8Array, size, memory);
    return DECODE_KERNELS.expandSnappy(elements, elements.length, output, size) ? output : new Uint8Array(0);
  };
}

/** For a codec that makes its own buffers. */
function copying(expand: (input: Uint8Array, size: number) => Uint8Array): Decompress {
  return (input, size, memory) => {
    const output = expand(input, size);
    if (!memory || output.length !== size) return output;
    const copy = allocateUninitialised(Uint8Array, size, memory);
    setBytes(copy, output, 0);
    return copy;
  };
}

async function loadZstd(): Promise<Decompress> {
  const native = host.codecs.nativeZstd();
  if (native) return copying(native.decompress);
  const decoder = new (await import("zstddec")).ZSTDDecoder();
  try {
    // The build hides `fetch` from this package: see `scripts/build/bundles.ts`.
    await decoder.init();
  } catch {
    const { expandZstdFrames } = await import("./fallback/zstd.js");
    return inPlace(expandZstdFrames, MOST_ZSTD_EXPANSION);
  }
  return copying((input, size) => decoder.decode(input, size));
}

const LOADERS = {
  snappy: loadSnappy,
  zstd: loadZstd,
  gzip: async () => copying(host.codecs.gunzip),
  brotli: async () => copying(host.codecs.decompressBrotli),
  lz4: async () => inPlace((input, output) => expandLz4Block(input, output, 0)),
  lz4Frame: async () => inPlace(expandLz4Frames),
  lz4Hadoop: async () => inPlace(expandLz4Hadoop),
};

export type Codec = keyof typeof LOADERS;

const loaded = new Map<Codec, Promise<Decompress>>();

/** A codec's code is loaded when a file first needs it. */
export function loadCodec(codec: Codec): Promise<Decompress> {
  if (!loaded.has(codec)) loaded.set(codec, LOADERS[codec]().then(bounded));
  return loaded.get(codec)!;
}

function bounded(expand: Decompress): Decompress {
  return (input, size, memory) => {
    if (size > LIMITS.decompressedBytes) {
      throw limitExceeded(
        "The size of one decompressed page or buffer",
        LIMITS.decompressedBytes,
        "Write the file with smaller pages or batches.",
      );
    }
    try {
      const output = size <= 0 ? new Uint8Array(0) : expand(input, size, memory);
      if (output.length === size) return output;
    } catch (cause) {
      if (/allocation failed/.test((cause as Error).message)) {
        const message = `The system has no memory for a page or buffer of ${size} bytes. Raise the process's limit, or use fewer workers.`;
        throw new DatasetError("FAILED_READ_FILE", message, { cause });
      }
      throw new RangeError("A compressed buffer is damaged.", { cause });
    }
    throw new RangeError("A compressed buffer does not have the size that it states.");
  };
}
