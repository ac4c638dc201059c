import type { UnresolvedExpression } from "../plan/unresolved-expression.js";
import { parseDottedName } from "./column-name.js";
import type { Parser } from "./parser.js";
import { excerpt } from "./syntax-error.js";

/** The value that is bound to the next `?` or `:name`. It never passes through the tokenizer. */
export function readParameter(parser: Parser): UnresolvedExpression {
  const { parameters } = parser;
  const marker = parser.next();
  const name = marker.key === ":" ? parser.name() : undefined;
  if (name === undefined) parser.positionalParametersSeen++;
  else parser.namedParameterSeen = true;
  if (parser.namedParameterSeen && parser.positionalParametersSeen > 0) {
    const sentence = "A query cannot have both ? and :name parameters. Use one kind.";
    throw parser.error("INVALID_QUERY_MIXED_QUERY_PARAMETERS", sentence, marker);
  }
  const position = parser.positionalParametersSeen;
  const [byName, byPosition] = "get" in parameters ? [parameters, []] : [undefined, parameters];
  const value = name === undefined ? byPosition[position - 1] : byName?.get(name);
  if (value) return value;
  const sentence =
    name === undefined
      ? `The parameter ? number ${position} has no value. Give the parameters as an array, with one for each ?.`
      : `The parameter :${excerpt(name)} has no value. Give the parameters as an object that has this key.`;
  throw parser.error("UNBOUND_SQL_PARAMETER", sentence, marker);
}

/** `IDENTIFIER(text)` if it comes next: the way to give the name of a column, function or view as a parameter. */
export function readIdentifierClause(parser: Parser): string[] | undefined {
  const token = parser.peek();
  if (!parser.accept("IDENTIFIER", "(")) return undefined;
  const text = constantText(parser.expression());
  parser.expect(")");
  if (text !== undefined) return parseDottedName(text);
  throw parser.error(
    "NOT_A_CONSTANT_STRING",
    "IDENTIFIER takes strings and parameters, joined by ||.",
    token,
  );
}

function constantText(expression: UnresolvedExpression): string | undefined {
  if (expression.kind === "literal")
    return typeof expression.value === "string" ? expression.value : undefined;
  if (expression.kind !== "call" || expression.name !== "concat") return undefined;
  const parts = expression.args.map(constantText);
  return parts.includes(undefined) ? undefined : parts.join("");
}
