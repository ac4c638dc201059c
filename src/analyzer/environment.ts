import type { Attribute } from "../plan/expression.js";
import type { Relation } from "../plan/relation.js";
import type { Settings } from "../plan/settings.js";
import type { UnresolvedCall } from "../plan/unresolved-expression.js";
import type { UnresolvedPlan } from "../plan/unresolved-plan.js";
import type { Match } from "./names/scope.js";

export interface ViewLookup {
  /** The view of that name. */
  view(name: string): Relation | undefined;
  /** All their names, if they are those that `withViews` was given. */
  readonly names?: readonly string[];
}

export interface AnalyzerContext extends ViewLookup {
  readonly settings: Settings;
}

/** The query around a subquery. Each of its values stands in the subquery as an attribute of its own. */
export interface OuterQuery {
  find(path: readonly string[]): Match | undefined;
  /** The columns of one of its tables, for `table.*`. */
  columnsOf(qualifier: string): Attribute[];
  /** Resolves an aggregate of the outer query's columns there, or gives `undefined` if it allows none. */
  aggregate(call: UnresolvedCall): Attribute | undefined;
  /** Whether an attribute stands for one of its values. */
  owns(id: number): boolean;
}

/** What a plan can see besides its input. */
export interface Environment {
  readonly context: AnalyzerContext;
  readonly settings: Settings;
  /** Common table expressions, by lower-case name. */
  readonly tables?: ReadonlyMap<string, Relation>;
  readonly outer?: OuterQuery;
  readonly analyze: (plan: UnresolvedPlan, environment: Environment) => Relation;
}

export function analyzeInput(plan: UnresolvedPlan, environment: Environment): Relation {
  return environment.analyze(plan, environment);
}
