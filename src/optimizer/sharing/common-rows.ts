import { SAME_MEANING } from "../../functions/equivalence.js";
import { ExpressionKeys } from "../../plan/expression-key.js";
import type { Expression } from "../../plan/expression.js";
import { allOf, anyOf } from "../../plan/logic.js";
import { idsOf } from "../../plan/nodes.js";
import { inputsOf, type Plan } from "../../plan/plan.js";
import { inputsOfCall } from "../../plan/rebuild.js";
import { conjunct, readsOnly, worthChecking, type Conjunct } from "../conjunct.js";
import { idsReadBy } from "../expressions/columns.js";
import { impliedOn } from "../expressions/disjunctions.js";
import { isHarmless } from "../expressions/effects.js";
import { replaceColumns } from "../expressions/nulls.js";

/** What one consumer wants of a subplan. */
export interface Demand {
  readonly plan: Plan;
  readonly conjuncts: readonly Conjunct[];
  /** Ids of columns. */
  readonly needed: ReadonlySet<number>;
}

/** What several consumers want together, in terms of the first one's plan. */
export interface CommonRows {
  readonly conditions: readonly Expression[];
  readonly positions: readonly number[];
  /** Whether the conditions narrow every column that some one consumer narrows. */
  readonly isAsSelective: boolean;
}

const SEARCH_DEPTH = 20;

/** Nothing, if one computation for all could raise an error that none of theirs would. */
export function commonRows(demands: readonly Demand[]): CommonRows | undefined {
  const [{ plan }] = demands;
  const keys = new ExpressionKeys(SAME_MEANING);
  const early = earlyColumns(plan);
  const all = demands.map((demand) => conjunctsOver(plan, demand));
  if (plan.kind !== "join" && all.flat().some((each) => !each.harmless && readsOnly(each, early)))
    return undefined;
  const stated = all.map((conjuncts) => conjuncts.filter(({ harmless }) => harmless));
  const spelled = stated.map((conjuncts) => new Set(conjuncts.map(({ expression }) => keys.of(expression))));
  const isCommon = ({ expression }: Conjunct): boolean =>
    spelled.every((own) => own.has(keys.of(expression)));
  const own = stated.map((conjuncts) =>
    conjuncts.filter((each) => !isCommon(each) && readsOnly(each, early)),
  );

  const readers = plan.output.map(
    (_, position) => demands.filter((demand) => demand.needed.has(demand.plan.output[position].id)).length,
  );
  const positions = readers.flatMap((count, position) => (count > 0 ? [position] : []));
  const isSafe = (position: number): boolean =>
    readers[position] === demands.length || cannotFail(plan, plan.output[position].id, SEARCH_DEPTH);
  if (own.some(({ length }) => length > 0) && !positions.every(isSafe)) return undefined;

  const conditions = stated[0].filter(isCommon).map(({ expression }) => expression);
  if (own.some(({ length }) => length === 0)) return { conditions, positions, isAsSelective: true };
  const branches = new Map(
    own.map((conjuncts) => {
      const branch = allOf(conjuncts.map(({ expression }) => expression))!;
      return [keys.of(branch), branch];
    }),
  );
  const either = anyOf([...branches.values()]);
  const narrowed = own.map((conjuncts) => new Set(conjuncts.flatMap(({ ids }) => ids)));
  const isAsSelective = narrowed.some((ids) =>
    [...ids].every((id) => narrowed.every((each) => each.has(id))),
  );
  // A condition on one column goes further down than one on several.
  const implied =
    plan.kind === "scan" || plan.kind === "join" || idsReadBy(either).length < 2
      ? []
      : [...narrowed[0]].flatMap((id) => impliedOn(either, new Set([id])) ?? []);
  return { conditions: [...conditions, ...implied, either], positions, isAsSelective };
}

function conjunctsOver({ output }: Plan, { plan, conjuncts }: Demand): readonly Conjunct[] {
  const columns = new Map(plan.output.map(({ id }, position) => [id, output[position]]));
  return worthChecking(conjuncts).map(({ expression }) =>
    conjunct(replaceColumns(expression, ({ id }) => columns.get(id))),
  );
}

/** The columns on which a condition saves the node work. */
function earlyColumns(plan: Plan): Set<number> {
  if (plan.kind === "aggregate") return idsOf(plan.output.slice(0, plan.keys.length));
  if (plan.kind === "window") return idsOf(plan.partitionBy.filter((key) => key.kind === "attribute"));
  return idsOf(plan.output);
}

/** Whether a column can be computed for more rows than it is wanted for, with no new error. */
function cannotFail(plan: Plan, id: number, depth: number): boolean {
  if (plan.kind === "scan" || depth === 0) return depth > 0;
  const position = plan.output.findIndex((column) => column.id === id);
  const isSafe = (child: Plan, expression: Expression): boolean =>
    isHarmless(expression) && idsReadBy(expression).every((read) => cannotFail(child, read, depth - 1));
  if (plan.kind === "project") return isSafe(plan.child, plan.expressions[position]);
  if (plan.kind === "aggregate") {
    if (position < plan.keys.length) return true;
    const call = plan.aggregates[position - plan.keys.length];
    return call.name === "count" && inputsOfCall(call).every((input) => isSafe(plan.child, input));
  }
  if (plan.kind === "union" || plan.kind === "expand") return false;
  const input = inputsOf(plan).find(({ output }) => output.some((column) => column.id === id));
  return input !== undefined && cannotFail(input, id, depth - 1);
}
