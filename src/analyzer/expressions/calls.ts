import { DatasetError } from "../../errors/dataset-error.js";
import { requireFunction } from "../../functions/registry.js";
import { resolveCall } from "../../functions/resolve.js";
import type { Expression } from "../../plan/expression.js";
import type { UnresolvedCall } from "../../plan/unresolved-expression.js";
import { windowWithoutOver } from "../messages.js";
import { checkModifiers, resolveAggregate } from "./aggregates.js";
import { isHigherOrder, resolveArguments, resolveMembers, resolveWithLambdas } from "./arguments.js";
import type { Clause } from "./clause.js";
import { namedStruct } from "./fields.js";
import { grouping, groupingId } from "./grouping-functions.js";
import { sessionWindow } from "./session-windows.js";
import { timeWindow, windowTime } from "./time-windows.js";

type Form = (args: readonly Expression[], clause: Clause) => Expression;

/** A window in the select list is the same window as in GROUP BY, and must not multiply the rows again. */
function sharedByMentions(name: string, form: Form): Form {
  return (args, clause) =>
    clause.block.once(`${name} ${clause.block.prints.ofList(args)}`, () => form(args, clause));
}

/** The functions that depend on the query around them, and so have no definition. */
const FORMS = new Map<string, Form>([
  ["grouping", grouping],
  ["grouping_id", groupingId],
  ["window", sharedByMentions("window", timeWindow)],
  ["session_window", sharedByMentions("session_window", sessionWindow)],
  ["window_time", windowTime],
]);

export function resolveFunctionCall(node: UnresolvedCall, clause: Clause): Expression {
  const form = FORMS.get(node.name);
  if (form) return form(resolveArguments(node.args, clause), clause);
  const definition = requireFunction(node.name);
  checkModifiers(node, definition);
  const { settings } = clause.block.environment;
  switch (definition.kind) {
    case "aggregate":
      return resolveAggregate(node, definition, clause);
    case "window":
      throw new DatasetError("WINDOW_FUNCTION_WITHOUT_OVER_CLAUSE", windowWithoutOver(node.name));
    case "generator":
      throw new DatasetError(
        "UNSUPPORTED_GENERATOR",
        `${node.name} makes rows, so it must be a whole item of a select list. Select it first, and then use its column.`,
      );
    default: {
      if (node.name === "struct") return namedStruct(resolveMembers(node.args, clause), settings);
      const args = isHigherOrder(definition)
        ? resolveWithLambdas(node, definition, clause)
        : resolveArguments(node.args, clause);
      return resolveCall(
        node.name,
        args,
        settings,
        node.argumentNames && { argumentNames: node.argumentNames },
      );
    }
  }
}
