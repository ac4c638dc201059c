import { viewOf } from "../../../columnar/byte-ranges.js";

/* Snappy's elements, without the length before them, for a thread that cannot get memory for WebAssembly. */

const LONGEST_COPY = 64;
const HASH_BITS = 14;

/** Compresses a block of at most 64 kB into `output` from `to` on, and gives where it ended. */
export function compressBlock(block: Uint8Array, output: Uint8Array, to: number): number {
  const view = viewOf(block);
  const positions = new Uint16Array(1 << HASH_BITS);
  let pending = 0;
  const element = (tag: number, operand: number): void => {
    output[to++] = tag;
    output[to++] = operand;
    output[to++] = operand >> 8;
  };
  const literalsUpTo = (end: number): void => {
    if (end - pending > 60) element(61 << 2, end - pending - 1);
    else if (end > pending) output[to++] = (end - pending - 1) << 2;
    output.set(block.subarray(pending, end), to);
    to += end - pending;
  };
  for (let at = 1; at + 4 <= block.length;) {
    const word = view.getInt32(at, true);
    const slot = Math.imul(word, 0x9e3779b1) >>> (32 - HASH_BITS);
    const distance = at - positions[slot];
    positions[slot] = at;
    if (view.getInt32(at - distance, true) !== word) {
      at += 1 + ((at - pending) >> 5);
      continue;
    }
    literalsUpTo(at);
    let length = 4;
    while (length < LONGEST_COPY && block[at + length] === block[at + length - distance]) length++;
    element(((length - 1) << 2) | 2, distance);
    pending = at += length;
  }
  literalsUpTo(block.length);
  return to;
}
