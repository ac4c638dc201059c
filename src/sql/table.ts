import type { UnresolvedPlan } from "../plan/unresolved-plan.js";
import { isName } from "./cursor.js";
import { readArguments } from "./function-call.js";
import { rowValues } from "./items.js";
import { seesTableAlias } from "./keywords.js";
import { readIdentifierClause } from "./parameter.js";
import type { Parser } from "./parser.js";

/** A view or CTE by its name. */
export function readTableName(parser: Parser): UnresolvedPlan {
  return { kind: "table", name: readIdentifierClause(parser) ?? parser.dottedName() };
}

/** A view, a CTE or a table function, with its alias. */
export function readNamedTable(parser: Parser): UnresolvedPlan {
  if (!isName(parser.peek())) throw parser.expected("the name of a view, or a query in parentheses");
  if (parser.peek(1).key === "(" && !parser.sees("IDENTIFIER")) {
    return withTableAlias(parser, {
      kind: "tableFunction",
      call: readArguments(parser, parser.name().toLowerCase()),
    });
  }
  const table = readTableName(parser);
  if (parser.peek(1).key === "AS" && parser.peek(2).key === "OF") throw parser.notSupported("Time travel");
  return withTableAlias(parser, withSample(parser, table));
}

/** `VALUES (1, 'a'), (2, 'b') AS t(id, name)` */
export function readValues(parser: Parser): UnresolvedPlan {
  parser.expect("VALUES");
  return withTableAlias(parser, { kind: "values", rows: parser.expressions().map(rowValues) });
}

/** The plan under the alias that comes next; if none does, under the `fallback` name or as it is. */
export function withTableAlias(parser: Parser, child: UnresolvedPlan, fallback?: string): UnresolvedPlan {
  if (!parser.accept("AS") && !seesTableAlias(parser))
    return fallback ? { kind: "alias", child, name: fallback } : child;
  const name = parser.declaredName();
  return parser.sees("(")
    ? { kind: "alias", child, name, columns: parser.nameList() }
    : { kind: "alias", child, name };
}

/** The plan under the TABLESAMPLE that comes next, if one does. */
export function withSample(parser: Parser, child: UnresolvedPlan): UnresolvedPlan {
  if (!parser.accept("TABLESAMPLE", "(")) return child;
  const token = parser.peek();
  const upper = readFraction(parser);
  if (upper === undefined) {
    const count = parser.expression();
    if (!parser.accept("ROWS")) throw parser.notSupported("A sample by size", "Use PERCENT or ROWS.", token);
    readSeed(parser);
    return { kind: "limit", child, count };
  }
  if (!(upper >= 0 && upper <= 1)) {
    throw parser.error(
      "INVALID_SAMPLE_FRACTION",
      "A sample must be from 0 to 100 percent of the rows.",
      token,
    );
  }
  return { kind: "sample", child, lower: 0, upper, withReplacement: false, seed: readSeed(parser) };
}

function readFraction(parser: Parser): number | undefined {
  if (parser.accept("BUCKET")) {
    const bucket = parser.unsignedInteger();
    parser.expect("OUT", "OF");
    const buckets = parser.unsignedInteger();
    if (parser.sees("ON")) throw parser.notSupported("A sample of buckets ON a column", "Use PERCENT.");
    return bucket / buckets;
  }
  const ahead = Number(parser.sees("-"));
  if (parser.peek(ahead).kind !== "number" || parser.peek(ahead + 1).key !== "PERCENT") return undefined;
  const sign = parser.accept("-") ? -1 : 1;
  const percent = Number(parser.next().text);
  parser.next();
  return (sign * percent) / 100;
}

/** Reads the end of a TABLESAMPLE clause. */
function readSeed(parser: Parser): number {
  parser.expect(")");
  if (!parser.accept("REPEATABLE", "(")) return Math.floor(Math.random() * 2 ** 31);
  const seed = parser.unsignedInteger();
  parser.expect(")");
  return seed;
}
