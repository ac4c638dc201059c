import { In, Optional, Out, get, set } from "../parameters";
import { numberAt } from "./values";

/**
 * The `k`-th value of the rows, ascending if `sign` is 1 and descending if it is -1. It is infinite where a null or
 * NaN has that place. `heap` has room for `k` values, and there are no fewer rows.
 */
export function kthNumber(
  values: In<void>,
  width: i32,
  nulls: Optional<u8>,
  nullsFirst: bool,
  rows: In<i32>,
  count: i32,
  sign: f64,
  heap: Out<f64>,
  k: i32,
): f64 {
  for (let place = 0; place < k; place++) set<f64>(heap, place, Infinity);
  // In rows that are sorted the other way, each would replace the root. So they are taken from their better end.
  const isBackward =
    sign * numberAt(values, width, get<i32>(rows, count - 1)) <
    sign * numberAt(values, width, get<i32>(rows, 0));
  let worst: f64 = Infinity;
  for (let index = 0; index < count; index++) {
    const row = get<i32>(rows, isBackward ? count - 1 - index : index);
    let value = numberAt(values, width, row);
    value = sign * (value == value ? value : Infinity);
    if (nulls != 0 && get<u8>(nulls, row) != 0) value = nullsFirst ? -Infinity : Infinity;
    if (value < worst) worst = replaceRoot(heap, k, value);
  }
  return sign * worst;
}

/** Puts a value in place of the greatest of a max-heap, and gives the new greatest. */
function replaceRoot(heap: usize, size: i32, value: f64): f64 {
  let place = 0;
  for (let child = 1; child < size; child = 2 * place + 1) {
    if (child + 1 < size && get<f64>(heap, child + 1) > get<f64>(heap, child)) child++;
    if (get<f64>(heap, child) <= value) break;
    set<f64>(heap, place, get<f64>(heap, child));
    place = child;
  }
  set<f64>(heap, place, value);
  return get<f64>(heap, 0);
}

/** Writes the rows whose marks are zero, and gives their number. */
export function keepWhereZero(rows: In<i32>, marks: In<i32>, count: i32, out: Out<i32>): i32 {
  let kept = 0;
  for (let index = 0; index < count; index++) {
    set<i32>(out, kept, get<i32>(rows, index));
    kept += <i32>(get<i32>(marks, index) == 0);
  }
  return kept;
}
