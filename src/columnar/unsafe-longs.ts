import type { InnerFault } from "../errors/reject.js";
import type { DataType, Field } from "../schema/data-type.js";
import { valuesIn } from "./nested-values.js";
import { valueReader } from "./to-values.js";
import type { Batch, Vector } from "./vector.js";

/** A row that no row object can be made of, because a long in it is declared as a `number` and would be rounded. */
interface UnsafeLong {
  readonly row: number;
  readonly column: string;
  readonly reason: string;
  readonly advice: string;
  readonly inner: readonly InnerFault[];
}

const ADVICE = "Declare the column as t.bigint or z.bigint().";

const isNumber = (type: DataType): boolean => type.kind === "long" && !type.view;

/** In the order of the columns. */
export function findUnsafeLongs({ length, columns }: Batch, fields: readonly Field[]): UnsafeLong[] {
  const found: UnsafeLong[] = [];
  fields.forEach(({ name: column, type, nullable }, index) => {
    const vector = columns[index];
    if (!mayHaveUnsafeLong(type, vector)) return;
    for (let row = 0; row < length; row++) {
      const inner: InnerFault[] = [];
      for (const part of valuesIn({ type, nullable, vector, row, path: [], steps: [] })) {
        const value = isNumber(part.type) ? valueReader(part.type, part.vector)(part.row) : null;
        if (typeof value === "bigint")
          inner.push({ path: part.path, reason: `expected a long within ±(2^53−1), found ${value}` });
      }
      if (inner.length > 0) found.push({ row, column, reason: inner[0].reason, advice: ADVICE, inner });
    }
  });
  return found;
}

function mayHaveUnsafeLong(type: DataType, vector: Vector): boolean {
  if (vector.kind === "fixed") return isNumber(type) && vector.rest !== null;
  if (vector.kind === "struct" && type.kind === "struct")
    return type.fields.some((member, index) => mayHaveUnsafeLong(member.type, vector.children[index]));
  if (vector.kind !== "list") return false;
  if (type.kind === "array") return mayHaveUnsafeLong(type.element, vector.child);
  const { child } = vector;
  if (type.kind !== "map" || child.kind !== "struct") return false;
  return [type.key, type.value].some((side, index) => mayHaveUnsafeLong(side, child.children[index]));
}
