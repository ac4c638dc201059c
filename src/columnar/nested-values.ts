import type { ValuePath } from "../errors/reject.js";
import type { DataType } from "../schema/data-type.js";
import { valueReader } from "./to-values.js";
import type { StructVector, Vector } from "./vector.js";

/** One value of a column, at any depth. */
export interface NestedValue {
  readonly type: DataType;
  readonly nullable: boolean;
  readonly vector: Vector;
  readonly row: number;
  readonly path: ValuePath;
  /** The way through the type: a member's position, 0 for elements and keys, 1 for a map's values. */
  readonly steps: readonly number[];
}

/** The step of a path that leads to an entry of a map. */
export function keyAt(type: DataType, entries: Vector, at: number): string {
  return String(valueReader(type, (entries as StructVector).children[0])(at));
}

/** A value and all that are inside it, in order. It is slow, and for rows that are known to be at fault. */
export function* valuesIn(value: NestedValue): Generator<NestedValue> {
  yield value;
  const { type, vector, row, path, steps } = value;
  if (vector.nulls?.[row]) return;
  const inside = (
    name: string | number,
    step: number,
    ...[type, nullable, vector, row]: Inner
  ): Generator<NestedValue> =>
    valuesIn({ type, nullable, vector, row, path: [...path, name], steps: [...steps, step] });
  if (type.kind === "struct") {
    for (const [index, member] of type.fields.entries())
      yield* inside(
        member.name,
        index,
        member.type,
        member.nullable,
        (vector as StructVector).children[index],
        row,
      );
  }
  if (vector.kind !== "list") return;
  const { offsets, child } = vector;
  for (let at = offsets[row]; at < offsets[row + 1]; at++) {
    if (type.kind === "array")
      yield* inside(at - offsets[row], 0, type.element, type.containsNull, child, at);
    if (type.kind !== "map") continue;
    const [keys, values] = (child as StructVector).children;
    const key = keyAt(type.key, child, at);
    yield* inside(key, 0, type.key, false, keys, at);
    yield* inside(key, 1, type.value, type.valueContainsNull, values, at);
  }
}

type Inner = [type: DataType, nullable: boolean, vector: Vector, row: number];
