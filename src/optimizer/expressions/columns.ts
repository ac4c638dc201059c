import type { Attribute, Expression } from "../../plan/expression.js";
import type { Aggregate, Plan, Project } from "../../plan/plan.js";
import { referencesOf } from "../../plan/walk-expression.js";

export function idsReadBy(expression: Expression): number[] {
  return expression.kind === "attribute" ? [expression.id] : [...referencesOf([expression]).keys()];
}

export function has({ output }: Plan, column: Attribute): boolean {
  return output.some(({ id }) => id === column.id);
}

/** Whether the expression is that very column, under the same name and with the same type. */
export function passesThrough(source: Expression, { id, name, type }: Attribute): boolean {
  return source.kind === "attribute" && source.id === id && source.name === name && source.type === type;
}

export function onlyPicksColumns({ expressions, output }: Project): boolean {
  return expressions.every((source, position) => passesThrough(source, output[position]));
}

/** The input column that one of the node's own columns is a plain copy of. */
export function copiedFrom(plan: Project | Aggregate, column: Attribute): Attribute | undefined {
  const position = plan.output.findIndex(({ id }) => id === column.id);
  const source: Expression | undefined = (plan.kind === "project" ? plan.expressions : plan.keys)[position];
  return source?.kind === "attribute" ? source : undefined;
}
