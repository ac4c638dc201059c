import * as types from "../../src/schema/data-type.js";
import type { DataType } from "../../src/schema/data-type.js";
import { type Random, randomValue } from "../support/random-data.js";
import { commonType, converted } from "./numbers.js";
import { type Expression, type NamedType, reference } from "./table.js";
import { demand, literalSql, type Row, sameType, type Value } from "./values.js";

/** What an expression may refer to, with rows from which its constants are drawn so that conditions meet some. */
export interface Scope {
  readonly random: Random;
  readonly columns: readonly NamedType[];
  readonly rows: readonly Row[];
}

export type TypeTest = (type: DataType) => boolean;

export const isKind =
  (...kinds: DataType["kind"][]): TypeTest =>
  ({ kind }) =>
    kinds.includes(kind);

export function columnOf({ random, columns }: Scope, test: TypeTest): Expression {
  const suited = columns.filter(({ type }) => test(type));
  demand(suited.length > 0);
  return reference(random.pick(suited));
}

export function constant(type: DataType, value: Value): Expression {
  return { sql: literalSql(type, value), type, evaluate: () => value };
}

/** A value that the expression has for some row. */
export function seenValue({ random, rows }: Scope, like: Expression): Value {
  if (rows.length === 0 || random.chance(0.1)) return randomValue(random, like.type, true);
  return like.evaluate(random.pick(rows)) ?? like.evaluate(random.pick(rows));
}

/** A column or a constant of the same type. */
export function partnerOf(scope: Scope, like: Expression): Expression {
  const suits: TypeTest = (type) => sameType(type, like.type);
  const hasOther = scope.columns.some(({ name, type }) => suits(type) && name !== like.sql);
  return scope.random.chance(hasOther ? 0.6 : 0.05)
    ? columnOf(scope, suits)
    : constant(like.type, seenValue(scope, like));
}

/** A call that is null if any argument is. `compute` gives `undefined` where the call fails. */
export function strict(
  sql: string,
  type: DataType,
  args: readonly Expression[],
  compute: (...values: Value[]) => Value,
): Expression {
  const evaluate = (row: Row): Value => {
    const values = args.map((argument) => argument.evaluate(row));
    const result = values.includes(null) ? null : compute(...values);
    demand(result !== undefined);
    return result;
  };
  return { sql, type, evaluate };
}

/** Two expressions with their values in the one type to which the analyzer must cast them. */
export function unified(left: Expression, right: Expression): [Expression, Expression] {
  if (sameType(left.type, right.type)) return [left, right];
  demand(types.isNumeric(left.type) && types.isNumeric(right.type));
  const type = commonType(left.type, right.type);
  const cast = (one: Expression) => strict(one.sql, type, [one], (value) => converted(value, one.type, type));
  return [cast(left), cast(right)];
}
