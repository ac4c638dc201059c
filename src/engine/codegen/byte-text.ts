import type { BytesBuilder } from "../../columnar/bytes-builder.js";

// What generated code calls to work on UTF-8 text in place. A text is `bytes[start..end]`.

/** Orders two texts by code point, which in UTF-8 is the order of their bytes. */
export function compareBytes(
  left: Uint8Array,
  leftStart: number,
  leftEnd: number,
  right: Uint8Array,
  rightStart: number,
  rightEnd: number,
): number {
  const shared = Math.min(leftEnd - leftStart, rightEnd - rightStart);
  for (let offset = 0; offset < shared; offset++) {
    const difference = left[leftStart + offset] - right[rightStart + offset];
    if (difference !== 0) return difference;
  }
  return leftEnd - leftStart - (rightEnd - rightStart);
}

/** Whether `piece` stands at `position`. The caller has checked that it fits. */
export function hasAt(bytes: Uint8Array, position: number, piece: Uint8Array): boolean {
  for (let offset = 0; offset < piece.length; offset++)
    if (bytes[position + offset] !== piece[offset]) return false;
  return true;
}

/** For each byte, how far a search for `piece` may move on when that byte is under its last one (Horspool). */
export function shiftTable(piece: Uint8Array): Int32Array {
  const shifts = new Int32Array(256).fill(piece.length);
  for (let offset = 0; offset < piece.length - 1; offset++) shifts[piece[offset]] = piece.length - 1 - offset;
  return shifts;
}

/** The end of the first occurrence of a non-empty `piece`, or -1. */
export function findEnd(
  bytes: Uint8Array,
  start: number,
  end: number,
  piece: Uint8Array,
  shifts: Int32Array,
): number {
  const last = piece.length - 1;
  const lastByte = piece[last];
  for (let position = start + last; position < end;) {
    const byte = bytes[position];
    if (byte === lastByte && hasAt(bytes, position - last, piece)) return position + 1;
    position += shifts[byte];
  }
  return -1;
}

export function countCharacters(bytes: Uint8Array, start: number, end: number): number {
  let count = 0;
  for (let position = start; position < end; position++) count += +((bytes[position] & 0xc0) !== 0x80);
  return count;
}

/** The position after `count` characters, or `end`. */
export function skipCharacters(bytes: Uint8Array, start: number, end: number, count: number): number {
  let position = start;
  for (let left = count; left > 0 && position < end; left--) {
    const lead = bytes[position];
    position += lead < 0x80 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  }
  return Math.min(position, end);
}

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** Writes the text into `out` with the 26 letters from `first` in the other case; `convert` takes non-ASCII text. */
export function changeCase(
  out: BytesBuilder,
  bytes: Uint8Array,
  start: number,
  end: number,
  first: number,
  convert: (text: string) => string,
): void {
  out.size = 0;
  out.reserve(end - start);
  const target = out.bytes;
  let seen = 0;
  for (let position = start; position < end; position++) {
    const byte = bytes[position];
    seen |= byte;
    target[position - start] = byte ^ (+((byte - first) >>> 0 < 26) << 5);
  }
  if (seen < 0x80) out.size = end - start;
  else out.appendText(convert(decoder.decode(bytes.subarray(start, end))));
}
