import type { Field } from "../schema/data-type.js";
import type { JoinType, MapRows, Sample } from "./plan.js";
import type { Relation } from "./relation.js";
import type { Source } from "./source.js";
import type { UnresolvedCall, UnresolvedExpression, UnresolvedSortOrder } from "./unresolved-expression.js";

type Expressions = readonly UnresolvedExpression[];

interface Unary<Kind extends string> {
  readonly kind: Kind;
  readonly child: UnresolvedPlan;
}

type UnresolvedLeaf =
  | { readonly kind: "analyzed"; readonly relation: Relation }
  | { readonly kind: "source"; readonly source: Source; readonly fields: readonly Field[] }
  /** A CTE or a temporary view. */
  | { readonly kind: "table"; readonly name: readonly string[] }
  /** The input of a SELECT without FROM. */
  | { readonly kind: "oneRow" }
  | { readonly kind: "values"; readonly rows: readonly Expressions[] }
  /** `range(10)` or a generator, in FROM. */
  | { readonly kind: "tableFunction"; readonly call: UnresolvedCall };

export type Grouping =
  | { readonly kind: "all" }
  /** `sets` holds positions in `keys`; ROLLUP and CUBE are spelled out as sets. */
  | { readonly kind: "keys"; readonly keys: Expressions; readonly sets?: readonly (readonly number[])[] };

/** `select`, `groupBy().agg()` and one SQL query block, whose clauses can see each other's names. */
export interface Select extends Unary<"select"> {
  readonly items: Expressions;
  readonly distinct?: boolean;
  readonly grouping?: Grouping;
  readonly having?: UnresolvedExpression;
  /** A filter that comes after the window functions. */
  readonly qualify?: UnresolvedExpression;
  readonly orderBy?:
    readonly UnresolvedSortOrder[] | { readonly all: Omit<UnresolvedSortOrder, "kind" | "child"> };
  /** Whether an integer in GROUP BY or ORDER BY is a position in `items`, as it is in SQL. */
  readonly ordinals?: boolean;
}

export interface UnresolvedJoin {
  readonly kind: "join";
  readonly left: UnresolvedPlan;
  readonly right: UnresolvedPlan;
  readonly type: JoinType;
  readonly on?: UnresolvedExpression;
  readonly using?: readonly string[] | "natural";
  /** Whether the right side may name the left side's columns. */
  readonly lateral?: boolean;
  /** Appended to the names of right-side columns that the left side has too. */
  readonly suffix?: string;
}

export interface SetOperation {
  readonly kind: "setOperation";
  readonly operator: "union" | "intersect" | "except";
  readonly all: boolean;
  /** `auto` is by name when both sides have the same set of names, and otherwise by position. */
  readonly match: "position" | "name" | "nameAllowingMissing" | "auto";
  readonly left: UnresolvedPlan;
  readonly right: UnresolvedPlan;
}

export interface Pivot extends Unary<"pivot"> {
  /** Absent in SQL, which groups by every column that the clause does not use. */
  readonly keys?: Expressions;
  readonly column: UnresolvedExpression;
  readonly values: Expressions;
  readonly aggregates: Expressions;
}

export interface Unpivot extends Unary<"unpivot"> {
  readonly ids?: Expressions;
  /** The columns that make each output row; absent for every column that is no id. */
  readonly groups?: readonly { readonly columns: Expressions; readonly label?: string }[];
  readonly nameColumn: string;
  readonly valueColumns: readonly string[];
  readonly includeNulls: boolean;
}

export interface LateralView extends Unary<"lateralView"> {
  readonly generator: UnresolvedCall;
  readonly outer: boolean;
  readonly alias: string;
  readonly columns: readonly string[];
}

export interface UnresolvedSort extends Unary<"sort"> {
  readonly orders: readonly UnresolvedSortOrder[];
  readonly global: boolean;
  /** Whether an integer is a position among the child's columns, as it is in SQL. */
  readonly ordinals?: boolean;
}

type Settled<Node> = Omit<Node, "kind" | "child" | "output">;

/** A plan as the builders and the SQL parser make it. */
export type UnresolvedPlan =
  | UnresolvedLeaf
  | Select
  | UnresolvedJoin
  | SetOperation
  | Pivot
  | Unpivot
  | LateralView
  | (Unary<"filter"> & { readonly condition: UnresolvedExpression })
  | (Unary<"withColumns"> & { readonly columns: readonly (readonly [string, UnresolvedExpression])[] })
  | (Unary<"rename"> & { readonly names: readonly (readonly [from: string, to: string])[] })
  | (Unary<"drop"> & { readonly columns: readonly (string | UnresolvedExpression)[] })
  /** `toDF` has only `columns`, and `alias` only `name`. */
  | (Unary<"alias"> & { readonly name?: string; readonly columns?: readonly string[] })
  | (Unary<"distinct"> & { readonly on?: Expressions })
  | UnresolvedSort
  | (Unary<"limit"> & { readonly count: UnresolvedExpression })
  | (Unary<"offset"> & { readonly count: UnresolvedExpression })
  | (Unary<"sample"> & Settled<Sample>)
  | (Unary<"repartition"> & { readonly partitions?: number; readonly keys: Expressions })
  | (Unary<"coalesce"> & { readonly partitions: number })
  | (Unary<"mapRows"> & Settled<MapRows> & { readonly fields: readonly Field[] })
  /** `ds.as(schema)`: picks and casts the declared columns, and enforces what the schema demands. */
  | (Unary<"conform"> & { readonly fields: readonly Field[]; readonly constraints: MapRows["constraints"] })
  | (Unary<"with"> & {
      readonly tables: readonly { readonly name: string; readonly plan: UnresolvedPlan }[];
    });

export type UnresolvedNode<Kind extends UnresolvedPlan["kind"]> = Extract<UnresolvedPlan, { kind: Kind }>;

export type Statement =
  | { readonly kind: "query"; readonly plan: UnresolvedPlan }
  | {
      readonly kind: "createView";
      readonly name: string;
      readonly replace: boolean;
      readonly plan: UnresolvedPlan;
    }
  | { readonly kind: "dropView"; readonly name: string; readonly ifExists: boolean };
