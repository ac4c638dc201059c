import { In, Out, get, set } from "../parameters";
import { append, baseOf, countCharacters, find, findLast, isAscii, skipCharacters, startOf } from "./texts";

/* Kernels whose results are parts of their arguments. */

/** Spark's `substring`, which counts characters unless it takes `binary`. With `fromEnd`, positions change sign. */
export function substring(
  offsets: In<i32>,
  bytes: In<u8>,
  count: i32,
  ends: Out<i32>,
  out: Out<u8>,
  binary: bool,
  positions: In<i32>,
  positionStep: i32,
  fromEnd: bool,
  lengths: In<i32>,
  lengthStep: i32,
): void {
  const base = baseOf(offsets, bytes);
  const allBytes = binary || isAscii(bytes, startOf(offsets, base, count));
  let to = out;
  for (let row = 0; row < count; row++) {
    const start = startOf(offsets, base, row);
    const end = startOf(offsets, base, row + 1);
    const size = allBytes ? <i32>(end - start) : countCharacters(start, end);
    const given = <i64>get<i32>(positions, row * positionStep);
    const position = fromEnd ? -given : given;
    const first = position < 0 ? position + size : max(position - 1, 0);
    const skipped = <i32>min(max(first, 0), <i64>size);
    const kept =
      <i32>min(max(first + get<i32>(lengths, row * lengthStep), <i64>skipped), <i64>size) - skipped;
    if (size == <i32>(end - start)) to = append(to, start + skipped, start + skipped + kept);
    else {
      const from = skipCharacters(start, end, skipped);
      to = append(to, from, skipCharacters(from, end, kept));
    }
    set<i32>(ends, row + 1, <i32>(to - out));
  }
}

/** Removes the bytes for which `removed` has 1 from the start of each text, from its end, or from both. */
export function trim(
  offsets: In<i32>,
  bytes: In<u8>,
  count: i32,
  ends: Out<i32>,
  out: Out<u8>,
  removed: In<u8>,
  left: bool,
  right: bool,
): void {
  const base = baseOf(offsets, bytes);
  let to = out;
  for (let row = 0; row < count; row++) {
    let start = startOf(offsets, base, row);
    let end = startOf(offsets, base, row + 1);
    if (left) while (start < end && get<u8>(removed, load<u8>(start))) start++;
    if (right) while (start < end && get<u8>(removed, load<u8>(end - 1))) end--;
    to = append(to, start, end);
    set<i32>(ends, row + 1, <i32>(to - out));
  }
}

/** The part between delimiters at a place, which counts from 1, or from the end if it is negative. */
export function splitPart(
  offsets: In<i32>,
  bytes: In<u8>,
  count: i32,
  ends: Out<i32>,
  out: Out<u8>,
  delimiter: In<u8>,
  size: i32,
  place: i32,
): void {
  const base = baseOf(offsets, bytes);
  let to = out;
  for (let row = 0; row < count; row++) {
    let start = startOf(offsets, base, row);
    const end = startOf(offsets, base, row + 1);
    let before = place < 0 ? place + 1 : place - 1;
    // Delimiters that overlap are taken from the left, also for a place from the end.
    if (place < 0) for (let at = start; (at = find(at, end, delimiter, size)) != 0; at += size) before++;
    let next = find(start, end, delimiter, size);
    for (; before > 0 && next != 0; before--) next = find((start = next + size), end, delimiter, size);
    if (before == 0) to = append(to, start, next == 0 ? end : next);
    set<i32>(ends, row + 1, <i32>(to - out));
  }
}

/** What comes before an occurrence of the delimiter, or after one that a negative `place` counts from the end. */
export function substringIndex(
  offsets: In<i32>,
  bytes: In<u8>,
  count: i32,
  ends: Out<i32>,
  out: Out<u8>,
  delimiter: In<u8>,
  size: i32,
  place: i32,
): void {
  const base = baseOf(offsets, bytes);
  let to = out;
  for (let row = 0; row < count; row++) {
    const start = startOf(offsets, base, row);
    const end = startOf(offsets, base, row + 1);
    let at = place > 0 ? start - 1 : end - size + 1;
    for (let left = place; left > 0 && at != 0; left--) at = find(at + 1, end, delimiter, size);
    for (let left = place; left < 0 && at != 0; left++) at = findLast(start, at + size - 1, delimiter, size);
    to = append(to, at != 0 && place < 0 ? at + size : start, at != 0 && place > 0 ? at : end);
    set<i32>(ends, row + 1, <i32>(to - out));
  }
}

/** Writes the parts between delimiters, at most `limit` of a text, and for each text where its `lists` of parts end. */
export function split(
  offsets: In<i32>,
  bytes: In<u8>,
  count: i32,
  ends: Out<i32>,
  out: Out<u8>,
  delimiter: In<u8>,
  size: i32,
  limit: i32,
  lists: Out<i32>,
): void {
  const base = baseOf(offsets, bytes);
  let to = out;
  let parts = 0;
  for (let row = 0; row < count; row++) {
    let start = startOf(offsets, base, row);
    const end = startOf(offsets, base, row + 1);
    for (let left = limit; ; left--) {
      const next: usize = left > 1 ? find(start, end, delimiter, size) : 0;
      to = append(to, start, next == 0 ? end : next);
      set<i32>(ends, ++parts, <i32>(to - out));
      if (next == 0) break;
      start = next + size;
    }
    set<i32>(lists, row + 1, parts);
  }
}
