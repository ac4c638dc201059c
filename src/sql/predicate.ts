import { booleanLiteral, call, not, stringLiteral } from "../plan/builders.js";
import type { UnresolvedExpression } from "../plan/unresolved-expression.js";
import { connect } from "./connective.js";
import { rowValues } from "./items.js";
import { seesSubquery } from "./keywords.js";
import type { Parser } from "./parser.js";

type Expression = UnresolvedExpression;

const NEGATABLE = new Set(["BETWEEN", "IN", "LIKE", "ILIKE", "RLIKE", "REGEXP"]);

/** The test that follows a value, if one does: IS, BETWEEN, IN or a pattern. `size` is the value's. */
export function readPredicate(parser: Parser, value: Expression, size: number): Expression | undefined {
  if (parser.accept("IS")) return readIs(parser, value);
  if (NEGATABLE.has(parser.peek(1).key)) refuseBang(parser);
  const negated = parser.sees("NOT");
  const { key } = parser.peek(Number(negated));
  if (!NEGATABLE.has(key)) return undefined;
  parser.position += negated ? 2 : 1;
  const polarity = negated ? not : (test: Expression): Expression => test;
  if (key === "BETWEEN") return polarity(readBetween(parser, value));
  if (key === "IN") return polarity(readIn(parser, value));
  if (key === "RLIKE" || key === "REGEXP") return polarity(call("rlike", [value, parser.value()]));
  const name = key.toLowerCase();
  const quantifier = parser.peek(1).key === "(" ? parser.acceptOneOf("ANY", "SOME", "ALL") : undefined;
  if (quantifier === undefined) return polarity(call(name, [value, parser.value(), ...readEscape(parser)]));
  const tests = parser.parenthesizedList(() => polarity(call(name, [value, parser.expression()])));
  parser.repeat(size, tests.length);
  return connect(parser, quantifier === "ALL" ? "and" : "or", tests);
}

function refuseBang(parser: Parser): void {
  if (parser.sees("!"))
    throw parser.error("SYNTAX_DISCONTINUED", "Write NOT here. ! only stands before a value.");
}

function readIs(parser: Parser, value: Expression): Expression {
  refuseBang(parser);
  const negated = parser.accept("NOT");
  const keyword = parser.expectOneOf("NULL", "TRUE", "FALSE", "UNKNOWN", "DISTINCT");
  if (keyword === "NULL" || keyword === "UNKNOWN") return call(negated ? "isnotnull" : "isnull", [value]);
  const distinct = keyword === "DISTINCT";
  if (distinct) parser.expect("FROM");
  const same = call("<=>", [value, distinct ? parser.value() : booleanLiteral(keyword === "TRUE")]);
  return negated === distinct ? same : not(same);
}

function readBetween(parser: Parser, value: Expression): Expression {
  const lower = parser.value();
  parser.expect("AND");
  return call("between", [value, lower, parser.value()]);
}

function readIn(parser: Parser, value: Expression): Expression {
  const isQuery = seesSubquery(parser);
  parser.expect("(");
  if (parser.sees(")")) throw parser.error("INVALID_SQL_SYNTAX", "IN needs at least one value.");
  const test: Expression = isQuery
    ? { kind: "inSubquery", values: rowValues(value), plan: parser.query() }
    : call("in", [value, ...parser.expressions()]);
  parser.expect(")");
  return test;
}

function readEscape(parser: Parser): Expression[] {
  if (!parser.accept("ESCAPE")) return [];
  const token = parser.peek();
  const character = parser.string();
  if (character.length !== 1) throw parser.error("INVALID_ESC", "ESCAPE takes exactly one character.", token);
  return [stringLiteral(character)];
}
