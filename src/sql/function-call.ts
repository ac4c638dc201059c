import { call, over } from "../plan/builders.js";
import type { UnresolvedCall, UnresolvedExpression } from "../plan/unresolved-expression.js";
import { isName } from "./cursor.js";
import { readSortOrders } from "./items.js";
import { startsExpression } from "./keywords.js";
import type { Parser } from "./parser.js";
import { readWindow } from "./window.js";

/** A call from its opening parenthesis on, with the clauses that may follow it. */
export function readCall(parser: Parser, name: string): UnresolvedExpression {
  return withClauses(parser, readArguments(parser, name));
}

/** The arguments of a call, with their parentheses. */
export function readArguments(parser: Parser, name: string): UnresolvedCall {
  parser.expect("(");
  const quantifier = readQuantifier(parser);
  const args: UnresolvedExpression[] = [];
  const argumentNames: (string | undefined)[] = [];
  if (!parser.sees(")")) {
    do {
      const named = isName(parser.peek()) && parser.peek(1).key === "=>";
      argumentNames.push(named ? parser.name() : undefined);
      if (named) parser.next();
      else if (parser.sees("TABLE", "(")) throw parser.notSupported("A TABLE argument");
      args.push(parser.expression());
    } while (parser.accept(","));
  }
  let result = call(name, args);
  if (argumentNames.some((argumentName) => argumentName !== undefined)) result = { ...result, argumentNames };
  if (quantifier === "DISTINCT") result = { ...result, distinct: true };
  result = withNullTreatment(parser, result);
  parser.expect(")");
  return result;
}

/** DISTINCT or ALL, unless it is a column of that name. */
export function readQuantifier(parser: Parser): "DISTINCT" | "ALL" | undefined {
  if (parser.sees("DISTINCT") && parser.peek(1).kind === "word" && parser.peek(1).key !== "FROM") {
    return parser.acceptOneOf("DISTINCT");
  }
  return startsExpression(parser, 1) ? parser.acceptOneOf("DISTINCT", "ALL") : undefined;
}

function withNullTreatment(parser: Parser, bare: UnresolvedCall): UnresolvedCall {
  if (parser.accept("IGNORE", "NULLS")) return { ...bare, ignoreNulls: true };
  return parser.accept("RESPECT", "NULLS") ? { ...bare, ignoreNulls: false } : bare;
}

function withClauses(parser: Parser, bare: UnresolvedCall): UnresolvedExpression {
  let result = bare;
  if (parser.accept("WITHIN", "GROUP")) {
    parser.expect("(", "ORDER", "BY");
    result = { ...result, withinGroup: readSortOrders(parser) };
    parser.expect(")");
  }
  if (parser.accept("FILTER", "(")) {
    parser.expect("WHERE");
    result = { ...result, filter: parser.expression() };
    parser.expect(")");
  }
  result = withNullTreatment(parser, result);
  const windowFollows =
    parser.peek(1).key === "(" || (isName(parser.peek(1)) && parser.peek(1).key !== "FROM");
  return windowFollows && parser.accept("OVER") ? over(result, readWindow(parser)) : result;
}
