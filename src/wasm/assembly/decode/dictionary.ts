import { In, Optional, Out, get, set } from "../parameters";

/* There is a code for each row that is not null. Where there are nulls, one more follows, which a null may take. */

function copyEntry<Element>(entries: usize, code: usize, out: usize, row: i32): void {
  set<Element>(out, row, get<Element>(entries, load<i32>(code)));
}

/** Four rows a turn, since V8 checks for an interrupt in each. */
function lookUp<Element>(entries: usize, codes: usize, nulls: usize, out: usize, rows: i32): void {
  let row = 0;
  for (; row + 4 <= rows; row += 4) {
    // Each byte of this is how many bytes of codes the rows up to its own have.
    const passed: u32 = ((nulls == 0 ? 0 : load<u32>(nulls + row)) ^ 0x01010101) * 0x04040404;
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
  if (nulls == 0) {
    for (let row = 0; row < rows; row++) {
      const code = get<i32>(codes, row);
      set<i32>(keptRows, kept, first + row);
      set<i32>(keptCodes, kept, code);
      kept += get<u8>(passes, code);
    }
    return kept;
  }
  for (let row = 0; row < rows; row++) {
    const code = load<i32>(codes);
    const isPresent = (<i32>get<u8>(nulls, row)) ^ 1;
    set<i32>(keptRows, kept, first + row);
    set<i32>(keptCodes, kept, code);
    kept += (<i32>get<u8>(passes, code)) & isPresent;
    codes += isPresent << 2;
  }
  return kept;
}

/** Writes 1 for each of `count` rows, and 0 for the others of `length`. */
export function flagRows(rows: In<i32>, count: i32, flags: Out<u8>, length: i32): void {
  memory.fill(flags, 0, length);
  for (let index = 0; index < count; index++) set<u8>(flags, get<i32>(rows, index), 1);
}
