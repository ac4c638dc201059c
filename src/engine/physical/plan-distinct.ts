import { dependsOnHistory } from "../../optimizer/expressions/effects.js";
import { type Attribute, type Expression, literal, newAttribute } from "../../plan/expression.js";
import { referencesOf } from "../../plan/walk-expression.js";
import { INT } from "../../schema/data-type.js";
import { expressionsOf, mergeOf, type Reducer } from "../aggregate/reducer.js";
import { ExpressionKeys } from "../codegen/expression-key.js";
import { expressionsIn } from "../operators/step.js";
import {
  aggregateNode,
  both,
  ORDER_SENSITIVE,
  predicate,
  Unique,
  type WantedReducer,
} from "./aggregate-node.js";
import { type Physical, projectNode, stepNode } from "./physical-plan.js";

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
  const numbering = new ExpressionKeys();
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
  const isSet = (column: Expression, set: number): Expression => predicate("=", column, literal(set, INT));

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
  const input: Physical = isCheapToRepeat(child)
    ? child
    : { kind: "shared", child, key: {}, output: child.output };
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

/** Whether it only filters and projects a range or a cache, the same way each time, and so need not be stored. */
function isCheapToRepeat(root: Physical): boolean {
  let node = root;
  while (node.kind === "step" && ["filter", "project"].includes(node.operation.kind)) {
    if (expressionsIn(node.operation).some(dependsOnHistory)) return false;
    node = node.child;
  }
  return node.kind === "scan" && (node.source.kind === "range" || node.source.kind === "cached");
}
