import { withNulls } from "../../columnar/gather.js";
import { type StructVector, type Vector, storageOf } from "../../columnar/vector.js";
import { isVolatile } from "../../functions/evaluate.js";
import { mayRunLong } from "../../functions/time-limit.js";
import type { Attribute, Expression } from "../../plan/expression.js";
import { childrenOf, someNode } from "../../plan/walk-expression.js";
import { isNumeric } from "../../schema/data-type.js";
import { isObjectCell } from "../aggregate/group-states.js";
import { perEntry, perInteger } from "./per-value.js";

/** A subexpression that can sometimes be had as a whole vector, far cheaper than row by row. */
export interface Shortcut {
  readonly expression: Expression;
  /** The vector for all rows of the chunk, of which `count` are wanted; `undefined` to compute it in the loop. */
  readonly take: (columns: readonly Vector[], count: number) => Vector | undefined;
}

/** Computes an expression of one column, for every row of a vector. */
export type EvaluateOver = (expression: Expression, column: Attribute, vector: Vector) => Vector;

/** The one column that a pure expression reads; `null` if it reads none, and `undefined` otherwise. */
type SoleColumn = Attribute | null | undefined;

/** Finds the largest subexpressions that are a field of a struct column, or a pure function of one column whose values repeat. */
export function findShortcuts(
  expressions: readonly Expression[],
  positions: ReadonlyMap<number, number>,
  evaluateOver: EvaluateOver,
  isLong: boolean,
): Shortcut[] {
  const sole = new Map<Expression, SoleColumn>();
  const soleColumn = (node: Expression): SoleColumn => {
    if (node.kind === "attribute") return positions.has(node.id) ? node : undefined;
    if (!sole.has(node)) sole.set(node, combine(node, childrenOf(node).map(soleColumn)));
    return sole.get(node);
  };
  const found = new Map<Expression, Shortcut>();
  const visit = (expression: Expression): void => {
    if (expression.kind === "attribute" || found.has(expression)) return;
    const column = soleColumn(expression);
    if (column && isFieldPath(expression)) {
      found.set(expression, {
        expression,
        take: (columns) => fieldOf(expression, columns[positions.get(column.id)!]),
      });
    } else if (column && isWorthRemembering(expression, column, isLong)) {
      const take = (storageOf(column.type) === "bytes" ? perEntry : perInteger)(
        (entries) => evaluateOver(expression, column, entries),
        column,
      );
      found.set(expression, {
        expression,
        take: (columns, count) => take(columns[positions.get(column.id)!], count),
      });
    } else childrenOf(expression).forEach(visit);
  };
  expressions.forEach(visit);
  return [...found.values()];
}

function combine(node: Expression, children: readonly SoleColumn[]): SoleColumn {
  if (node.kind === "userCall" || node.kind === "lambda" || children.includes(undefined)) return undefined;
  if (node.kind === "call" && ("finishes" in node || isVolatile({ ...node, args: [] }))) return undefined;
  const column = children.find(Boolean) ?? null;
  return children.every((child) => child === null || child!.id === column!.id) ? column : undefined;
}

/** What a loop computes of an integer as quickly as it could look it up. */
const QUICK: ReadonlySet<string> = new Set(
  "and or not = <=> < <= > >= in when coalesce isnull isnotnull + - * / % & | ^ abs negative greatest least year month day dayofmonth date_add date_sub datediff".split(
    " ",
  ),
);

function isSlow(node: Expression): boolean {
  return node.kind === "cast" ? !isNumeric(node.type) : node.kind === "call" && !QUICK.has(node.name);
}

/** A range has values that no row has, and for those a function such as `repeat` could take any memory. */
function isSizedByValue(node: Expression): boolean {
  if (node.kind !== "call" || node.name === "when" || !isObjectCell(node.type)) return false;
  return mayRunLong(node) || node.args.some((arg) => arg.kind !== "literal" && isNumeric(arg.type));
}

function isWorthRemembering(expression: Expression, { type }: Attribute, isLong: boolean): boolean {
  if (storageOf(type) === "bytes") return !isNullTest(expression);
  return (
    isLong &&
    storageOf(type) === "int" &&
    someNode(expression, isSlow) &&
    !someNode(expression, isSizedByValue)
  );
}

function isNullTest(node: Expression): boolean {
  return (
    node.kind === "call" &&
    (node.name === "isnull" || node.name === "isnotnull") &&
    node.args[0].kind === "attribute"
  );
}

function isFieldPath(node: Expression): boolean {
  return node.kind === "getField" && (node.child.kind === "attribute" || isFieldPath(node.child));
}

function fieldOf(path: Expression, column: Vector): Vector {
  if (path.kind !== "getField") return column;
  const parent = fieldOf(path.child, column) as StructVector;
  return withNulls(parent.children[path.index], parent.nulls);
}
