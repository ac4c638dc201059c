import { call, cast, stringLiteral } from "../plan/builders.js";
import type { UnresolvedExpression } from "../plan/unresolved-expression.js";
import { isName } from "./cursor.js";
import { readDataType } from "./data-type.js";
import { readNamedExpressions } from "./items.js";
import { seesSubquery, startsExpression } from "./keywords.js";
import type { Parser } from "./parser.js";
import { excerpt } from "./syntax-error.js";

type Expression = UnresolvedExpression;

const DATETIME_UNITS =
  "YEAR QUARTER MONTH WEEK DAY DAYOFYEAR HOUR MINUTE SECOND MILLISECOND MICROSECOND".split(" ");
const TRIMS = { BOTH: "trim", LEADING: "ltrim", TRAILING: "rtrim" } as const;

/** A call that has a syntax of its own, if one comes next. The parser is at its name, before a parenthesis. */
export function readSpecialCall(parser: Parser): Expression | undefined {
  const start = parser.position;
  const { key } = parser.peek();
  if (key === "EXISTS") return readExists(parser);
  parser.position += 2;
  const result = readInside(parser, key);
  if (result) parser.expect(")");
  else parser.position = start;
  return result;
}

function readInside(parser: Parser, keyword: string): Expression | undefined {
  switch (keyword) {
    case "CAST":
    case "TRY_CAST": {
      const child = parser.expression();
      parser.expect("AS");
      return cast(child, readDataType(parser), keyword === "CAST" ? "ansi" : "try");
    }
    case "STRUCT":
      return call("struct", parser.sees(")") ? [] : readNamedExpressions(parser));
    case "EXTRACT":
      return readExtract(parser);
    case "POSITION":
      return countInCall(parser, ",") === 0 ? readSeparated(parser, "locate", ["IN"]) : undefined;
    case "SUBSTR":
    case "SUBSTRING":
      return readSeparated(parser, "substring", ["FROM", "FOR"]);
    case "OVERLAY":
      return readSeparated(parser, "overlay", ["PLACING", "FROM", "FOR"]);
    case "TRIM":
      return readTrim(parser);
    case "TIMESTAMPADD":
    case "DATEADD":
    case "DATE_ADD":
      return readUnitCall(parser, "timestampadd");
    case "TIMESTAMPDIFF":
    case "DATEDIFF":
    case "DATE_DIFF":
    case "TIMEDIFF":
      return readUnitCall(parser, "timestampdiff");
    default:
      return undefined;
  }
}

/** `exists` is also a function on arrays. */
function readExists(parser: Parser): Expression | undefined {
  parser.next();
  if (!seesSubquery(parser)) {
    parser.position--;
    return undefined;
  }
  parser.expect("(");
  const plan = parser.query();
  parser.expect(")");
  return { kind: "exists", plan };
}

/** How often a keyword or symbol stands between here and the call's end, outside inner parentheses. */
function countInCall(parser: Parser, key: string): number {
  let count = 0;
  for (let ahead = 0; ;) {
    const token = parser.peek(ahead);
    if (token.key === ")" || token.kind === "end") return count;
    if (token.key === key && ahead > 0 && parser.peek(ahead - 1).key !== ".") count++;
    ahead = token.key === "(" ? parser.pastParenthesis(ahead) : ahead + 1;
  }
}

function readExtract(parser: Parser): Expression | undefined {
  const isField = isName(parser.peek()) || parser.peek().kind === "string";
  if (!isField || parser.peek(1).key !== "FROM") return undefined;
  const field = stringLiteral(parser.next().text);
  parser.next();
  return call("extract", [field, parser.value()]);
}

/** Arguments with keywords between them, in place of commas. */
function readSeparated(parser: Parser, name: string, separators: readonly string[]): Expression | undefined {
  if (separators.every((separator) => countInCall(parser, separator) === 0)) return undefined;
  const args = [parser.value()];
  for (const separator of separators) {
    if (!parser.accept(separator) && !parser.accept(",")) break;
    args.push(parser.value());
  }
  return call(name, args);
}

function readTrim(parser: Parser): Expression | undefined {
  const startsWithFrom = (): boolean => parser.sees("FROM") && startsExpression(parser, 1);
  if (countInCall(parser, "FROM") === 0 && !startsWithFrom()) return undefined;
  const side = parser.acceptOneOf("BOTH", "LEADING", "TRAILING") ?? "BOTH";
  const characters = startsWithFrom() ? [] : [parser.value()];
  parser.expect("FROM");
  return call(TRIMS[side], [...characters, parser.value()]);
}

/** With two arguments, `date_add` and `datediff` are ordinary functions. */
function readUnitCall(parser: Parser, name: string): Expression | undefined {
  const unit = parser.peek();
  if (parser.peek(1).key !== "," || countInCall(parser, ",") !== 2) return undefined;
  if (unit.kind === "string") {
    const sentence = `The unit must be one of ${DATETIME_UNITS.join(", ")}, with no quotes, and not '${excerpt(unit.text)}'.`;
    throw parser.error("INVALID_PARAMETER_VALUE.DATETIME_UNIT", sentence);
  }
  if (!DATETIME_UNITS.includes(unit.key)) return undefined;
  parser.position += 2;
  return call(name, [stringLiteral(unit.key), ...parser.list(() => parser.value())]);
}
