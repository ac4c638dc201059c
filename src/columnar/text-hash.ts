import { KEYS_KERNELS } from "../wasm/binaries/keys.js";
import { usedBytes, withinReach } from "./reach.js";
import type { BytesVector } from "./vector.js";

/* The hash of texts. Shuffles place rows by it, so other values would change the order of results. */

/**
 * The hash of `view[start..end]`, for a parser that meets one text at a time. It reads whole words, the last of them
 * back from the end, and gives what the kernels' `hashOfText` does.
 */
export function hashText(view: DataView, start: number, end: number): number {
  const size = (end - start) | 0;
  let one = Math.imul(size, 0x165667b1);
  let two = 0;
  if (size >= 4) {
    const last = (start + Math.max(size - 16, 0)) | 0;
    const step = +(size >= 8) << 2;
    const far = (Math.min(size, 16) - 4) | 0;
    for (let at = start; ; at = Math.min((at + 16) | 0, last)) {
      one = Math.imul(one ^ view.getInt32(at, true), 0x9e3779b1 | 0);
      two = Math.imul(two ^ view.getInt32((at + step) | 0, true), 0x85ebca77 | 0);
      one = Math.imul(
        ((one ^ (one >>> 15)) + view.getInt32((at + far - step) | 0, true)) | 0,
        0xc2b2ae3d | 0,
      );
      two = Math.imul(((two ^ (two >>> 15)) + view.getInt32((at + far) | 0, true)) | 0, 0x27d4eb2f);
      one ^= one >>> 15;
      two ^= two >>> 15;
      if (at === last) break;
    }
  } else if (size > 0) {
    two = view.getUint8(start) | (view.getUint8(start + (size >> 1)) << 8) | (view.getUint8(end - 1) << 16);
  }
  const sum = Math.imul((one + two) | 0, 0x85ebca6b | 0);
  return sum ^ (sum >>> 16);
}

/** Writes the hash of each selected text into `hashes`, which may be `rows`. */
export function hashTexts(texts: BytesVector, selected: Int32Array | null, hashes: Int32Array): Int32Array {
  const { vector, rows } = withinReach(texts, selected);
  KEYS_KERNELS.hashTexts(vector.offsets, usedBytes(vector), rows, hashes.length, hashes);
  return hashes;
}
