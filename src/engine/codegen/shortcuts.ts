import { concatVectors } from "../../columnar/concat.js";
import { vectorFromValues } from "../../columnar/from-values.js";
import { gatherInts, gatherVector, withNulls } from "../../columnar/gather.js";
import {
  type Dictionary,
  type DictionaryVector,
  type StructVector,
  type Vector,
  createDictionary,
  dictionaryVector,
  storageOf,
} from "../../columnar/vector.js";
import { isVolatile } from "../../functions/evaluate.js";
import type { Attribute, Expression } from "../../plan/expression.js";
import { childrenOf } from "../../plan/walk-expression.js";

/** A subexpression that can sometimes be had as a whole vector, far cheaper than row by row. */
export interface Shortcut {
  readonly expression: Expression;
  /** The vector for all rows of the chunk, of which `count` are wanted; `undefined` to compute it in the loop. */
  readonly take: (columns: readonly Vector[], count: number) => Vector | undefined;
}

/** Computes an expression of one column, for every row of a vector. */
type EvaluateOver = (expression: Expression, column: Attribute, vector: Vector) => Vector;

/** The one column that a pure expression reads; `null` if it reads none, and `undefined` otherwise. */
type SoleColumn = Attribute | null | undefined;

/** Finds the largest subexpressions that are a field of a struct column, or a pure function of one text column. */
export function findShortcuts(
  expressions: readonly Expression[],
  positions: ReadonlyMap<number, number>,
  evaluateOver: EvaluateOver,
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
    } else if (column && storageOf(column.type) === "bytes" && !isNullTest(expression)) {
      const take = perEntry((entries) => evaluateOver(expression, column, entries), column);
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

/** The results for each entry of a dictionary, and for null in the last place. */
interface EntryResults {
  readonly results: Vector;
  readonly dictionary?: Dictionary;
  /** Whether only the last result is null, so that the column's own nulls are the result's. */
  readonly keepsNulls: boolean;
}

/** Runs a function once for each entry of a dictionary, as soon as the rows seen make that worthwhile. */
function perEntry(
  evaluate: (entries: Vector) => Vector,
  column: Attribute,
): (vector: Vector, count: number) => Vector | undefined {
  let id: string | undefined;
  let rowsSeen = 0;
  let known: EntryResults | "fails" | undefined;
  return (vector, count) => {
    if (vector.kind !== "dictionary") return undefined;
    const { entries } = vector.dictionary;
    if (id !== vector.dictionary.id) [id, rowsSeen, known] = [vector.dictionary.id, 0, undefined];
    rowsSeen += count;
    if (known === undefined && rowsSeen >= entries.length + 64) {
      try {
        known = describe(evaluate(concatVectors([entries, vectorFromValues(column.type, [null])])));
      } catch {
        // The entry may belong to no row that is asked about. If it does, the loop meets the error again.
        known = "fails";
      }
    }
    return typeof known === "object" ? lookUp(known, vector) : undefined;
  };
}

function describe(results: Vector): EntryResults {
  const keepsNulls = results.nulls?.indexOf(1) === results.length - 1;
  const dictionary =
    results.kind === "bytes" ? createDictionary({ ...results, nulls: null }, false) : undefined;
  return { results, dictionary, keepsNulls };
}

function lookUp(
  { results, dictionary, keepsNulls }: EntryResults,
  { codes, nulls }: DictionaryVector,
): Vector {
  if (keepsNulls) {
    if (dictionary) return dictionaryVector(codes, dictionary, nulls);
    return withNulls(gatherVector({ ...results, nulls: null }, codes), nulls);
  }
  const places =
    nulls === null ? codes : codes.map((code, row) => (nulls[row] === 0 ? code : results.length - 1));
  if (!dictionary) return gatherVector(results, places);
  const missing = results.nulls && new Uint8Array(gatherInts(new Int32Array(results.nulls), places));
  return dictionaryVector(places, dictionary, missing);
}
