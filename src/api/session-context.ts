import type { ViewLookup } from "../analyzer/environment.js";
import type { Backend } from "../backend/backend.js";
import type { Relation } from "../plan/relation.js";
import type { UnresolvedPlan } from "../plan/unresolved-plan.js";

/** A session's temporary views. Their names are not case-sensitive. */
export interface Views {
  get(name: string): Relation | undefined;
  /** Throws if the name is not valid, or if it is taken and `replace` is false. */
  create(name: string, relation: Relation, replace: boolean): void;
  /** Gives whether there was such a view. */
  drop(name: string): boolean;
}

/** What a Dataset needs of its session. */
export interface SessionContext {
  /** Reading this throws once the session is closed, so read it for each action. */
  readonly backend: Backend;
  readonly views: Views;
  readonly timeZone: string;
  /** A `scope` stands in place of the session's views. */
  analyze(plan: UnresolvedPlan, scope?: ViewLookup): Relation;
}
