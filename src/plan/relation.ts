import type { Attribute } from "./expression.js";
import type { Plan } from "./plan.js";
import type { Select } from "./unresolved-plan.js";

export interface RelationInput {
  readonly relation: Relation;
  /** The new ids of those of its columns that could not keep their own. */
  readonly renamed?: ReadonlyMap<number, number>;
}

/** An analyzed Dataset: its plan, whose `output` is the schema, and what is needed to look up names in it. */
export interface Relation {
  readonly plan: Plan;
  /** The name of the table or alias that a column came from, by the column's id. */
  readonly qualifiers?: ReadonlyMap<number, string>;
  /** The original keys of a join on names. They are not in `output`, but a qualified name reaches them. */
  readonly hidden?: readonly Attribute[];
  /** What it was made from, by which `ds.col("x")` finds its side of a self-join. */
  readonly inputs?: readonly RelationInput[];
  /** Whether a filter or a sort above it may name columns that only its input has. */
  readonly transparent?: boolean;
  /** The aggregation that made it, which a filter or a sort above it may add aggregates to. */
  readonly aggregation?: Select;
  /** The number of transformations stacked on its deepest source. */
  readonly depth?: number;
}
