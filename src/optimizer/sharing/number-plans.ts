import { sameData } from "../../plan/expression-key.js";
import type { Attribute } from "../../plan/expression.js";
import { inputsOf, type Plan } from "../../plan/plan.js";
import type { Source } from "../../plan/source.js";
import { nodeDependsOnHistory } from "../expressions/effects.js";
import { rereadableScan } from "../rereadable.js";
import { foldUp } from "../traverse.js";

/** A node is compared with no more than this many others of its shape. */
const MOST_RIVALS = 16;

/** Members that hold users' values or types, in which an `id` or a `name` means nothing special. */
const OPAQUE: ReadonlySet<string> = new Set(["value", "type", "metadata"]);
const INPUTS: ReadonlySet<string> = new Set(["child", "left", "right", "children"]);

/** Gives two nodes one number if they differ only in the ids and names of columns. Inputs have lower numbers. */
export function numberPlans(root: Plan): Map<Plan, number> {
  const numbers = new Map<Plan, number>();
  const byShape = new Map<string, Plan[]>();
  const sources = new Map<unknown, number>();
  const numberOf = (plan: Plan, inputs: number[]): number => {
    if (plan.kind === "scan" && !sources.has(identityOf(plan.source)))
      sources.set(identityOf(plan.source), sources.size);
    const below = plan.kind === "scan" ? sources.get(identityOf(plan.source)) : inputs.join();
    const shape = `${plan.kind} ${plan.output.length} ${below}`;
    const rivals = byShape.get(shape) ?? [];
    const like = rivals.find((rival) => areAlike(rival, plan));
    if (like) return numbers.get(like)!;
    byShape.set(shape, [plan, ...rivals].slice(0, MOST_RIVALS));
    return numbers.size;
  };
  foldUp(root, numberOf, numbers);
  return numbers;
}

/** What is the same for two sources of the same rows. */
export function identityOf(source: Source): unknown {
  return source.kind === "cached" ? source.id : source;
}

/** Whether computing the plan a second time would give the same rows, and have no effect. */
export function isRepeatable(root: Plan, known: Map<Plan, boolean>): boolean {
  const isPure = (plan: Plan): boolean =>
    plan.kind === "scan"
      ? rereadableScan(plan) !== undefined
      : plan.kind !== "mapRows" && plan.kind !== "check" && !nodeDependsOnHistory(plan);
  return foldUp(root, (plan, inputs) => !inputs.includes(false) && isPure(plan), known);
}

/** Whether two nodes of one kind do the same with inputs that are alike. */
function areAlike(first: Plan, second: Plan): boolean {
  const [forth, back] = [new Map<number, number>(), new Map<number, number>()];
  const pair = (one: Attribute, other: Attribute): boolean => {
    if (!forth.has(one.id) && !back.has(other.id)) {
      forth.set(one.id, other.id);
      back.set(other.id, one.id);
    }
    return forth.get(one.id) === other.id;
  };
  const sameType = (one: Attribute, other: Attribute): boolean =>
    one.nullable === other.nullable && sameData(one.type, other.type);
  const same = (one: unknown, other: unknown): boolean => {
    if (typeof one !== "object" || typeof other !== "object" || !one || !other) return Object.is(one, other);
    const [left, right] = [one, other] as Record<string, unknown>[];
    if (left.kind === "attribute" && right.kind === "attribute")
      return pair(one as Attribute, other as Attribute) && sameType(one as Attribute, other as Attribute);
    return Object.keys({ ...left, ...right }).every((member) =>
      (OPAQUE.has(member) ? sameData : same)(left[member], right[member]),
    );
  };
  const others = inputsOf(second);
  const pairsInputs = ({ output }: Plan, input: number): boolean =>
    output.every((column, position) => pair(column, others[input].output[position]));
  // The branches of a union are read by position, and may have ids in common.
  if (first.kind !== "union" && !inputsOf(first).every(pairsInputs)) return false;
  const [one, other] = [first, second] as unknown as Record<string, unknown>[];
  return Object.keys({ ...one, ...other }).every((member) =>
    member === "output"
      ? first.output.every((column, position) => sameType(column, second.output[position]))
      : member === "source" || INPUTS.has(member) || same(one[member], other[member]),
  );
}
