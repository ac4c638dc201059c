import { type Context, Script, createContext } from "node:vm";
import type { Expression } from "../plan/expression.js";
import { someNode } from "../plan/walk-expression.js";

/** How long work that cannot pause may hold the calling thread. */
const MOST_MILLISECONDS = 50;

/** The functions, besides those named `regexp…`, whose time is not bounded by the size of their arguments. */
const UNBOUNDED = new Set([
  "rlike",
  "split",
  "str_to_map",
  "parse_url",
  "try_parse_url",
  "sequence",
  "array_repeat",
  "levenshtein",
]);

/** Whether one row may keep the expression busy for long, as with a regular expression that backtracks. */
export function mayRunLong(expression: Expression): boolean {
  return someNode(
    expression,
    (node) => node.kind === "call" && (UNBOUNDED.has(node.name) || node.name.startsWith("regexp")),
  );
}

let sandbox: { readonly context: Context; readonly script: Script } | undefined;

/**
 * Runs the work, and gives false if it took too long and was interrupted. Its `finally` blocks have then not run,
 * so it must be work that can be dropped. Nothing but a script's timeout can interrupt a regular expression.
 */
export function finishesInTime(work: () => void): boolean {
  const { context, script } = (sandbox ??= { context: createContext(), script: new Script("work()") });
  try {
    context.work = work;
    script.runInContext(context, { timeout: MOST_MILLISECONDS, displayErrors: false });
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException | null)?.code === "ERR_SCRIPT_EXECUTION_TIMEOUT") return false;
    throw error;
  } finally {
    context.work = undefined;
  }
}
