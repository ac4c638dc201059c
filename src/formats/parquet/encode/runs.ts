import { CHUNK_ARENA } from "../../../columnar/arena.js";
import { ENCODE_KERNELS } from "../../../wasm/binaries/encode.js";
import type { ByteSink } from "../byte-sink.js";

/** Writes `count` times one value of the hybrid of run-length encoding and bit packing. */
export function writeRepeated(output: ByteSink, value: number, count: number, width: number): void {
  output.varint(2 * count);
  for (let bit = 0; bit < width; bit += 8) output.byte(value >>> bit);
}

/** Writes values of at most 24 bits as that hybrid. */
export function writeRuns(output: ByteSink, values: Int32Array, width: number): void {
  // Each 24 values may bring a repeat, and the header of a packed run.
  const out = CHUNK_ARENA.take(Uint8Array, Math.ceil(((values.length + 8) * (width + 5)) / 8) + 16);
  output.append(out.subarray(0, ENCODE_KERNELS.encodeRuns(values, values.length, width, out)));
}
