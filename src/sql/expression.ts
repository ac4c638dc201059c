import { call, not } from "../plan/builders.js";
import type { UnresolvedExpression } from "../plan/unresolved-expression.js";
import { connect } from "./connective.js";
import type { Parser } from "./parser.js";
import { readPredicate } from "./predicate.js";
import { readPrimary, withPostfixes } from "./primary.js";

type Expression = UnresolvedExpression;

/** How tightly each kind of operator binds, from the loosest. */
const [OR, AND, NOT, PREDICATE, COMPARISON, BIT_OR, BIT_XOR, BIT_AND, SHIFT, SUM, PRODUCT, SIGN] =
  Array(12).keys();

const INFIX: ReadonlyMap<string, readonly [precedence: number, name: string]> = new Map([
  ["=", [COMPARISON, "="]],
  ["==", [COMPARISON, "="]],
  ["!=", [COMPARISON, "!="]],
  ["<>", [COMPARISON, "!="]],
  ["<=>", [COMPARISON, "<=>"]],
  ["<", [COMPARISON, "<"]],
  ["<=", [COMPARISON, "<="]],
  ["!>", [COMPARISON, "<="]],
  [">", [COMPARISON, ">"]],
  [">=", [COMPARISON, ">="]],
  ["!<", [COMPARISON, ">="]],
  ["|", [BIT_OR, "|"]],
  ["^", [BIT_XOR, "^"]],
  ["&", [BIT_AND, "&"]],
  ["<<", [SHIFT, "shiftleft"]],
  [">>", [SHIFT, "shiftright"]],
  [">>>", [SHIFT, "shiftrightunsigned"]],
  ["+", [SUM, "+"]],
  ["-", [SUM, "-"]],
  ["||", [SUM, "concat"]],
  ["*", [PRODUCT, "*"]],
  ["/", [PRODUCT, "/"]],
  ["%", [PRODUCT, "%"]],
  ["DIV", [PRODUCT, "div"]],
]);

const SIGNS: ReadonlyMap<string, string> = new Map([
  ["-", "negative"],
  ["+", "positive"],
  ["~", "~"],
]);

/** An expression whose operators, outside parentheses, bind at least as tightly as `loosest`. */
export function readExpression(parser: Parser, loosest: number = OR): Expression {
  const outer = parser.enter();
  const sizeBefore = parser.size;
  let result: Expression;
  if (parser.acceptOneOf("NOT", "!")) result = not(readExpression(parser, Math.max(loosest, NOT)));
  else {
    result = withInfixes(parser, readSigned(parser) ?? withPostfixes(parser, readPrimary(parser)), loosest);
    const test = loosest <= PREDICATE ? readPredicate(parser, result, parser.size - sizeBefore) : undefined;
    if (test) parser.deepen();
    result = test ?? result;
  }
  if (loosest <= AND) result = withConnective(parser, result, "AND");
  if (loosest <= OR) result = withConnective(parser, result, "OR");
  parser.leave(outer);
  return result;
}

export function readValue(parser: Parser): Expression {
  return readExpression(parser, COMPARISON);
}

function readSigned(parser: Parser): Expression | undefined {
  const name = SIGNS.get(parser.peek().key);
  if (name === undefined || (name === "negative" && parser.peek(1).kind === "number")) return undefined;
  parser.next();
  return call(name, [readExpression(parser, SIGN)]);
}

function withInfixes(parser: Parser, first: Expression, loosest: number): Expression {
  for (let left = first; ;) {
    const operator = INFIX.get(parser.peek().key);
    if (!operator || operator[0] < loosest) return left;
    const [precedence, name] = operator;
    const { key } = parser.next();
    parser.deepen();
    const args = [left, readExpression(parser, precedence + 1)];
    if (precedence === SHIFT) left = { ...call(name, args), syntax: key };
    else left = name === "!=" ? not(call("=", args)) : call(name, args);
  }
}

function withConnective(parser: Parser, first: Expression, keyword: "AND" | "OR"): Expression {
  if (!parser.sees(keyword)) return first;
  const operands = [first];
  while (parser.accept(keyword)) operands.push(readExpression(parser, keyword === "AND" ? NOT : AND));
  return connect(parser, keyword === "AND" ? "and" : "or", operands);
}
