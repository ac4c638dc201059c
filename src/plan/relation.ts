import type { Plan } from "./plan.js";

/** An analyzed Dataset: its plan, whose `output` is the schema, and what is needed to look up names in it. */
export interface Relation {
  readonly plan: Plan;
}
