import { SAME_COMPUTATION } from "../../functions/equivalence.js";
import { dependsOnHistory } from "../../optimizer/expressions/effects.js";
import { ExpressionKeys } from "../../plan/expression-key.js";
import { type Attribute, type Expression, literal, newAttribute } from "../../plan/expression.js";
import { referencesOf } from "../../plan/walk-expression.js";
import { INT } from "../../schema/data-type.js";
import { takes, threshold } from "../../verify/mode.js";
import { expressionsOf, mergeOf, type Reducer } from "../operators/aggregate/reducer.js";
import { expressionsIn } from "../operators/step.js";
import {
  aggregateNode,
  both,
  ORDER_SENSITIVE,
  predicate,
  stored,
  Unique,
  type WantedReducer,
} from "./aggregate-node.js";
import { type Physical, projectNode, stepNode, withColumns } from "./physical-plan.js";

/** With more sets of distinct values than this, a column for each on the rows of all costs more than their stages. */
const FEW_SETS = threshold("fewDistinctSets", 8, 2);

/**
 * Groups by the keys and the distinct values first, and then by the keys alone. With several sets of distinct
 * values, each row is first repeated for each set, and once for the other reducers, under the set's number.
 */
export function distinctAggregate(
  child: Physical,
  keys: readonly Expression[],
  wanted: readonly WantedReducer[],
  isLarge: () => boolean,
): Physical {
  const numbering = new ExpressionKeys(SAME_COMPUTATION);
  const values = new Unique<Expression>();
  const placeOf = (value: Expression): number => values.add(value, String(numbering.of(value)));
  const sets = new Unique<{ readonly places: ReadonlySet<number>; readonly filter?: Expression }>();
  const setOf = wanted.map(({ distinctOn, filter }) => {
    if (!distinctOn) return -1;
    const places = new Set(distinctOn.filter((value) => value.kind !== "literal").map(placeOf));
    return sets.add({ places, filter }, `${[...places].sort().join()} ${filter ? numbering.of(filter) : ""}`);
  });
  if (sets.items.length > 1 && takes("distinctSetsApart", sets.items.length > FEW_SETS))
    return setsApart(child, keys, wanted, setOf, isLarge);
  const plain = wanted.filter((reducer) => !reducer.distinctOn);
  const repeats =
    sets.items.length > 1 ||
    sets.items[0].filter ||
    plain.some(({ reduction }) => ORDER_SENSITIVE.has(reduction));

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
    if (!keys.some(dependsOnHistory) && isLarge()) {
      const groupings = projections.map((projection) => projection.slice(0, grouping.length));
      first = setBySet(child, groupings, plain, first.output);
    }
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

/**
 * The same groups from an aggregate for each set, which need not look at the columns of the others. `plain` are the
 * reducers of the last set, and the states of the others are null.
 */
function setBySet(
  child: Physical,
  groupings: readonly (readonly Expression[])[],
  plain: readonly Reducer[],
  columns: readonly Attribute[],
): Physical {
  const input = repeatable(child);
  const output = columns.map((column) => ({ ...column, nullable: true }));
  const children = groupings.map((grouping, set) => {
    const varying = grouping.filter(({ kind }) => kind !== "literal");
    const keys = varying.length > 0 ? varying : [literal(0, INT)];
    const groups = aggregateNode(input, keys, set === groupings.length - 1 ? plain : []);
    const states = output
      .slice(grouping.length)
      .map(({ type }, index) => groups.output[keys.length + index] ?? literal(null, type));
    const shown = grouping.map((key) => (key.kind === "literal" ? key : groups.output[varying.indexOf(key)]));
    return projectNode(groups, [...shown, ...states], output);
  });
  return { kind: "union", children, output };
}

/**
 * Aggregates each set by itself, so that no row is as wide as all sets, and then puts each group's states side by
 * side. On the way, the states of different sets share the columns of their type.
 */
function setsApart(
  child: Physical,
  keys: readonly Expression[],
  wanted: readonly WantedReducer[],
  setOf: readonly number[],
  isLarge: () => boolean,
): Physical {
  const { node, columns } = withColumns(child, keys);
  const input = repeatable(node);
  const groupKeys = columns.map((column) => input.output[column]);
  const slots = new Unique<Attribute>();
  const slotOf: number[] = [];
  const branches = [...new Set(setOf)].map((set) => {
    const places = [...wanted.keys()].filter((place) => setOf[place] === set);
    const reducers = places.map((place) => wanted[place]);
    const distinctOn = reducers.flatMap((reducer) => reducer.distinctOn ?? []);
    const read = [...referencesOf([...groupKeys, ...expressionsOf(reducers), ...distinctOn]).values()];
    const narrow = projectNode(input, read, read);
    const groups =
      set < 0
        ? aggregateNode(narrow, groupKeys, reducers)
        : distinctAggregate(narrow, groupKeys, reducers, isLarge);
    const states = new Map<number, Attribute>();
    groups.output.slice(keys.length).forEach((state, index) => {
      const slot = newAttribute("state", { type: state.type, nullable: true });
      let copy = 0;
      do slotOf[places[index]] = slots.add(slot, `${copy++} ${JSON.stringify(state.type)}`);
      while (states.has(slotOf[places[index]]));
      states.set(slotOf[places[index]], state);
    });
    return { set, groups, states };
  });
  const grouping = keys.map(({ type }) => newAttribute("key", { type, nullable: true }));
  const setColumn = newAttribute("set", { type: INT, nullable: false });
  const output = [...grouping, setColumn, ...slots.items];
  const children = branches.map(({ set, groups, states }) => {
    const padded = slots.items.map(({ type }, slot) => states.get(slot) ?? literal(null, type));
    return projectNode(
      groups,
      [...groups.output.slice(0, keys.length), literal(set, INT), ...padded],
      output,
    );
  });
  const merges = wanted.map((reducer, place): Reducer => {
    const merge = mergeOf(reducer, slots.items[slotOf[place]]);
    return { ...merge, filter: both(isSet(setColumn, setOf[place]), merge.filter) };
  });
  // Stored first, so that the many reducers are compiled for one pipeline and not for that of each set.
  return aggregateNode(stored({ kind: "union", children, output }), grouping, merges);
}

function isSet(column: Expression, set: number): Expression {
  return predicate("=", column, literal(set, INT));
}

/** The same rows for each of several readers. */
function repeatable(node: Physical): Physical {
  return isCheapToRepeat(node) ? node : stored(node);
}

/** Whether it only filters and projects a range or a cache, the same way each time, and so need not be stored. */
function isCheapToRepeat(root: Physical): boolean {
  let node = root;
  while (node.kind === "step" && ["filter", "project"].includes(node.operation.kind)) {
    if (expressionsIn(node.operation).some(dependsOnHistory)) return false;
    node = node.child;
  }
  return node.kind === "scan" && (node.source.kind === "range" || node.source.kind === "cached");
}
