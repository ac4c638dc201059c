import { DatasetError } from "../../errors/dataset-error.js";

export function invalidIndexOfZero(name: string): DatasetError {
  return new DatasetError(
    "INVALID_INDEX_OF_ZERO",
    `${name} has no position 0. Use 1 for the first element, or -1 for the last.`,
  );
}

export function indexOutOfBounds(
  code: "INVALID_ARRAY_INDEX" | "INVALID_ARRAY_INDEX_IN_ELEMENT_AT",
  index: number | bigint,
  length: number,
  advice: string,
): DatasetError {
  return new DatasetError(code, `The index ${index} is out of bounds for ${length} elements. ${advice}`);
}
