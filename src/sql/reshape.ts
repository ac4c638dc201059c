import { call, column } from "../plan/builders.js";
import type { UnresolvedExpression } from "../plan/unresolved-expression.js";
import type { LateralView, Pivot, Unpivot, UnresolvedPlan } from "../plan/unresolved-plan.js";
import { readArguments } from "./function-call.js";
import { readNamedExpressions } from "./items.js";
import { seesColumnAlias, seesPivot, seesTableAlias, seesUnpivot } from "./keywords.js";
import type { Parser } from "./parser.js";

/** The plan under the PIVOT or UNPIVOT that comes next, if one does. */
export function readReshape(parser: Parser, child: UnresolvedPlan): UnresolvedPlan | undefined {
  if (!seesPivot(parser) && !seesUnpivot(parser)) return undefined;
  const plan = parser.sees("PIVOT") ? readPivot(parser, child) : readUnpivot(parser, child);
  const named = parser.accept("AS") || seesTableAlias(parser);
  return named ? { kind: "alias", child: plan, name: parser.declaredName() } : plan;
}

function readPivot(parser: Parser, child: UnresolvedPlan): Pivot {
  parser.expect("PIVOT", "(");
  const aggregates = readNamedExpressions(parser);
  parser.expect("FOR");
  const names = parser.sees("(") ? parser.nameList() : [parser.declaredName()];
  const columns = names.map((name) => column([name]));
  parser.expect("IN", "(");
  const values = readNamedExpressions(parser);
  parser.expect(")", ")");
  return {
    kind: "pivot",
    child,
    column: columns.length > 1 ? call("struct", columns) : columns[0],
    values,
    aggregates,
  };
}

function readUnpivot(parser: Parser, child: UnresolvedPlan): Unpivot {
  parser.expect("UNPIVOT");
  const includeNulls = parser.accept("INCLUDE", "NULLS");
  if (!includeNulls) parser.accept("EXCLUDE", "NULLS");
  parser.expect("(");
  const several = parser.sees("(");
  const valueColumns = several ? parser.nameList() : [parser.name()];
  parser.expect("FOR");
  const nameColumn = parser.name();
  parser.expect("IN");
  const readColumn = (): UnresolvedExpression => column(parser.dottedName());
  const groups = parser.parenthesizedList(() => {
    const columns = several ? parser.parenthesizedList(readColumn) : [readColumn()];
    return parser.accept("AS") || seesColumnAlias(parser)
      ? { columns, label: parser.declaredName() }
      : { columns };
  });
  parser.expect(")");
  return { kind: "unpivot", child, groups, nameColumn, valueColumns, includeNulls };
}

/** The plan under the LATERAL VIEW that comes next, if one does. */
export function readLateralView(parser: Parser, child: UnresolvedPlan): LateralView | undefined {
  if (!parser.accept("LATERAL", "VIEW")) return undefined;
  const outer = parser.accept("OUTER");
  const generator = readArguments(parser, parser.name().toLowerCase());
  // `LATERAL VIEW explode(a) AS b` has no name for the view, and Spark takes AS for one.
  const alias = parser.name();
  const columns = parser.accept("AS") || seesTableAlias(parser) ? parser.list(() => parser.name()) : [];
  return { kind: "lateralView", child, generator, outer, alias, columns };
}
