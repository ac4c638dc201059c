import { SAME_MEANING } from "../functions/equivalence.js";
import { ExpressionKeys } from "../plan/expression-key.js";
import type { Expression } from "../plan/expression.js";
import { allOf, conjunctsOf } from "../plan/logic.js";
import { filter, limit } from "../plan/nodes.js";
import type { Plan } from "../plan/plan.js";
import { idsReadBy } from "./expressions/columns.js";
import { isCheap } from "./expressions/cost.js";
import { factorDisjunction } from "./expressions/disjunctions.js";
import { isHarmless } from "./expressions/effects.js";
import { overColumns } from "./expressions/nulls.js";

/**
 * One of the conditions that a row must meet. In a list, each is evaluated only on rows that met those before
 * it, which is what keeps `x <> 0 AND 10 / x > 1` from failing.
 */
export interface Conjunct {
  readonly expression: Expression;
  /** The ids of the columns that it reads. */
  readonly ids: readonly number[];
  readonly harmless: boolean;
  /**
   * `implied` follows from a condition that is checked higher up, and is worth checking early.
   * `known` follows too, but is not worth checking: it only tells an outer join that its padding is useless.
   */
  readonly role: "required" | "implied" | "known";
}

export function conjunct(expression: Expression, role: Conjunct["role"] = "required"): Conjunct {
  return { expression, ids: idsReadBy(expression), harmless: isHarmless(expression), role };
}

export function splitCondition(condition: Expression | undefined): Conjunct[] {
  return conjunctsOf(condition)
    .flatMap(factorDisjunction)
    .filter((term) => term.kind !== "literal" || term.value !== true)
    .map((term) => conjunct(term));
}

export function isNeverTrue({ expression, role }: Conjunct): boolean {
  return role !== "known" && expression.kind === "literal" && expression.value !== true;
}

export function readsOnly({ ids }: Conjunct, available: ReadonlySet<number>): boolean {
  return ids.every((id) => available.has(id));
}

/** Splits conjuncts into those that `move` takes and those that stay. One that may fail never overtakes another. */
export function sink(
  conjuncts: readonly Conjunct[],
  move: (conjunct: Conjunct) => Conjunct | undefined,
): { moved: Conjunct[]; stayed: Conjunct[] } {
  const moved: Conjunct[] = [];
  const stayed: Conjunct[] = [];
  for (const each of conjuncts) {
    const result = each.harmless || stayed.length === 0 ? move(each) : undefined;
    if (result) moved.push(result);
    else if (each.role !== "known") stayed.push(each);
  }
  return { moved, stayed };
}

/** The conjuncts that are worth checking, without implied ones that repeat another. */
export function worthChecking(conjuncts: readonly Conjunct[]): readonly Conjunct[] {
  if (conjuncts.every(({ role }) => role === "required")) return conjuncts;
  const expressionKeys = new ExpressionKeys(SAME_MEANING);
  const required = conjuncts.filter(({ role }) => role === "required");
  const seen = new Set(required.map(({ expression }) => expressionKeys.of(expression)));
  return conjuncts.filter(({ role, expression }) => {
    if (role !== "implied") return role === "required";
    const number = expressionKeys.of(expression);
    return !seen.has(number) && seen.add(number);
  });
}

/** Only those before the first that may fail can change places. */
function cheapestFirst(conjuncts: readonly Conjunct[]): readonly Conjunct[] {
  const fixed = conjuncts.findIndex(({ harmless }) => !harmless);
  const free = fixed < 0 ? conjuncts : conjuncts.slice(0, fixed);
  const costly = new Set(free.filter(({ expression }) => !isCheap(expression)));
  return [...free.filter((each) => !costly.has(each)), ...costly, ...conjuncts.slice(free.length)];
}

/** The plan under filters that check the conjuncts. */
export function filtered(plan: Plan, conjuncts: readonly Conjunct[]): Plan {
  if (conjuncts.some(isNeverTrue)) return limit(plan, 0);
  let result = plan;
  let group: Expression[] = [];
  for (const { expression, harmless } of cheapestFirst(worthChecking(conjuncts))) {
    if (expression.kind === "literal") continue;
    // AND goes on to its right side when its left is null, and a filter of its own does not.
    if (!harmless && group.some(({ nullable }) => nullable)) {
      result = filter(result, allOf(group));
      group = [];
    }
    group.push(overColumns(expression, result.output));
  }
  return filter(result, allOf(group));
}
