import type { ByteSink } from "../byte-sink.js";

/** A shorter stretch of equal values takes less room packed. */
const SHORTEST_REPEAT = 24;

/** Writes `count` times one value of the hybrid of run-length encoding and bit packing. */
export function writeRepeated(output: ByteSink, value: number, count: number, width: number): void {
  output.varint(2 * count);
  for (let bit = 0; bit < width; bit += 8) output.byte(value >>> bit);
}

/** Writes values of at most 24 bits as that hybrid. Packed runs come in groups of eight, so repeats start at one. */
export function writeRuns(output: ByteSink, values: Int32Array, width: number): void {
  let pending = 0;
  for (let at = 0; at + SHORTEST_REPEAT <= values.length;) {
    const value = values[at];
    let end = at;
    const differing =
      (value ^ values[at + 1]) |
      (value ^ values[at + 7]) |
      (value ^ values[at + 12]) |
      (value ^ values[at + 23]);
    if (differing === 0) while (end < values.length && values[end] === value) end++;
    if (end - at < SHORTEST_REPEAT) {
      at += 8;
      continue;
    }
    writePacked(output, values, pending, at, width);
    writeRepeated(output, value, end - at, width);
    pending = at = end;
  }
  writePacked(output, values, pending, values.length, width);
}

function writePacked(output: ByteSink, values: Int32Array, from: number, to: number, width: number): void {
  if (from === to) return;
  const groups = Math.ceil((to - from) / 8);
  output.varint(2 * groups + 1);
  output.reserve(groups * width + 4);
  const { view, bytes } = output;
  let [index, at] = [from, output.size];
  output.size += groups * width;
  if (width === 1) {
    for (; index + 8 <= to; index += 8) {
      const low =
        values[index] | (values[index + 1] << 1) | (values[index + 2] << 2) | (values[index + 3] << 3);
      const high =
        values[index + 4] | (values[index + 5] << 1) | (values[index + 6] << 2) | (values[index + 7] << 3);
      bytes[at++] = low | (high << 4);
    }
  }
  let [word, bits] = [0, 0];
  for (; index < to; index++) {
    word |= values[index] << bits;
    bits += width;
    view.setInt32(at, word, true);
    at += bits >>> 3;
    word >>>= bits & ~7;
    bits &= 7;
  }
  for (at += Math.sign(bits); at < output.size; at++) bytes[at] = 0;
}
