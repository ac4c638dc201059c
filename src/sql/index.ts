import { DatasetError, fromCaller } from "../errors/dataset-error.js";
import type { UnresolvedExpression } from "../plan/unresolved-expression.js";
import type { Statement } from "../plan/unresolved-plan.js";
import { structType, type DataType, type Field } from "../schema/data-type.js";
import { Cursor, isName, nestedTooDeeply } from "./cursor.js";
import { readDataType, readFields } from "./data-type.js";
import { readExpression, readValue } from "./expression.js";
import { withAlias, withDirection } from "./items.js";
import { Parser, type Grammar, type SqlParameters } from "./parser.js";
import { readQuery } from "./query.js";
import { readStatement } from "./statement.js";
import { checkWindowsBound } from "./window.js";

export { parseColumnName } from "./column-name.js";

const GRAMMAR: Grammar = { expression: readExpression, value: readValue, query: readQuery };

const SECOND_WORDS_OF_TYPES = /^(?:YEAR|MONTH|DAY|HOUR|MINUTE|SECOND|WITH|WITHOUT|COLLATE)$/;

/** One expression, which may be `*` and may have an alias or a sort direction. */
export function parseExpression(text: string): UnresolvedExpression {
  return parseWhole(text, [], (parser) => {
    const expression = parser.expression();
    const ordered =
      parser.sees("ASC") ||
      parser.sees("DESC") ||
      parser.sees("NULLS", "FIRST") ||
      parser.sees("NULLS", "LAST");
    return ordered ? withDirection(parser, expression) : withAlias(parser, expression);
  });
}

export function parseStatement(text: string, parameters: SqlParameters = []): Statement {
  return parseWhole(text, parameters, readStatement);
}

/** A type such as `int` or `array<struct<a: decimal(10, 2)>>`. Decimal types have the `decimal` view. */
export function parseDataType(text: string): DataType {
  const cursor = new Cursor(text);
  const type = readDataType(cursor);
  cursor.expectEnd();
  return type;
}

/** The fields of `a INT NOT NULL, b STRING`, or of `struct<a: int>`. */
export function parseFields(text: string): Field[] {
  const cursor = new Cursor(text);
  const isStruct = cursor.sees("STRUCT", "<") || cursor.sees("STRUCT", "<>");
  const type = isStruct ? readDataType(cursor) : undefined;
  const fields = type?.kind === "struct" ? [...type.fields] : readFields(cursor);
  cursor.expectEnd();
  return fields;
}

/** A type, or a list of fields as a struct: the schema argument of `from_json`. */
export function parseSchemaText(text: string): DataType {
  const cursor = new Cursor(text);
  const second = cursor.peek(1);
  const isType = isName(second) ? SECOND_WORDS_OF_TYPES.test(second.key) : second.key !== ":";
  try {
    return isType ? parseDataType(text) : structType(parseFields(text));
  } catch (error) {
    if (isType || !(error instanceof DatasetError) || error.code !== "UNSUPPORTED_DATATYPE") throw error;
    // Spark reports why the text is no type, and so gives this class.
    throw new DatasetError("PARSE_SYNTAX_ERROR", error.message.slice(`[${error.code}] `.length));
  }
}

function parseWhole<Result>(
  text: string,
  parameters: SqlParameters,
  rule: (parser: Parser) => Result,
): Result {
  const parser = new Parser(text, GRAMMAR, parameters);
  try {
    const result = rule(parser);
    parser.expectEnd();
    checkWindowsBound(parser);
    return result;
  } catch (error) {
    // The depth limit keeps within a whole stack, but the caller may already have used much of it.
    throw error instanceof RangeError ? nestedTooDeeply() : fromCaller(error, parseWhole);
  }
}
