import { withNulls } from "../../columnar/gather.js";
import { type StructVector, type Vector, storageOf } from "../../columnar/vector.js";
import { isProportionate } from "../../functions/cost.js";
import { isVolatile } from "../../functions/evaluate.js";
import { findFunction, scalarProperties } from "../../functions/registry.js";
import type { Attribute, Expression } from "../../plan/expression.js";
import { childrenOf, someNode } from "../../plan/walk-expression.js";
import { isNumeric } from "../../schema/data-type.js";
import { takes, tries } from "../../verify/mode.js";
import type { Chunk } from "../core/operator.js";
import { perEntry, perInteger, type PerValue, type ValueFunction } from "./dictionary-evaluation.js";

/** A subexpression that can sometimes be had as a whole vector, far cheaper than row by row. */
export interface VectorInput {
  readonly expression: Expression;
  /** A vector as long as the chunk, right in its selected rows; `undefined` to compute it in the loop. */
  readonly take: (chunk: Chunk) => Vector | undefined;
}

/** Computes an expression of one column, for every row of a vector. */
export type EvaluateOver = (expression: Expression, column: Attribute, vector: Vector) => Vector;

/** The one column that a pure expression reads; `null` if it reads none, and `undefined` otherwise. */
type SoleColumn = Attribute | null | undefined;

/**
 * Finds the largest subexpressions that are a field of a struct column, or a pure function of one column whose
 * values repeat. `conditional` are expressions that the loop computes for only some of its rows.
 */
export function findVectorInputs(
  { always, conditional }: Readonly<Record<"always" | "conditional", readonly Expression[]>>,
  positions: ReadonlyMap<number, number>,
  evaluateOver: EvaluateOver,
  isLong: boolean,
): VectorInput[] {
  const soleColumn = soleColumns(positions);
  const vectorInputOf = (
    expression: Expression,
    column: Attribute,
    isSure: boolean,
  ): VectorInput["take"] | undefined => {
    const position = positions.get(column.id)!;
    if (isFieldPath(expression) && takes("fieldVectors"))
      return ({ columns }) => fieldOf(expression, columns[position]);
    if (!isWorthRemembering(expression, column, isLong)) return undefined;
    const perValue = perValueOf(expression, column, isSure, (values) =>
      evaluateOver(expression, column, values),
    );
    return perValue && (({ columns, selection: rows }) => perValue(columns[position], rows));
  };
  const found = new Map<Expression, VectorInput>();
  const visit = (expression: Expression, isSure: boolean): void => {
    if (expression.kind === "attribute" || found.has(expression)) return;
    const column = soleColumn(expression);
    const take = column && vectorInputOf(expression, column, isSure);
    if (take) return void found.set(expression, { expression, take });
    const sure = isSure ? childrenAlwaysComputed(expression) : 0;
    childrenOf(expression).forEach((child, index) => visit(child, index < sure));
  };
  for (const expression of always) visit(expression, true);
  for (const expression of conditional) visit(expression, false);
  return [...found.values()];
}

export function soleColumns(positions: ReadonlyMap<number, number>): (node: Expression) => SoleColumn {
  const sole = new Map<Expression, SoleColumn>();
  const soleColumn = (node: Expression): SoleColumn => {
    if (node.kind === "attribute") return positions.has(node.id) ? node : undefined;
    if (node.kind === "literal") return null;
    if (!sole.has(node)) sole.set(node, combine(node, childrenOf(node).map(soleColumn)));
    return sole.get(node);
  };
  return soleColumn;
}

/** Computes an expression once for each value of its column. `isSure` is whether each row that it gets wants a result. */
export function perValueOf(
  expression: Expression,
  column: Attribute,
  isSure: boolean,
  evaluate: ValueFunction["evaluate"],
): PerValue | undefined {
  const speculates = maySpeculate(expression);
  if (!speculates && !(isSure && tries("usedValueEvaluation"))) return undefined;
  const fn = { evaluate, takes: column.type, gives: expression.type, speculates };
  return storageOf(column.type) === "bytes" ? perEntry(fn) : perInteger(fn);
}

/** A nested result is copied to each row that gets it, which for rows that nobody wants could take any memory. */
function maySpeculate(expression: Expression): boolean {
  return !["list", "struct"].includes(storageOf(expression.type)) && isProportionate(expression);
}

/** How many of its first children a node computes whenever it is computed itself. */
export function childrenAlwaysComputed(node: Expression): number {
  if (node.kind !== "call") return node.kind === "lambda" ? 0 : Infinity;
  const definition = findFunction(node.name);
  if (definition?.kind !== "scalar") return Infinity;
  return definition.alwaysComputes ?? (definition.evaluation === "lazy" ? 0 : Infinity);
}

function combine(node: Expression, children: readonly SoleColumn[]): SoleColumn {
  if (node.kind === "userCall" || node.kind === "lambda" || children.includes(undefined)) return undefined;
  if (node.kind === "call" && ("finishes" in node || isVolatile({ ...node, args: [] }))) return undefined;
  const column = children.find(Boolean) ?? null;
  return children.every((child) => child === null || child!.id === column!.id) ? column : undefined;
}

/** Whether a loop computes it of an integer more slowly than it could look it up. */
function isSlow(node: Expression): boolean {
  if (node.kind !== "call") return node.kind === "cast" && !isNumeric(node.type);
  const { cost } = scalarProperties(node.name);
  return cost !== "trivial" && cost !== "quick";
}

export function isWorthRemembering(expression: Expression, { type }: Attribute, isLong: boolean): boolean {
  if (storageOf(type) === "bytes") return !isNullTest(expression);
  return storageOf(type) === "int" && tries("rangeEvaluation", isLong && someNode(expression, isSlow));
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
