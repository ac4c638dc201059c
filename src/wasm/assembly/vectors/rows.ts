import { In, InOut, Out, get, set } from "../parameters";

/** Writes 0, 1, 2 and so on. */
export function countUp(rows: Out<i32>, count: i32): void {
  let index = 0;
  if (ASC_FEATURE_SIMD) {
    for (let next = i32x4(0, 1, 2, 3); index + 4 <= count; index += 4) {
      v128.store(rows + (index << 2), next);
      next = i32x4.add(next, i32x4.splat(4));
    }
  }
  for (; index < count; index++) set<i32>(rows, index, index);
}

/** Moves the rows that are not null to the front, and gives their number. */
export function keepPresent(rows: InOut<i32>, nulls: In<u8>, count: i32): i32 {
  let kept = 0;
  for (let index = 0; index < count; index++) {
    const row = get<i32>(rows, index);
    set<i32>(rows, kept, row);
    kept += 1 - get<u8>(nulls, row);
  }
  return kept;
}
