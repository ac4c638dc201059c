import { indexLoopByKind } from "../codegen/index-loop.js";
import type { FixedValues, FixedVector } from "./vector.js";

const findRange = indexLoopByKind<
  [values: FixedValues, nulls: Uint8Array | null],
  [number, number] | undefined
>(
  "values, nulls",
  "const value = values[index]; if ((value < low || value > high) && (nulls === null || nulls[index] === 0)) { if (value < low) low = value; if (value > high) high = value; }",
  { before: "let low = Infinity, high = -Infinity;", after: "return low <= high ? [low, high] : undefined;" },
);

/** The least and the greatest of the values that are not null, if there are any. */
export function rangeOfValues({ length, values, nulls }: FixedVector): [number, number] | undefined {
  return findRange(length, values, nulls);
}
