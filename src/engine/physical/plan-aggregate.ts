import type { AggregateFunction } from "../../functions/definition.js";
import { SAME_COMPUTATION } from "../../functions/equivalence.js";
import { findFunction } from "../../functions/registry.js";
import { ExpressionKeys } from "../../plan/expression-key.js";
import { type AggregateCall, type Expression, newAttribute } from "../../plan/expression.js";
import type { Aggregate } from "../../plan/plan.js";
import type { Settings } from "../../plan/settings.js";
import { type FinishCall, aggregateSite } from "../expressions/finish-call.js";
import { resultOf } from "../operators/aggregate/reducer.js";
import { aggregateNode, both, MANY_ROWS, Unique, type WantedReducer } from "./aggregate-node.js";
import { type Physical, type PlannerContext, projectNode } from "./physical-plan.js";
import { distinctAggregate } from "./plan-distinct.js";
import { finestFirst } from "./plan-grouping-sets.js";

export function reducersOf(call: AggregateCall, settings: Settings): WantedReducer[] {
  const definition = findFunction(call.name) as AggregateFunction;
  return definition.parts(aggregateSite(call, settings)).map(({ reduction, args, filter, distinct }) => {
    const distinctOn = call.distinct ? [...call.args, ...args] : distinct ? args : undefined;
    const ignoresRepeats = reduction === "min" || reduction === "max";
    return {
      reduction,
      args,
      filter: both(call.filter, filter),
      distinctOn: ignoresRepeats ? undefined : distinctOn,
    };
  });
}

/** The aggregate's value, from the results of its reducers. */
export function finishOf(call: AggregateCall, results: readonly Expression[]): Expression {
  const { name, type, nullable } = call;
  if (!(findFunction(name) as AggregateFunction).finish) return results[0];
  // The arguments are only looked at, never computed, so a closure among them must not travel with the call.
  const shapeOf = (arg: Expression): Expression => (arg.kind === "literal" ? arg : newAttribute("", arg));
  const withinGroup = call.withinGroup?.map((order) => ({ ...order, child: shapeOf(order.child) }));
  const finishes = { ...call, args: call.args.map(shapeOf), filter: undefined, withinGroup };
  return { kind: "call", name, args: results, type, nullable, finishes } satisfies FinishCall as Expression;
}

export function planAggregate(
  plan: Aggregate,
  child: Physical,
  { settings, rowsOf }: Pick<PlannerContext, "settings" | "rowsOf">,
): Physical {
  const keys = new ExpressionKeys(SAME_COMPUTATION);
  const spell = (expressions?: readonly Expression[]): string =>
    expressions?.map((each) => keys.of(each)).join() ?? "-";
  const wanted = new Unique<WantedReducer>();
  const places = plan.aggregates.map((call) =>
    reducersOf(call, settings).map((reducer) => {
      const { reduction, args, filter, distinctOn } = reducer;
      return wanted.add(
        reducer,
        `${reduction} ${spell(args)} ${spell(filter && [filter])} ${spell(distinctOn)}`,
      );
    }),
  );
  const isLarge = (): boolean => rowsOf(plan.child) >= MANY_ROWS;
  const node = wanted.items.some((reducer) => reducer.distinctOn)
    ? distinctAggregate(child, plan.keys, wanted.items, isLarge)
    : {
        ...(finestFirst(child, plan.keys, wanted.items, isLarge) ??
          aggregateNode(child, plan.keys, wanted.items)),
        groups: () => rowsOf(plan),
      };
  const resultAt = (place: number): Expression =>
    resultOf(wanted.items[place], node.output[plan.keys.length + place]);
  const results = plan.aggregates.map((call, index) => finishOf(call, places[index].map(resultAt)));
  return projectNode(node, [...node.output.slice(0, plan.keys.length), ...results], plan.output);
}
