import type { Suffixed } from "../bound.js";
import type { Chosen, TreeOfEach } from "../chosen.js";
import type { Present } from "../kind.js";
import type { Located } from "../path.js";
import type { Bound, Call, Ref } from "../tree.js";
import type { IsUnion } from "../union.js";
import type { EntriesOf, Entry, RowWithKeys } from "./entries.js";

type Tested<Tree> = true extends IsUnion<Tree> ? never : Extract<Tree, Ref<string> | Bound<string, unknown>>;

type Conjuncts<Args extends readonly unknown[]> = { [Index in keyof Args]: Proven<Args[Index]> }[number];

/** The columns that a condition shows not to be null: those that a part of its top-level AND tests. */
type Proven<Tree> =
  true extends IsUnion<Tree>
    ? never
    : Tree extends Call<"isnotnull", [infer Column]> | Call<"not", [Call<"isnull", [infer Column]>]>
      ? Tested<Column>
      : Tree extends Call<"and", infer Args extends readonly unknown[]>
        ? Conjuncts<Args>
        : never;

type WholeColumn<Row, Path> = Located<Row, Path> extends [infer Name] ? Name : never;

/** After a join with a suffix, `right.col("x")` is not the column that is now called `x`. */
type ProvenNames<Row, Columns> =
  Columns extends Ref<infer Path>
    ? WholeColumn<Row, Path>
    : Columns extends Bound<infer Name, infer Owner>
      ? Name extends keyof Owner
        ? [Suffixed<Row, Owner, Name>] extends [never]
          ? Name
          : never
        : never
      : never;

type PresentEntries<Row, Names> = Names extends keyof Row ? Entry<Names, Present<Row[Names]>> : never;

type NullableAmong<Row, Names> = Names extends keyof Row ? (null extends Row[Names] ? Names : never) : never;

/** `Row` without `null` in the columns `Names`. It is a subtype of `Row`, which generic code can rely on. */
export type NonNull<Row, Names> = Row extends unknown
  ? (
      string extends keyof Row
        ? Row
        : [NullableAmong<Row, Names>] extends [never]
          ? Row
          : RowWithKeys<keyof Row, EntriesOf<Row, Exclude<keyof Row, Names>> | PresentEntries<Row, Names>>
    ) extends infer Result extends Row
    ? Result
    : Row
  : never;

/** The row that `filter` leaves. */
export type Filtered<Row, Condition> =
  Proven<TreeOfEach<Chosen<Condition, "sql">>> extends infer Columns
    ? [Columns] extends [never]
      ? Row
      : NonNull<Row, ProvenNames<Row, Columns>>
    : never;
