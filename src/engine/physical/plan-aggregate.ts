import type { AggregateFunction } from "../../functions/definition.js";
import { findFunction } from "../../functions/registry.js";
import {
  type AggregateCall,
  type Attribute,
  type Expression,
  literal,
  newAttribute,
} from "../../plan/expression.js";
import type { Aggregate } from "../../plan/plan.js";
import type { Settings } from "../../plan/settings.js";
import { referencesOf } from "../../plan/walk-expression.js";
import { BOOLEAN, INT } from "../../schema/data-type.js";
import { type Reducer, expressionsOf, mergeOf, resultOf, stateOf } from "../aggregate/reducer.js";
import { ExpressionKeys } from "../codegen/expression-key.js";
import { type FinishCall, aggregateSite } from "../codegen/finish-call.js";
import { type Physical, projectNode, stepNode } from "./physical-plan.js";

/** A reducer that may see only the first row for each distinct value of `distinctOn`. */
interface WantedReducer extends Reducer {
  readonly distinctOn?: readonly Expression[];
}

function test(name: string, ...args: Expression[]): Expression {
  return { kind: "call", name, args, type: BOOLEAN, nullable: true };
}

function both(left: Expression | undefined, right: Expression | undefined): Expression | undefined {
  return left && right ? test("and", left, right) : (left ?? right);
}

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

/** A list that gives equal items one place. */
class Unique<Item> {
  readonly items: Item[] = [];
  private readonly places = new Map<string, number>();

  add(item: Item, key: string): number {
    if (!this.places.has(key)) this.places.set(key, this.items.push(item) - 1);
    return this.places.get(key)!;
  }
}

export function planAggregate(
  plan: Aggregate,
  child: Physical,
  settings: Settings,
  groups: () => number,
): Physical {
  const keys = new ExpressionKeys();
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
  const node = wanted.items.some((reducer) => reducer.distinctOn)
    ? distinctAggregate(child, plan.keys, wanted.items, keys)
    : { ...aggregateNode(child, plan.keys, wanted.items), groups };
  const resultAt = (place: number): Expression =>
    resultOf(wanted.items[place], node.output[plan.keys.length + place]);
  const results = plan.aggregates.map((call, index) => finishOf(call, places[index].map(resultAt)));
  return projectNode(node, [...node.output.slice(0, plan.keys.length), ...results], plan.output);
}

function aggregateNode(child: Physical, keys: readonly Expression[], reducers: readonly Reducer[]): Physical {
  const output = [
    ...keys.map((key) => newAttribute(key.kind === "attribute" ? key.name : "key", key)),
    ...reducers.map((reducer) => newAttribute(reducer.reduction, stateOf(reducer, keys.length > 0))),
  ];
  return { kind: "aggregate", child, keys, reducers, output };
}

const ORDER_SENSITIVE: ReadonlySet<string> = new Set(["first", "last", "collect", "minBy", "maxBy"]);

/**
 * Groups by the keys and the distinct values first, and then by the keys alone. With several sets of distinct
 * values, each row is first repeated for each set, and once for the other reducers, under the set's number.
 */
function distinctAggregate(
  child: Physical,
  keys: readonly Expression[],
  wanted: readonly WantedReducer[],
  numbering: ExpressionKeys,
): Physical {
  const values = new Unique<Expression>();
  const placeOf = (value: Expression): number => values.add(value, String(numbering.of(value)));
  const sets = new Unique<{ readonly places: ReadonlySet<number>; readonly filter?: Expression }>();
  const setOf = wanted.map(({ distinctOn, filter }) => {
    if (!distinctOn) return -1;
    const places = new Set(distinctOn.filter((value) => value.kind !== "literal").map(placeOf));
    return sets.add({ places, filter }, `${[...places].sort().join()} ${filter ? numbering.of(filter) : ""}`);
  });
  const plain = wanted.filter((reducer) => !reducer.distinctOn);
  const repeats =
    sets.items.length > 1 ||
    sets.items[0].filter ||
    plain.some(({ reduction }) => ORDER_SENSITIVE.has(reduction));
  const isSet = (column: Expression, set: number): Expression => test("=", column, literal(set, INT));

  let first: Physical;
  if (repeats) {
    const read = [...referencesOf(expressionsOf(plain)).values()];
    const nothing = ({ type }: Expression): Expression => literal(null, type);
    const only = (filter: Expression | undefined, value: Expression): Expression =>
      filter
        ? { kind: "call", name: "when", args: [filter, value], type: value.type, nullable: true }
        : value;
    const projections = sets.items.map(({ places, filter }, set) => [
      ...keys,
      ...values.items.map((value, place) => (places.has(place) ? only(filter, value) : nothing(value))),
      only(filter, literal(set, INT)),
      ...read.map(nothing),
    ]);
    if (plain.length > 0)
      projections.push([...keys, ...values.items.map(nothing), literal(-1, INT), ...read]);
    const grouping = [...keys, ...values.items, literal(0, INT)].map(({ type }) =>
      newAttribute("key", { type, nullable: true }),
    );
    const expanded = stepNode(child, { kind: "expand", projections }, [...grouping, ...read]);
    const guarded = plain.map((reducer) => ({
      ...reducer,
      filter: both(isSet(grouping.at(-1)!, -1), reducer.filter),
    }));
    first = aggregateNode(expanded, grouping, guarded);
  } else
    first = aggregateNode(
      child,
      [...keys, ...(values.items.length > 0 ? values.items : [literal(0, INT)])],
      plain,
    );

  const states: Attribute[] = first.output.slice(first.output.length - plain.length);
  const setColumn = first.output[keys.length + values.items.length];
  const reducers = wanted.map((reducer, index): Reducer => {
    if (!reducer.distinctOn) return mergeOf(reducer, states.shift()!);
    const args = reducer.args.map((arg) =>
      arg.kind === "literal" ? arg : first.output[keys.length + placeOf(arg)],
    );
    return {
      reduction: reducer.reduction,
      args,
      filter: repeats ? isSet(setColumn, setOf[index]) : undefined,
    };
  });
  return aggregateNode(first, first.output.slice(0, keys.length), reducers);
}
