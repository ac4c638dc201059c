import { newAttribute, type Attribute, type Expression } from "../../plan/expression.js";
import type { Relation } from "../../plan/relation.js";
import type { UnresolvedPlan } from "../../plan/unresolved-plan.js";
import { analyzeInput, type OuterQuery } from "../environment.js";
import { resolveIn, seesGroups, type Clause } from "../expressions/clause.js";
import { findName, inGroups } from "../expressions/columns.js";
import { Correlation } from "./correlation.js";

export interface AnalyzedSubquery {
  readonly relation: Relation;
  readonly correlation: Correlation;
  /** The attribute that stands for a value of the outer query. Its id is new, as the subquery may read the same table. */
  readonly standInFor: (value: Expression) => Attribute;
}

/** Analyzes a plan that may name whatever an expression in `around` may. */
export function analyzeSubquery(plan: UnresolvedPlan, around: Clause): AnalyzedSubquery {
  const clause: Clause = { ...around, parameters: undefined };
  const correlation = new Correlation();
  const standIns = new Map<Expression, Attribute>();
  const standInFor = (value: Expression): Attribute => {
    const standIn =
      standIns.get(value) ?? newAttribute(value.kind === "attribute" ? value.name : "outer", value);
    standIns.set(value, standIn);
    correlation.values.set(standIn.id, value);
    return standIn;
  };
  const outer: OuterQuery = {
    find: (path) => {
      const match = findName(path, clause);
      return match && { value: standInFor(inGroups(match.value, clause)), length: match.length };
    },
    columnsOf: (qualifier) =>
      clause.block.scope.columnsOf(qualifier).map((column) => standInFor(inGroups(column, clause))),
    aggregate: (call) => (seesGroups(clause.place) ? standInFor(resolveIn(clause, call)) : undefined),
    owns: (id) => correlation.values.has(id),
  };
  return { relation: analyzeInput(plan, { ...clause.block.environment, outer }), correlation, standInFor };
}
