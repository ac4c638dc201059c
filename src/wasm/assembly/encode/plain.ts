import { In, Optional, Out, get, set } from "../parameters";

/* Each writes `count` of a column's rows in Parquet's plain encoding. */

export function plainInts(values: In<i32>, rows: In<i32>, count: i32, out: Out<i32>): void {
  for (let index = 0; index < count; index++) set<i32>(out, index, get<i32>(values, get<i32>(rows, index)));
}

/** For decimals that fit 32 bits. */
export function plainNarrowed(values: In<f64>, rows: In<i32>, count: i32, out: Out<i32>): void {
  for (let index = 0; index < count; index++)
    set<i32>(out, index, <i32>get<f64>(values, get<i32>(rows, index)));
}

export function plainFloats(values: In<f64>, rows: In<i32>, count: i32, out: Out<i32>): void {
  for (let index = 0; index < count; index++)
    set<f32>(out, index, <f32>get<f64>(values, get<i32>(rows, index)));
}

export function plainDoubles(values: In<f64>, rows: In<i32>, count: i32, out: Out<i32>): void {
  for (let index = 0; index < count; index++) set<i64>(out, index, get<i64>(values, get<i32>(rows, index)));
}

export function plainLongs(
  values: In<f64>,
  rest: Optional<f64>,
  rows: In<i32>,
  count: i32,
  out: Out<i32>,
): void {
  for (let index = 0; index < count; index++) {
    const row = get<i32>(rows, index);
    const nearest = get<f64>(values, row);
    // The double that is nearest to the greatest long is out of range, but half of it is not.
    if (rest == 0 || abs(nearest) <= f64.MAX_SAFE_INTEGER) set<i64>(out, index, <i64>nearest);
    else set<i64>(out, index, 2 * <i64>(nearest / 2) + <i64>get<f64>(rest, 2 * row));
  }
}

/** The bytes that some rows of text take, each after its length. */
export function prefixedSize(offsets: In<i32>, rows: In<i32>, count: i32): f64 {
  let total: i64 = 0;
  for (let index = 0; index < count; index++) {
    const row = get<i32>(rows, index);
    total += <i64>(get<i32>(offsets, row + 1) - get<i32>(offsets, row)) + 4;
  }
  return <f64>total;
}

/** `bytes` starts at the first offset, and `out` has 32 bytes more than `prefixedSize`. */
export function plainTexts(offsets: In<i32>, bytes: In<u8>, rows: In<i32>, count: i32, out: Out<u8>): void {
  bytes -= get<i32>(offsets, 0);
  for (let index = 0; index < count; index++) {
    const row = get<i32>(rows, index);
    const start = get<i32>(offsets, row);
    const size = get<i32>(offsets, row + 1) - start;
    store<i32>(out, size);
    out += 4;
    if (size > 32) memory.copy(out, bytes + start, size);
    else if (ASC_FEATURE_SIMD) {
      v128.store(out, v128.load(bytes + start));
      v128.store(out, v128.load(bytes + start, 16), 16);
    } else memory.copy(out, bytes + start, size);
    out += size;
  }
}

/** Writes each row's definition level, and the rows that are not null. Gives their number. */
export function splitNulls(nulls: In<u8>, count: i32, definitions: Out<i32>, rows: Out<i32>): i32 {
  let present = 0;
  for (let row = 0; row < count; row++) {
    const level = (<i32>get<u8>(nulls, row)) ^ 1;
    set<i32>(definitions, row, level);
    set<i32>(rows, present, row);
    present += level;
  }
  return present;
}
