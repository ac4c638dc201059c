import { In, InOut, Out, get, set } from "../parameters";

function gatherAs<Element>(values: usize, rows: usize, count: i32, out: usize): void {
  let index = 0;
  for (; index + 4 <= count; index += 4) {
    const at = rows + (index << 2);
    const to = out + (index << (<i32>alignof<Element>()));
    store<Element>(to, get<Element>(values, load<i32>(at)));
    store<Element>(to, get<Element>(values, load<i32>(at, 4)), sizeof<Element>());
    store<Element>(to, get<Element>(values, load<i32>(at, 8)), 2 * sizeof<Element>());
    store<Element>(to, get<Element>(values, load<i32>(at, 12)), 3 * sizeof<Element>());
  }
  for (; index < count; index++) set<Element>(out, index, get<Element>(values, get<i32>(rows, index)));
}

function movePair(from: usize, row: i32, to: usize, place: i32): void {
  set<u64>(to, 2 * place, get<u64>(from, 2 * row));
  set<u64>(to, 2 * place + 1, get<u64>(from, 2 * row + 1));
}

/** `out[i] = values[rows[i]]`, for elements of 1, 4, 8 or 16 bytes. */
export function gather(values: In<void>, width: i32, rows: In<i32>, count: i32, out: Out<void>): void {
  if (width == 8) gatherAs<u64>(values, rows, count, out);
  else if (width == 4) gatherAs<u32>(values, rows, count, out);
  else if (width == 1) gatherAs<u8>(values, rows, count, out);
  else for (let index = 0; index < count; index++) movePair(values, get<i32>(rows, index), out, index);
}

function scatterAs<Element>(values: usize, places: usize, count: i32, out: usize): void {
  for (let index = 0; index < count; index++)
    set<Element>(out, get<i32>(places, index), get<Element>(values, index));
}

/** `out[places[i]] = values[i]`, for elements of 1, 4, 8 or 16 bytes. */
export function scatter(values: In<void>, width: i32, places: In<i32>, count: i32, out: InOut<void>): void {
  if (width == 8) scatterAs<u64>(values, places, count, out);
  else if (width == 4) scatterAs<u32>(values, places, count, out);
  else if (width == 1) scatterAs<u8>(values, places, count, out);
  else for (let index = 0; index < count; index++) movePair(values, index, out, get<i32>(places, index));
}

/** `out[places[i]] = first + i`. */
export function scatterRows(first: i32, places: In<i32>, count: i32, out: InOut<i32>): void {
  for (let index = 0; index < count; index++) set<i32>(out, get<i32>(places, index), first + index);
}

/** `out[i] = values[i] + shift`. */
export function shiftInts(values: In<i32>, shift: i32, count: i32, out: Out<i32>): void {
  let index = 0;
  if (ASC_FEATURE_SIMD) {
    for (; index + 4 <= count; index += 4)
      v128.store(out + (index << 2), i32x4.add(v128.load(values + (index << 2)), i32x4.splat(shift)));
  }
  for (; index < count; index++) set<i32>(out, index, get<i32>(values, index) + shift);
}

/** `out[i] = left[i] | right[i]`. */
export function eitherFlag(left: In<u8>, right: In<u8>, count: i32, out: Out<u8>): void {
  let index = 0;
  if (ASC_FEATURE_SIMD) {
    for (; index + 16 <= count; index += 16)
      v128.store(out + index, v128.or(v128.load(left + index), v128.load(right + index)));
  }
  for (; index < count; index++) set<u8>(out, index, get<u8>(left, index) | get<u8>(right, index));
}

/** Gives 1 if any row is negative. */
export function anyMissing(rows: In<i32>, count: i32): i32 {
  let index = 0;
  if (ASC_FEATURE_SIMD) {
    for (; index + 4 <= count; index += 4) if (i32x4.bitmask(v128.load(rows + (index << 2))) != 0) return 1;
  }
  for (; index < count; index++) if (get<i32>(rows, index) < 0) return 1;
  return 0;
}

/** Flags the negative rows, and has row 0 stand for them in `present`. */
export function splitMissing(rows: In<i32>, count: i32, missing: Out<u8>, present: Out<i32>): void {
  for (let index = 0; index < count; index++) {
    const row = get<i32>(rows, index);
    set<u8>(missing, index, <u8>(row >>> 31));
    set<i32>(present, index, row & ~(row >> 31));
  }
}
