import type { UnresolvedExpression } from "../plan/unresolved-expression.js";
import type { Statement } from "../plan/unresolved-plan.js";
import { parseStatement } from "../sql/index.js";
import { requireEntries, requireText } from "./arguments.js";
import { toOperand } from "./operands.js";

function bindParameters(
  parameters: unknown = [],
): UnresolvedExpression[] | Map<string, UnresolvedExpression> {
  if (Array.isArray(parameters)) return Array.from(parameters, (value) => toOperand(value));
  return new Map(
    requireEntries("sql", "parameters", parameters).map(([name, value]) => [name, toOperand(value)]),
  );
}

/** The arguments of `sql`, as a statement. */
export function parseSql(text: unknown, parameters: unknown): Statement {
  return parseStatement(requireText("sql", "a statement", text), bindParameters(parameters));
}
