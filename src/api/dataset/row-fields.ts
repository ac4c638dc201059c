import { areCopies } from "../../analyzer/copies.js";
import { checkDistinctNames } from "../../columnar/rows/index.js";
import type { Attribute } from "../../plan/expression.js";
import type { Plan } from "../../plan/plan.js";

/** A plan's columns as the members of a row object, which may repeat a name only for the very same values. */
export function rowFields(plan: Plan): readonly Attribute[] {
  const firsts = new Map<string, Attribute>();
  const fields = plan.output.map((column) => {
    const first = firsts.get(column.name);
    if (first === undefined) firsts.set(column.name, column);
    return first !== undefined && areCopies(plan, first, column) ? first : column;
  });
  checkDistinctNames(fields);
  return fields;
}
