import type { Suggesting } from "../../../types/invalid.js";
import type { ParseItem } from "../../../types/sql/item.js";
import type { Known } from "../../../types/tree.js";
import type { InputTyping, Operand, OperandTyping, RuntimeName } from "../../../types/typing.js";
import { parseColumnName } from "../../sql/column-name.js";
import { parseExpression } from "../../sql/index.js";
import { requireText } from "../arguments.js";
import { toOperand } from "../operands.js";
import { toColumn, type Column, type ColumnOf } from "./column.js";

/**
 * A column by name, checked by the Dataset method that it is given to. Dots reach into structs, backticks
 * quote a name, and `"*"` is every column.
 *
 * @example
 * flights.filter(col("count").gt(2));
 */
export function col<Path extends string, Names extends string = never>(
  name: Path | NoInfer<Names>,
): ColumnOf<InputTyping<Path>> | Suggesting<Names> {
  return toColumn(parseColumnName(requireText("col", "a column name", name)));
}

/** The same as `col`. */
export const column: typeof col = col;

/** The same as `col`. */
export const $: typeof col = col;

/**
 * A column whose name is known only at run time. It is checked then, and its values are `unknown` until cast.
 *
 * @example
 * flights.orderBy(uncheckedCol(process.argv[2] ?? "count"));
 */
export function uncheckedCol(name: string): Column<unknown, RuntimeName, Known<unknown>> {
  return toColumn(parseColumnName(requireText("uncheckedCol", "a column name", name)));
}

/**
 * A column from SQL text, which the compiler checks too.
 *
 * @example
 * flights.select(expr("count * 2 AS doubled"));
 */
export function expr<Text extends string>(sql: Text): ColumnOf<ParseItem<Text>> {
  return toColumn(parseExpression(requireText("expr", "SQL", sql)));
}

/**
 * A column that has the same value in every row.
 *
 * @example
 * flights.withColumn("year", lit(2015));
 */
export function lit<const Value extends Operand>(value: Value): ColumnOf<OperandTyping<Value>> {
  return toColumn(toOperand(value));
}
