import type { Ref } from "../../../types/tree.js";
import type { Operand, Typed } from "../../../types/typing.js";
import { column } from "../../plan/builders.js";
import type { Relation } from "../../plan/relation.js";
import type { ColumnReference, Star, UnresolvedExpression } from "../../plan/unresolved-expression.js";
import { parseColumnName } from "../../sql/column-name.js";
import { parseExpression } from "../../sql/index.js";
import { invalidArgument } from "../arguments.js";
import { Column } from "../column/column.js";
import { expressionOf } from "../column/term.js";
import { toOperand } from "../operands.js";

/** What a callback receives: each column of a row type, as a property. */
export type Columns<Row> = Row extends unknown
  ? { readonly [Key in keyof Row]-?: Column<Exclude<Row[Key], undefined>, Key & string, Ref<Key>> }
  : never;

/** Any string, with the names of `Row` offered as completions. */
export type NameIn<Row> = (keyof Row & string) | (string & {});

type Several<Item> = Item | readonly [] | readonly Item[];

/** A name, a Column, an array of them, or a callback that gives any of these. */
export type Selector<Row> =
  Several<NameIn<Row> | Typed> | ((columns: Columns<Row>) => Several<NameIn<Row> | Typed>);

/** A Column, a plain value, or a callback that gives one. `filter` reads a string as SQL. */
export type Computation<Row> = Operand | ((columns: Columns<Row>) => Operand);

const SPECIAL_CHARACTERS = /[.`*]/;

/** A column's own name stands for it even if it holds dots or backticks. */
export function referenceTo(relation: Relation, name: string): ColumnReference | Star {
  const isExact = !SPECIAL_CHARACTERS.test(name) || relation.plan.output.some((one) => one.name === name);
  return isExact ? column([name]) : parseColumnName(name);
}

/** The argument of a callback. A proxy, so that its cost does not grow with the number of columns. */
export function columnsOf(relation: Relation, owner?: Relation): unknown {
  const names = (): string[] => [...new Set(relation.plan.output.map(({ name }) => name))];
  const get = (_: object, name: string | symbol): Column | undefined => {
    if (typeof name === "symbol") return undefined;
    const reference = referenceTo(relation, name);
    return new Column(owner ? { ...reference, owner } : reference);
  };
  return new Proxy(Object.create(null), {
    get,
    ownKeys: names,
    has: (_, name) => typeof name === "string" && names().includes(name),
    getOwnPropertyDescriptor: (target, name) => ({
      value: get(target, name),
      enumerable: true,
      configurable: true,
    }),
  });
}

function called(relation: Relation, argument: unknown): unknown {
  return typeof argument === "function" ? argument(columnsOf(relation)) : argument;
}

/** The names and Columns that selectors stand for. */
export function flattenSelectors(relation: Relation, selectors: readonly unknown[]): unknown[] {
  return selectors.flatMap((selector) => called(relation, selector));
}

export function toSelected(method: string, relation: Relation, item: unknown): UnresolvedExpression {
  const expression = typeof item === "string" ? referenceTo(relation, item) : expressionOf(item);
  if (expression) return expression;
  throw invalidArgument(method, "a column name or a Column", item);
}

export function toSelection(
  method: string,
  relation: Relation,
  selectors: readonly unknown[],
): UnresolvedExpression[] {
  return flattenSelectors(relation, selectors).map((item) => toSelected(method, relation, item));
}

/** A bare string is refused, because it could as well be a name as a value. */
export function toComputed(method: string, relation: Relation, computation: unknown): UnresolvedExpression {
  const value = called(relation, computation);
  if (typeof value !== "string" && value !== undefined) return toOperand(value);
  throw invalidArgument(method, "a Column, such as col(name), lit(text) or expr(sql)", value);
}

export function toCondition(method: string, condition: unknown): UnresolvedExpression {
  const expression = typeof condition === "string" ? parseExpression(condition) : expressionOf(condition);
  if (expression) return expression;
  const advice = typeof condition === "boolean" ? " (a callback receives Columns, not rows)" : "";
  throw invalidArgument(method, `a Column, such as col("a").gt(1), or SQL text${advice}`, condition);
}

export function toFilter(method: string, relation: Relation, condition: unknown): UnresolvedExpression {
  return toCondition(method, called(relation, condition));
}
