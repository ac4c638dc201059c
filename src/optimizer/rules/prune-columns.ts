import type { Attribute, Expression } from "../../plan/expression.js";
import { idsOf, join, project } from "../../plan/nodes.js";
import type { Aggregate, Join, Plan, Window } from "../../plan/plan.js";
import { expressionsOf, overInput } from "../../plan/rebuild.js";
import { childrenOf } from "../../plan/walk-expression.js";
import { rewriteDown, type Descent } from "../traverse.js";

/** Ids of columns. It may hold some that the node does not have. */
type Needed = ReadonlySet<number>;

/** No node reads, computes or passes on a column that nothing above it needs. Those that remain keep their order. */
export function pruneColumns(root: Plan): Plan {
  return rewriteDown<Needed>(root, idsOf(root.output), (plan, needed) => {
    const { inputs, contexts, build } = prune(plan, needed);
    return { inputs, contexts, build: (pruned) => narrowed(build(pruned), needed) };
  });
}

function narrowed(plan: Plan, needed: Needed): Plan {
  if (plan.output.every(({ id }) => needed.has(id))) return plan;
  const kept = plan.output.filter(({ id }) => needed.has(id));
  return project(plan, kept, kept);
}

/** What the node needs of each of its inputs, and how it is rebuilt over them. */
export function prune(plan: Plan, needed: Needed): Descent<Needed> {
  const isNeeded = (_: unknown, position: number): boolean => needed.has(plan.output[position].id);
  const output = plan.output.filter(isNeeded);
  switch (plan.kind) {
    case "scan":
      return {
        inputs: [],
        contexts: [],
        build: () => ({ ...plan, output, columns: plan.columns.filter(isNeeded) }),
      };
    case "project": {
      const expressions = plan.expressions.filter(isNeeded);
      return over(plan.child, reads(expressions), (child) => project(child, expressions, output));
    }
    case "expand": {
      const projections = plan.projections.map((row) => row.filter(isNeeded));
      return over(plan.child, reads(projections.flat()), (child) => ({
        ...plan,
        child,
        projections,
        output,
      }));
    }
    case "union":
      return {
        inputs: plan.children,
        contexts: plan.children.map((child) => idsOf(child.output.filter(isNeeded))),
        build: (children) => ({ kind: "union", children, output }),
      };
    case "aggregate":
      return pruneAggregate(plan, needed);
    case "join":
      return pruneJoin(plan, output);
    case "window":
      return pruneWindow(plan, needed);
    case "mapRows":
    case "check":
      return over(plan.child, idsOf(plan.child.output), (child) => ({ ...plan, child }));
    default:
      return passingColumns(plan, needed);
  }
}

function over(child: Plan, needed: Needed, build: (child: Plan) => Plan): Descent<Needed> {
  return { inputs: [child], contexts: [needed], build: ([pruned]) => build(pruned) };
}

function reads(expressions: readonly Expression[], ids: Set<number> = new Set()): Set<number> {
  for (const expression of expressions) {
    if (expression.kind === "attribute") ids.add(expression.id);
    else reads(childrenOf(expression), ids);
  }
  return ids;
}

/** For a node that outputs its input's columns, and then any that it adds. */
function passingColumns(plan: Extract<Plan, { child: Plan }>, needed: Needed): Descent<Needed> {
  const passed = idsOf(plan.child.output.filter(({ id }) => needed.has(id)));
  return over(plan.child, reads(expressionsOf(plan), passed), (child) => overInput(plan, child));
}

function pruneAggregate(plan: Aggregate, needed: Needed): Descent<Needed> {
  const keyCount = plan.keys.length;
  const isKept = plan.output.map(({ id }, position) => position < keyCount || needed.has(id));
  // An aggregate with no column at all would have nothing to make its one row of.
  if (!isKept.includes(true)) isKept[0] = true;
  const aggregates = plan.aggregates.filter((_, index) => isKept[keyCount + index]);
  const pruned = { ...plan, aggregates, output: plan.output.filter((_, position) => isKept[position]) };
  return over(plan.child, reads(expressionsOf(pruned)), (child) => ({ ...pruned, child }));
}

function pruneWindow(plan: Window, needed: Needed): Descent<Needed> {
  const results = plan.output.slice(plan.child.output.length);
  const functions = plan.functions.filter((_, index) => needed.has(results[index].id));
  if (functions.length === 0) return over(plan.child, needed, (child) => child);
  const output = [...plan.child.output, ...results.filter(({ id }) => needed.has(id))];
  return passingColumns({ ...plan, functions, output }, needed);
}

function pruneJoin(plan: Join, output: readonly Attribute[]): Descent<Needed> {
  const conditions = plan.condition ? [plan.condition] : [];
  const needed = reads(conditions, idsOf(output));
  return {
    inputs: [plan.left, plan.right],
    contexts: [needed, needed],
    build: ([left, right]) => ({ ...plan, ...join(plan.type, left, right, conditions) }),
  };
}
