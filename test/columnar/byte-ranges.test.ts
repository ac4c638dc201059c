import { expect, it } from "vitest";
import { copyBytes, copyRanges, sameBytes, viewOf } from "../../src/columnar/byte-ranges.js";

/** Bytes that are, as doubles, NaNs that signal, the two zeros, and ordinary numbers. */
const PATTERNS = [
  [1, 0, 0, 0, 0, 0, 0xf0, 0x7f],
  [0xff],
  [0, 0, 0, 0, 0, 0, 0, 0x80],
  [0],
  [1, 2, 3, 4, 5, 6, 7],
];
const SIZES = [...Array.from({ length: 42 }, (_, size) => size), 1023, 1024, 3000];
const filled = (pattern, length) =>
  Uint8Array.from({ length }, (_, index) => pattern[index % pattern.length]);

it.each(PATTERNS.map((pattern) => [pattern]))("copies exactly the bytes of a range of %j", (pattern) => {
  for (const size of SIZES) {
    const target = new Uint8Array(size + 2).fill(9);
    copyBytes(viewOf(filled(pattern, size)), 0, size, viewOf(target), 1);
    expect([...target]).toEqual([9, ...filled(pattern, size), 9]);
  }
});

it.each(PATTERNS.map((pattern) => [pattern]))("copies ranges of %j, near and far apart", (pattern) => {
  const source = filled(pattern, 100_003);
  for (const [stride, longest] of [
    [8, 16],
    [4099, 16],
    [4099, 40],
  ]) {
    const sizes = Array.from({ length: 1500 }, (_, index) => (index * 7) % (longest + 1));
    const starts = Int32Array.from(sizes, (size, index) => (index * stride) % (source.length - size + 1));
    const offsets = new Int32Array(sizes.length + 1);
    sizes.forEach((size, index) => (offsets[index + 1] = offsets[index] + size));
    const target = new Uint8Array(offsets.at(-1));
    copyRanges(source, starts, offsets, target);
    expect([...target]).toEqual(
      sizes.flatMap((size, index) => [...source.subarray(starts[index], starts[index] + size)]),
    );
  }
});

it.each(PATTERNS.map((pattern) => [pattern]))(
  "tells %j from the same with any one bit changed",
  (pattern) => {
    for (const size of SIZES.slice(0, 26)) {
      const [left, right] = [filled(pattern, size), filled(pattern, size)];
      const same = () => sameBytes(viewOf(left), 0, size, viewOf(right), 0);
      expect(same()).toBe(true);
      for (let bit = 0; bit < 8 * size; bit++) {
        right[bit >> 3] ^= 1 << (bit & 7);
        expect(same()).toBe(false);
        right.set(left);
      }
    }
  },
);
