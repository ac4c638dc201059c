import { DatasetError } from "../../errors/dataset-error.js";
import { castTo, isOrderable } from "../../functions/coercion/index.js";
import { literal, type Expression, type SortOrder } from "../../plan/expression.js";
import type { UnresolvedExpression, UnresolvedSortOrder } from "../../plan/unresolved-expression.js";
import { BOOLEAN } from "../../schema/data-type.js";
import { typeName } from "../../schema/type-name.js";
import { notBoolean } from "../messages.js";
import { resolveIn, type Clause } from "./clause.js";

export function checkedOrder(
  child: Expression,
  { descending, nullsFirst }: Omit<SortOrder, "child">,
): SortOrder {
  if (isOrderable(child.type)) return { child, descending, nullsFirst };
  throw new DatasetError(
    "DATATYPE_MISMATCH",
    `Values of type ${typeName(child.type)} have no order. Sort by a part of them instead.`,
  );
}

export function resolveOrder(order: UnresolvedSortOrder, clause: Clause): SortOrder {
  return checkedOrder(resolveIn(clause, order.child), order);
}

export function resolveCondition(
  node: UnresolvedExpression,
  clause: Clause,
  code = "DATATYPE_MISMATCH",
): Expression {
  const condition = resolveIn(clause, node);
  if (condition.type.kind === "boolean") return condition;
  if (condition.type.kind !== "null") {
    throw new DatasetError(
      code,
      `${notBoolean()} The one in ${clause.place} is ${typeName(condition.type)}.`,
    );
  }
  return condition.kind === "literal" ? literal(null, BOOLEAN) : castTo(condition, BOOLEAN);
}
