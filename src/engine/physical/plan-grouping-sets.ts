import { SAME_COMPUTATION } from "../../functions/equivalence.js";
import { dependsOnHistory } from "../../optimizer/expressions/effects.js";
import { ExpressionKeys } from "../../plan/expression-key.js";
import { type Attribute, type Expression, type Literal, literal } from "../../plan/expression.js";
import { referencesOf } from "../../plan/walk-expression.js";
import { INT } from "../../schema/data-type.js";
import { takes } from "../../verify/mode.js";
import { expressionsOf, mergeOf, type Reducer } from "../operators/aggregate/reducer.js";
import { aggregateNode, ORDER_SENSITIVE, stored, Unique } from "./aggregate-node.js";
import { type Physical, projectNode, stepNode } from "./physical-plan.js";

/**
 * Grouping sets repeat each row for each set. This groups by all of their columns first, and makes the sets
 * from those groups. It gives `undefined` if the child is no such repetition, or if that could change a result.
 */
export function finestFirst(
  child: Physical,
  keys: readonly Expression[],
  reducers: readonly Reducer[],
  isLarge: () => boolean,
): Physical | undefined {
  if (child.kind !== "step" || child.operation.kind !== "expand") return undefined;
  const { projections } = child.operation;
  const valuesOf = (column: Expression): Expression[] => {
    const position = child.output.findIndex(({ id }) => column.kind === "attribute" && id === column.id);
    return projections.map((values) => values[position]);
  };
  const passes = (column: Attribute): boolean =>
    valuesOf(column).every((value) => value.kind === "attribute" && value.id === column.id);
  const read = expressionsOf(reducers);
  const isMovable =
    keys.every((key) => key.kind === "attribute") &&
    [...referencesOf(read).values()].every(passes) &&
    !reducers.some(({ reduction }) => ORDER_SENSITIVE.has(reduction)) &&
    ![...read, ...projections.flat()].some(dependsOnHistory);
  if (!isMovable || !takes("finestGroupsFirst", isLarge())) return undefined;

  const numbering = new ExpressionKeys(SAME_COMPUTATION);
  const finest = new Unique<Expression>();
  const places = keys.map((key) =>
    valuesOf(key).map((value) =>
      value.kind === "literal" ? value : finest.add(value, String(numbering.of(value))),
    ),
  );
  if (finest.items.length === 0) return undefined;
  const groups = aggregateNode(child.child, finest.items, reducers);
  const states = groups.output.slice(finest.items.length);
  const sets = projections.map((_, set): GroupingSet => places.map((column) => column[set]));
  const repeated = sets.map((set) => [...keysOf(set, (place) => groups.output[place]), ...states]);
  const expanded = stepNode(groups, { kind: "expand", projections: repeated }, [...keys, ...states]);
  const merged = aggregateNode(expanded, keys, mergesOf(reducers, states));
  if (sets.length > MOST_CHAINED_SETS || !areApart(sets) || !takes("chainedGroupingSets")) return merged;
  return { kind: "union", children: chained(groups, sets, reducers, merged.output), output: merged.output };
}

/** For each key, a constant or a place among the finest groups' keys. */
type GroupingSet = readonly (Literal | number)[];

/** Each set that is aggregated by itself costs a stage. */
const MOST_CHAINED_SETS = 16;

function keysOf(set: GroupingSet, columnAt: (place: number) => Expression): Expression[] {
  return set.map((key) => (typeof key === "number" ? columnAt(key) : key));
}

function mergesOf(reducers: readonly Reducer[], states: readonly Attribute[]): Reducer[] {
  return reducers.map((reducer, index) => mergeOf(reducer, states[index]));
}

/** Whether some constant, such as the grouping id, keeps the groups of any two sets apart. */
function areApart(sets: readonly GroupingSet[]): boolean {
  const numberOf = (key: Literal | number): number =>
    typeof key !== "number" && typeof key.value === "number" ? key.value : NaN;
  return sets.every((set, index) =>
    sets
      .slice(0, index)
      .every((other) => set.some((key, at) => Math.abs(numberOf(key) - numberOf(other[at])) > 0)),
  );
}

/** The groups of each set, made from those of the coarsest other set that has all of its keys. */
function chained(
  finest: Physical,
  sets: readonly GroupingSet[],
  reducers: readonly Reducer[],
  output: readonly Attribute[],
): Physical[] {
  const statesOf = (node: Physical): Attribute[] => node.output.slice(node.output.length - reducers.length);
  const all = Array.from({ length: finest.output.length - reducers.length }, (_, place) => place);
  const levels = [{ places: all, node: stored(finest) }];
  const placesOf = sets.map((set) => all.filter((place) => set.includes(place)));
  const coarsestWith = (places: readonly number[]): (typeof levels)[number] =>
    levels.findLast((level) => places.every((place) => level.places.includes(place)))!;
  for (const places of placesOf.toSorted((left, right) => right.length - left.length)) {
    const source = coarsestWith(places);
    if (source.places.length === places.length) continue;
    const keys = places.map((place) => source.node.output[source.places.indexOf(place)]);
    // Without any key, there would be a group even if there were no rows.
    const groups = aggregateNode(
      source.node,
      keys.length > 0 ? keys : [literal(0, INT)],
      mergesOf(reducers, statesOf(source.node)),
    );
    levels.push({ places, node: stored(groups) });
  }
  return sets.map((set, index) => {
    const { places, node } = coarsestWith(placesOf[index]);
    return projectNode(
      node,
      [...keysOf(set, (place) => node.output[places.indexOf(place)]), ...statesOf(node)],
      output,
    );
  });
}
