import { get } from "../parameters";

/** `width` is the bytes of a value: 1 for flags, 4 for integers and 8 for doubles. */
export function numberAt(values: usize, width: i32, row: i32): f64 {
  if (width == 8) return get<f64>(values, row);
  return <f64>(width == 4 ? get<i32>(values, row) : <i32>get<u8>(values, row));
}
