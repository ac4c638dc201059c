import { In, Optional, Out, get, set } from "../parameters";

/* There is a code for each row that is not null. Where there are nulls, one more follows, which a null may take. */

/** A byte for each of four rows: 1 if it is not null. */
function presenceOf(nulls: usize, row: i32): u32 {
  return (nulls == 0 ? 0 : load<u32>(nulls + row)) ^ 0x01010101;
}

/** Times such flags, it gives in each byte how many bytes of codes the rows up to that one have. */
const CODE_BYTES: u32 = 0x04040404;

function copyEntry<Element>(entries: usize, code: usize, out: usize, row: i32): void {
  set<Element>(out, row, get<Element>(entries, load<i32>(code)));
}

/** Four rows a turn, since V8 checks for an interrupt in each. */
function lookUp<Element>(entries: usize, codes: usize, nulls: usize, out: usize, rows: i32): void {
  let row = 0;
  for (; row + 4 <= rows; row += 4) {
    const passed = presenceOf(nulls, row) * CODE_BYTES;
    const to = out + (row << alignof<Element>());
    copyEntry<Element>(entries, codes, to, 0);
    copyEntry<Element>(entries, codes + (passed & 255), to, 1);
    copyEntry<Element>(entries, codes + ((passed >> 8) & 255), to, 2);
    copyEntry<Element>(entries, codes + ((passed >> 16) & 255), to, 3);
    codes += passed >> 24;
  }
  for (; row < rows; row++) {
    copyEntry<Element>(entries, codes, out, row);
    if (nulls == 0 || get<u8>(nulls, row) == 0) codes += 4;
  }
}

export function lookUpInts(
  entries: In<i32>,
  codes: In<i32>,
  nulls: Optional<u8>,
  out: Out<i32>,
  rows: i32,
): void {
  lookUp<u32>(entries, codes, nulls, out, rows);
}

export function lookUpDoubles(
  entries: In<f64>,
  codes: In<i32>,
  nulls: Optional<u8>,
  out: Out<f64>,
  rows: i32,
): void {
  lookUp<u64>(entries, codes, nulls, out, rows);
}

function keep(row: i32, code: i32, rows: usize, codes: usize, at: i32): void {
  set<i32>(rows, at, row);
  set<i32>(codes, at, code);
}

/** Writes the rows, numbered from `first`, that are not null and whose entry `passes`, and their codes. Gives their number. */
export function keepCodes(
  passes: In<u8>,
  codes: In<i32>,
  nulls: Optional<u8>,
  rows: i32,
  first: i32,
  keptRows: Out<i32>,
  keptCodes: Out<i32>,
): i32 {
  let kept = 0;
  let row = 0;
  for (; row + 4 <= rows; row += 4) {
    const presence = presenceOf(nulls, row);
    const passed = presence * CODE_BYTES;
    const code0 = load<i32>(codes);
    const code1 = load<i32>(codes + (passed & 255));
    const code2 = load<i32>(codes + ((passed >> 8) & 255));
    const code3 = load<i32>(codes + ((passed >> 16) & 255));
    codes += passed >> 24;
    const low = u32(get<u8>(passes, code0)) | (u32(get<u8>(passes, code1)) << 8);
    const high = u32(get<u8>(passes, code2)) | (u32(get<u8>(passes, code3)) << 8);
    const flags = (low | (high << 16)) & presence;
    if (flags == 0) continue;
    const counts = flags * 0x01010101;
    keep(first + row, code0, keptRows, keptCodes, kept);
    keep(first + row + 1, code1, keptRows, keptCodes, kept + (counts & 255));
    keep(first + row + 2, code2, keptRows, keptCodes, kept + ((counts >> 8) & 255));
    keep(first + row + 3, code3, keptRows, keptCodes, kept + ((counts >> 16) & 255));
    kept += counts >> 24;
  }
  for (; row < rows; row++) {
    if (nulls != 0 && get<u8>(nulls, row) != 0) continue;
    const code = load<i32>(codes);
    keep(first + row, code, keptRows, keptCodes, kept);
    kept += get<u8>(passes, code);
    codes += 4;
  }
  return kept;
}

/** Writes 1 for each of `count` rows, and 0 for the others of `length`. */
export function flagRows(rows: In<i32>, count: i32, flags: Out<u8>, length: i32): void {
  memory.fill(flags, 0, length);
  for (let index = 0; index < count; index++) set<u8>(flags, get<i32>(rows, index), 1);
}
