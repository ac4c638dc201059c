import { type Expression, newAttribute } from "../../plan/expression.js";
import { BOOLEAN } from "../../schema/data-type.js";
import { threshold } from "../../verify/mode.js";
import { type Reducer, stateOf } from "../operators/aggregate/reducer.js";
import type { Physical } from "./physical-plan.js";

/** A reducer that may see only the first row for each distinct value of `distinctOn`. */
export interface WantedReducer extends Reducer {
  readonly distinctOn?: readonly Expression[];
}

export function predicate(name: string, ...args: Expression[]): Expression {
  return { kind: "call", name, args, type: BOOLEAN, nullable: true };
}

export function both(left: Expression | undefined, right: Expression | undefined): Expression | undefined {
  return left && right ? predicate("and", left, right) : (left ?? right);
}

/** A list that gives equal items one place. */
export class Unique<Item> {
  readonly items: Item[] = [];
  private readonly places = new Map<string, number>();

  add(item: Item, key: string): number {
    if (!this.places.has(key)) this.places.set(key, this.items.push(item) - 1);
    return this.places.get(key)!;
  }
}

export function aggregateNode(
  child: Physical,
  keys: readonly Expression[],
  reducers: readonly Reducer[],
): Physical {
  const output = [
    ...keys.map((key) => newAttribute(key.kind === "attribute" ? key.name : "key", key)),
    ...reducers.map((reducer) => newAttribute(reducer.reduction, stateOf(reducer, keys.length > 0))),
  ];
  return { kind: "aggregate", child, keys, reducers, output };
}

/** Computed once, for any number of readers. */
export function stored(child: Physical): Physical {
  return { kind: "shared", child, key: {}, output: child.output };
}

/** The reductions whose result depends on the order of their rows. */
export const ORDER_SENSITIVE: ReadonlySet<string> = new Set(["first", "last", "collect", "minBy", "maxBy"]);

/** From this many rows on, a plan with more stages is worth the rows that it saves. */
export const MANY_ROWS: number = threshold("manyAggregatedRows", 200_000, 30);
