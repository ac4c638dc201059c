import { expressionsOf } from "../plan/rebuild.js";
import { type DatasetError, notSupported } from "../errors/dataset-error.js";
import { findFunction } from "../functions/registry.js";
import type { Call, Expression } from "../plan/expression.js";
import { type Plan, inputsOf } from "../plan/plan.js";
import { childrenOf } from "../plan/walk-expression.js";
import { checkFileOptions, checkPaths } from "./file-options.js";
import { isOlder } from "./version.js";

function javaScriptRefused(what: string): DatasetError {
  return notSupported(
    `Running JavaScript (${what}) on Spark`,
    "Write it with column expressions and the built-in functions, or bring the rows here with collect() or " +
      "toLocalIterator() and run it on those.",
  );
}

type AnyCall = Pick<Call, "name" | "args">;

function checkCall({ name, args }: AnyCall, version: string): void {
  const { since, parameters = [] } = findFunction(name) ?? {};
  const needs = [
    { since, what: `The function ${name}` },
    ...parameters
      .slice(0, args.length)
      .map((one) => ({ since: one.since, what: `The argument '${one.name}' of ${name}` })),
  ];
  const unmet = needs.find((need) => need.since && isOlder(version, need.since));
  if (!unmet) return;
  throw notSupported(
    `${unmet.what} on Spark ${version}`,
    `It needs Spark ${unmet.since} or later. Upgrade the server, or write the query without it.`,
  );
}

/** The calls that belong to the node itself, and so are not among its expressions. */
function callsOf(plan: Plan): readonly AnyCall[] {
  if (plan.kind === "aggregate") return plan.aggregates;
  if (plan.kind === "window") return plan.functions.map(({ call }) => call);
  return plan.kind === "generate" ? [plan] : [];
}

function checkNode(plan: Plan, version: string): void {
  if (plan.kind === "mapRows") throw javaScriptRefused(plan.mode);
  if (plan.kind === "scan" && plan.source.kind === "file") {
    checkFileOptions("read", plan.source.tableFormat ?? plan.source.format, plan.source.options);
    checkPaths(plan.source.paths);
  }
  if (plan.kind === "scan" && plan.source.kind === "file" && plan.source.parsing?.isOptional === false) {
    throw notSupported(
      "Running the steps of a schema (defaults, transforms, or Valibot's and ArkType's parsing) on Spark",
      "Declare what the files hold and use withColumn or na.fill, or read them with a local session and write Parquet, which Spark reads with { schema, parsed: true }.",
    );
  }
  for (const call of callsOf(plan)) checkCall(call, version);
  const expressions = new Set<Expression>(expressionsOf(plan));
  for (const expression of expressions) {
    if (expression.kind === "userCall") throw javaScriptRefused("a UDF");
    if (expression.kind === "call") checkCall(expression, version);
    for (const child of childrenOf(expression)) expressions.add(child);
  }
}

/** A function that throws if a plan has something that this version of Spark cannot run. */
export function planCheck(version: string): (root: Plan) => void {
  // Each transformation is checked when it is called, so only its own nodes are new.
  const accepted = new WeakSet<Plan>();
  return (root) => {
    const fresh = new Set([root]);
    for (const plan of fresh) {
      checkNode(plan, version);
      for (const input of inputsOf(plan)) if (!accepted.has(input)) fresh.add(input);
    }
    for (const plan of fresh) accepted.add(plan);
  };
}
