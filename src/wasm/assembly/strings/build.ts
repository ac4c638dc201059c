import { In, Out, get, set } from "../parameters";
import { append, baseOf, countCharacters, find, putHex, skipBack, skipCharacters, startOf } from "./texts";

/* Kernels that put texts together. */

/* An argument of `join` is these four numbers, of which the positions are in `packed`. */
const OFFSETS = 0;
const STEP = 4;
const BASE = 8;
/** -1 if it has no nulls. */
const NULLS = 12;
const ARGUMENT_BYTES = 16;

function appendArgument(to: usize, packed: usize, argument: usize, row: i32): usize {
  const offsets = packed + load<i32>(argument, OFFSETS) + ((row * load<i32>(argument, STEP)) << 2);
  const base = packed + load<i32>(argument, BASE);
  return append(to, base + load<i32>(offsets), base + load<i32>(offsets, 4));
}

/** Joins the texts of each row, skipping nulls. If `separates`, the first argument goes between the others. */
export function join(
  packed: In<u8>,
  layout: In<i32>,
  width: i32,
  separates: bool,
  count: i32,
  ends: Out<i32>,
  out: Out<u8>,
): void {
  const first = layout + ARGUMENT_BYTES * <i32>separates;
  const stop = layout + ARGUMENT_BYTES * width;
  let to = out;
  for (let row = 0; row < count; row++) {
    let started = false;
    for (let argument = first; argument < stop; argument += ARGUMENT_BYTES) {
      const nulls = load<i32>(argument, NULLS);
      if (nulls >= 0 && get<u8>(packed + nulls, row * load<i32>(argument, STEP))) continue;
      if (started) to = appendArgument(to, packed, layout, row);
      to = appendArgument(to, packed, argument, row);
      started = separates;
    }
    set<i32>(ends, row + 1, <i32>(to - out));
  }
}

export function replace(
  offsets: In<i32>,
  bytes: In<u8>,
  count: i32,
  ends: Out<i32>,
  out: Out<u8>,
  piece: In<u8>,
  size: i32,
  replacement: In<u8>,
  replacementSize: i32,
): void {
  const base = baseOf(offsets, bytes);
  let to = out;
  for (let row = 0; row < count; row++) {
    let start = startOf(offsets, base, row);
    const end = startOf(offsets, base, row + 1);
    for (let found: usize; (found = find(start, end, piece, size)) != 0; start = found + size)
      to = append(append(to, start, found), replacement, replacement + replacementSize);
    to = append(to, start, end);
    set<i32>(ends, row + 1, <i32>(to - out));
  }
}

/** Cuts or fills each text to `length` characters, which is how many `filler` has. */
export function pad(
  offsets: In<i32>,
  bytes: In<u8>,
  count: i32,
  ends: Out<i32>,
  out: Out<u8>,
  filler: In<u8>,
  fillerSize: i32,
  length: i32,
  left: bool,
): void {
  const base = baseOf(offsets, bytes);
  let to = out;
  for (let row = 0; row < count; row++) {
    const start = startOf(offsets, base, row);
    const end = startOf(offsets, base, row + 1);
    const missing = length - countCharacters(start, end);
    if (missing < 0) {
      to = append(
        to,
        start,
        length - missing == <i32>(end - start) ? start + length : skipCharacters(start, end, length),
      );
    } else {
      const cut =
        fillerSize == length ? filler + missing : skipCharacters(filler, filler + fillerSize, missing);
      to = left ? append(append(to, filler, cut), start, end) : append(append(to, start, end), filler, cut);
    }
    set<i32>(ends, row + 1, <i32>(to - out));
  }
}

export function repeat(
  offsets: In<i32>,
  bytes: In<u8>,
  count: i32,
  ends: Out<i32>,
  out: Out<u8>,
  times: i32,
): void {
  const base = baseOf(offsets, bytes);
  let to = out;
  for (let row = 0; row < count; row++) {
    const start = startOf(offsets, base, row);
    const end = startOf(offsets, base, row + 1);
    for (let left = start < end ? times : 0; left > 0; left--) to = append(to, start, end);
    set<i32>(ends, row + 1, <i32>(to - out));
  }
}

export function reverse(offsets: In<i32>, bytes: In<u8>, count: i32, ends: Out<i32>, out: Out<u8>): void {
  const base = baseOf(offsets, bytes);
  let to = out;
  for (let row = 0; row < count; row++) {
    const start = startOf(offsets, base, row);
    for (let end = startOf(offsets, base, row + 1); end > start;) {
      if (end - start >= 8 && (load<u64>(end - 8) & 0x8080808080808080) == 0) {
        store<u64>(to, bswap<u64>(load<u64>((end -= 8))));
        to += 8;
      } else {
        const from = skipBack(start, end, 1);
        to = append(to, from, end);
        end = from;
      }
    }
    set<i32>(ends, row + 1, <i32>(to - out));
  }
}

/** Changes each byte to what the table has for it, and removes it if that is 255. */
export function translate(
  offsets: In<i32>,
  bytes: In<u8>,
  count: i32,
  ends: Out<i32>,
  out: Out<u8>,
  table: In<u8>,
): void {
  const base = baseOf(offsets, bytes);
  let size = 0;
  for (let row = 0; row < count; row++) {
    const end = startOf(offsets, base, row + 1);
    for (let at = startOf(offsets, base, row); at < end; at++) {
      const byte = get<u8>(table, load<u8>(at));
      set<u8>(out, size, byte);
      size += <i32>(byte != 255);
    }
    set<i32>(ends, row + 1, size);
  }
}

/** In upper case. */
export function hex(offsets: In<i32>, bytes: In<u8>, count: i32, ends: Out<i32>, out: Out<u8>): void {
  const first = get<i32>(offsets, 0);
  const size = get<i32>(offsets, count) - first;
  for (let at = 0; at < size; at++) putHex(out + (at << 1), get<u8>(bytes, at), 7);
  for (let row = 1; row <= count; row++) set<i32>(ends, row, (get<i32>(offsets, row) - first) << 1);
}
