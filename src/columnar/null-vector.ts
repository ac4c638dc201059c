import type { DataType } from "../schema/data-type.js";
import { vectorFromValues } from "./from-values.js";
import { gatherVector } from "./gather.js";
import type { Vector } from "./vector.js";

/** A vector of the type in which every row is null. */
export function nullVector(type: DataType, length: number): Vector {
  return gatherVector(vectorFromValues(type, [null]), new Int32Array(length));
}
