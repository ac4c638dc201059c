import { expressionsOf } from "../../src/analyzer/lowering/rebuild.js";
import type { Attribute, Typed } from "../../src/plan/expression.js";
import { inputsOf, type Plan } from "../../src/plan/plan.js";
import { referencesOf } from "../../src/plan/walk-expression.js";
import { sameShape } from "../../src/schema/data-type.js";

function sourcesOf(plan: Plan): (readonly Typed[])[] {
  if (plan.kind === "project") return [plan.expressions];
  if (plan.kind === "aggregate") return [[...plan.keys, ...plan.aggregates]];
  if (plan.kind === "expand") return [...plan.projections];
  return plan.kind === "union" ? plan.children.map((child) => child.output) : [];
}

function holds(column: Attribute, value: Typed) {
  return sameShape(column.type, value.type) && (column.nullable || !value.nullable);
}

function ownFaults(plan: Plan): string[] {
  const below = inputsOf(plan).flatMap((input) => input.output);
  const byId = new Map(below.map((column) => [column.id, column]));
  const faults: string[] = [];
  if (new Set(plan.output.map(({ id }) => id)).size < plan.output.length) faults.push("repeats an id");
  if (plan.kind === "join" && byId.size < below.length) faults.push("has an id on both sides");
  for (const column of referencesOf(expressionsOf(plan)).values()) {
    const source = byId.get(column.id);
    if (!source) faults.push(`reads ${column.name}, which its input lacks`);
    else if (!holds(column, source)) faults.push(`reads ${column.name} as another type`);
  }
  for (const values of sourcesOf(plan)) {
    const fits =
      values.length === plan.output.length &&
      values.every((value, index) => holds(plan.output[index], value));
    if (!fits) faults.push("has an output that cannot hold its values");
  }
  return faults.map((fault) => `${plan.kind} ${fault}`);
}

/** Every node of a plan, once. */
export function nodesOf(root: Plan): Plan[] {
  const nodes = new Set([root]);
  for (const node of nodes) for (const input of inputsOf(node)) nodes.add(input);
  return [...nodes];
}

/** The ways in which a plan breaks what the optimizer and the engine rely on. */
export function planFaults(root: Plan): string[] {
  return nodesOf(root).flatMap(ownFaults);
}
