import { In, Out, get, set } from "../parameters";
import { baseOf, countCharacters, find, hasAt, isAscii, skipBack, skipCharacters, startOf } from "./texts";

/* A LIKE pattern is a list of pieces, each of these four numbers. */

/** How many `_` stand before the piece. */
const GAP = 0;
/** Where its bytes are among the `literals`. */
const START = 4;
const SIZE = 8;
/** For the first piece after a `%`, how many there are before the next. */
const PIECES = 12;
const PIECE_BYTES = 16;

/** Where the pieces end if they match from `at` on, or 0. */
function matchForwards(at: usize, end: usize, piece: usize, stop: usize, literals: usize): usize {
  for (; piece < stop; piece += PIECE_BYTES) {
    for (let gap = load<i32>(piece, GAP); gap > 0; gap--) {
      if (at == end) return 0;
      at = skipCharacters(at, end, 1);
    }
    const size = load<i32>(piece, SIZE);
    if (<i32>(end - at) < size || !hasAt(at, literals + load<i32>(piece, START), size)) return 0;
    at += size;
  }
  return at;
}

/** Where the pieces start if they match up to `end`, or 0. */
function matchBackwards(start: usize, end: usize, first: usize, piece: usize, literals: usize): usize {
  while (piece > first) {
    piece -= PIECE_BYTES;
    const size = load<i32>(piece, SIZE);
    if (<i32>(end - start) < size || !hasAt(end - size, literals + load<i32>(piece, START), size)) return 0;
    end -= size;
    for (let gap = load<i32>(piece, GAP); gap > 0; gap--) {
      if (end == start) return 0;
      end = skipBack(start, end, 1);
    }
  }
  return end;
}

/** What lies between two `%` has a fixed length, so its first match is the best and nothing is tried twice. */
function matchMiddle(at: usize, end: usize, piece: usize, stop: usize, literals: usize): bool {
  while (piece < stop) {
    const next = piece + PIECE_BYTES * load<i32>(piece, PIECES);
    const size = load<i32>(piece, SIZE);
    for (let from = at; ; from++) {
      from = find(from, end, literals + load<i32>(piece, START), size);
      if (from == 0) return false;
      at = matchForwards(from + size, end, piece + PIECE_BYTES, next, literals);
      if (at != 0) break;
    }
    piece = next;
  }
  return true;
}

/**
 * LIKE. The pieces before `head` start a text, and those from `tail` on end it; a `tail` of -1 means no `%`. Each
 * run between them starts with bytes. Rows without the piece `rare`, unless that is -1, are passed over in one search.
 */
export function like(
  offsets: In<i32>,
  bytes: In<u8>,
  count: i32,
  pieces: In<i32>,
  literals: In<u8>,
  head: i32,
  tail: i32,
  pieceCount: i32,
  rare: i32,
  matches: Out<u8>,
): void {
  const base = baseOf(offsets, bytes);
  const middle = pieces + PIECE_BYTES * head;
  const last = pieces + PIECE_BYTES * tail;
  const stop = pieces + PIECE_BYTES * pieceCount;
  const sought = pieces + PIECE_BYTES * rare;
  memory.fill(matches, 0, count);
  for (let row = 0; row < count; row++) {
    if (rare >= 0) {
      const size = load<i32>(sought, SIZE);
      const piece = literals + load<i32>(sought, START);
      const found = find(startOf(offsets, base, row), startOf(offsets, base, count), piece, size);
      if (found == 0) return;
      while (startOf(offsets, base, row + 1) <= found) row++;
      if (pieceCount == 1) {
        set<u8>(matches, row, <u8>(found + size <= startOf(offsets, base, row + 1)));
        continue;
      }
    }
    let end = startOf(offsets, base, row + 1);
    const at = matchForwards(startOf(offsets, base, row), end, pieces, middle, literals);
    if (tail < 0) set<u8>(matches, row, <u8>(at == end));
    else if (at != 0) {
      end = matchBackwards(at, end, last, stop, literals);
      set<u8>(matches, row, <u8>(end != 0 && matchMiddle(at, end, middle, last, literals)));
    }
  }
}

/** Whether each text has its own piece at its start, with a `side` of -1, at its end, with 1, or anywhere. */
export function containsEach(
  offsets: In<i32>,
  bytes: In<u8>,
  count: i32,
  pieceOffsets: In<i32>,
  pieceBytes: In<u8>,
  side: i32,
  matches: Out<u8>,
): void {
  const base = baseOf(offsets, bytes);
  const pieceBase = baseOf(pieceOffsets, pieceBytes);
  for (let row = 0; row < count; row++) {
    const start = startOf(offsets, base, row);
    const end = startOf(offsets, base, row + 1);
    const piece = startOf(pieceOffsets, pieceBase, row);
    const size = <i32>(startOf(pieceOffsets, pieceBase, row + 1) - piece);
    let has = size <= <i32>(end - start);
    if (has && size > 0)
      has =
        side == 0 ? find(start, end, piece, size) != 0 : hasAt(side < 0 ? start : end - size, piece, size);
    set<u8>(matches, row, <u8>has);
  }
}

/** The place, in characters from 1, of each piece at or after the place `first`, or 0. */
export function locate(
  offsets: In<i32>,
  bytes: In<u8>,
  count: i32,
  pieceOffsets: In<i32>,
  pieceBytes: In<u8>,
  step: i32,
  first: i32,
  places: Out<i32>,
): void {
  const base = baseOf(offsets, bytes);
  const pieceBase = baseOf(pieceOffsets, pieceBytes);
  for (let row = 0; row < count; row++) {
    const start = startOf(offsets, base, row);
    const end = startOf(offsets, base, row + 1);
    const piece = startOf(pieceOffsets, pieceBase, row * step);
    const size = <i32>(startOf(pieceOffsets, pieceBase, row * step + 1) - piece);
    const found = size == 0 ? start : find(skipCharacters(start, end, first - 1), end, piece, size);
    set<i32>(places, row, found == 0 ? 0 : countCharacters(start, found) + 1);
  }
}

/** The bytes of each text, times `scale`. */
export function byteLengths(offsets: In<i32>, count: i32, scale: i32, lengths: Out<i32>): void {
  let row = 0;
  if (ASC_FEATURE_SIMD) {
    for (; row + 4 <= count; row += 4) {
      const sizes = i32x4.sub(v128.load(offsets + (row << 2), 4), v128.load(offsets + (row << 2)));
      v128.store(lengths + (row << 2), i32x4.mul(sizes, i32x4.splat(scale)));
    }
  }
  for (; row < count; row++)
    set<i32>(lengths, row, scale * (get<i32>(offsets, row + 1) - get<i32>(offsets, row)));
}

export function characterLengths(offsets: In<i32>, bytes: In<u8>, count: i32, lengths: Out<i32>): void {
  const base = baseOf(offsets, bytes);
  if (isAscii(bytes, startOf(offsets, base, count))) return byteLengths(offsets, count, 1, lengths);
  for (let row = 0; row < count; row++)
    set<i32>(lengths, row, countCharacters(startOf(offsets, base, row), startOf(offsets, base, row + 1)));
}

/** The first code point of each text, or 0. */
export function firstCodePoints(offsets: In<i32>, bytes: In<u8>, count: i32, codes: Out<i32>): void {
  const base = baseOf(offsets, bytes);
  for (let row = 0; row < count; row++) {
    const start = startOf(offsets, base, row);
    const end = skipCharacters(start, startOf(offsets, base, row + 1), 1);
    let code = start == end ? 0 : <i32>load<u8>(start);
    if (end - start > 1) code &= 0x7f >> (<i32>(end - start));
    for (let at = start + 1; at < end; at++) code = (code << 6) | (load<u8>(at) & 0x3f);
    set<i32>(codes, row, code);
  }
}

/** How often a non-empty piece occurs without overlap, which is no less than it does within the rows. */
export function countOccurrences(bytes: In<u8>, size: i32, piece: In<u8>, pieceSize: i32): i32 {
  let count = 0;
  let at = bytes;
  if (ASC_FEATURE_SIMD) {
    for (; pieceSize == 1 && at + 16 <= bytes + size; at += 16)
      count += popcnt(i8x16.bitmask(i8x16.eq(v128.load(at), v128.load8_splat(piece))));
  }
  for (; (at = find(at, bytes + size, piece, pieceSize)) != 0; at += pieceSize) count++;
  return count;
}
