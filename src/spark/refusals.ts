import { expressionsOf } from "../analyzer/lowering/rebuild.js";
import { type DatasetError, notSupported } from "../errors/dataset-error.js";
import { type Plan, inputsOf } from "../plan/plan.js";
import { someNode } from "../plan/walk-expression.js";
import { checkFileOptions } from "./file-options.js";

/** Each transformation is checked when it is called, so only its own nodes are new. */
const accepted = new WeakSet<Plan>();

function javaScriptRefused(what: string): DatasetError {
  return notSupported(
    `Running JavaScript (${what}) on Spark`,
    "Write it with column expressions and the built-in functions, or bring the rows here with collect() or " +
      "toLocalIterator() and run it on those.",
  );
}

/** Throws if the plan has something that only the local engine can run. */
export function checkRunsOnSpark(root: Plan): void {
  const fresh = new Set([root]);
  for (const plan of fresh) {
    if (plan.kind === "mapRows") throw javaScriptRefused(plan.mode);
    if (expressionsOf(plan).some((expression) => someNode(expression, ({ kind }) => kind === "userCall")))
      throw javaScriptRefused("a UDF");
    if (plan.kind === "scan" && plan.source.kind === "file")
      checkFileOptions("read", plan.source.format, plan.source.options);
    for (const input of inputsOf(plan)) if (!accepted.has(input)) fresh.add(input);
  }
  for (const plan of fresh) accepted.add(plan);
}
