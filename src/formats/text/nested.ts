import type { DataType } from "../../schema/data-type.js";

/** Whether values of a type are written as JSON arrays or objects. */
export function isNested({ kind }: DataType): boolean {
  return kind === "array" || kind === "map" || kind === "struct";
}
