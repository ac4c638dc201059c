// Whatever goes by the positions of columns: set operations, VALUES, and lists of new names.

import type { Get, Of } from "../member.js";
import type { CombinationProblem } from "../call-problem.js";
import type { Atom, KindOf } from "../kind.js";
import type { MixedValues, RaggedValues, UnionMismatch, WrongNameCount } from "../messages.js";
import type { Differ, Kept } from "../rows/union.js";
import type { Common } from "../rules/common.js";
import type { Ambiguous } from "../scope.js";
import type { Refusal } from "../sql/cursor.js";
import type { SqlCall } from "../tree.js";
import type { IsUnion, OneOf } from "../union.js";
import type { IsObscure, Over, TreeProblem, ValueOf } from "./expressions.js";
import type { Alone, AnySpread, Column, IsOrdered, Spread, Unknowns } from "./tables.js";

type Met<Left, Right, Operator> = [Left | Right] extends [Atom | null]
  ? Operator extends "union"
    ? Common<[Left, Right]>
    : Kept<Left, Right>
  : true extends
        Differ<Left, Right> | (Extract<Left | Right, Ambiguous<unknown>> extends never ? false : true)
    ? unknown
    : Common<[Left, Right]>;

type MetPart<Left, Right, Operator, Index> =
  Left extends Spread<infer Entries, infer View, infer Owner, infer Added, infer Removed>
    ? Spread<Entries, View, Owner, Added | Of<Right, "added">, Removed>
    : Met<Of<Left, "value">, Of<Right, "value">, Operator> extends infer Value
      ? Column<Of<Left, "key">, Value, Index>
      : never;

type MetParts<Left, Right, Operator> = {
  [Index in keyof Left]: MetPart<Left[Index], Of<Right, Index>, Operator, Index>;
};

type Widening<Parts, Added> = {
  [Index in keyof Parts]: Parts[Index] extends Spread<
    infer Entries,
    infer View,
    infer Owner,
    infer Earlier,
    infer Removed
  >
    ? Spread<Entries, View, Owner, Earlier | Added, Removed>
    : Column<Of<Parts[Index], "key">, Of<Parts[Index], "value"> | Added, Index>;
};

type AllValues<Part> = Part extends AnySpread
  ? Of<Get<Part, "entries">, "value"> | Get<Part, "added">
  : Of<Part, "value">;

/** What a column may become if it is not known which it meets. Only columns that are all alike keep a type. */
type Mingled<Values> = [Values] extends [Atom | null]
  ? true extends IsUnion<KindOf<Values>>
    ? unknown
    : Values | Common<[Values, Values]>
  : unknown;

type Shape<Parts> = {
  [Index in keyof Parts]: Parts[Index] extends AnySpread
    ? [Of<Parts[Index], "view">, Of<Parts[Index], "removed">]
    : 0;
};

/** Whether the parts at each position are sure to hold as many columns, in the same order. */
type AreAligned<Left, Right> =
  false extends Of<Get<Left, number>, "view">
    ? false
    : [Shape<Left>, Shape<Right>] extends [Shape<Right>, Shape<Left>]
      ? true
      : false;

interface Mismatch<out Name, out Left, out Right> {
  name: Name;
  left: Left;
  right: Right;
}

type MismatchOf<Left, Right, Sql, First = Of<Left, "value">, Next = Of<Right, "value">> =
  CombinationProblem<"nullif", [First, Next], never, Sql> extends never
    ? never
    : Mismatch<
        string extends Of<Left, "key"> ? "…" : Of<Left, "key">,
        OneOf<KindOf<First>>,
        OneOf<KindOf<Next>>
      >;

/** A pair of columns that have no common type, or `never`. */
type AnyMismatch<Left, Right, Sql> = OneOf<
  Of<{ [Index in keyof Left]: MismatchOf<Left[Index], Of<Right, Index>, Sql> }, number>
>;

/** The table that a set operation makes of two lists of parts, or a `Refusal`. */
export type Combined<Left, Right, Operator> =
  AreAligned<Left, Right> extends true
    ? AnyMismatch<Left, Right, true> extends never
      ? Alone<never, MetParts<Left, Right, Operator>>
      : AnyMismatch<Left, Right, true> extends Mismatch<
            infer Name extends string,
            infer First extends string,
            infer Next extends string
          >
        ? Refusal<UnionMismatch<`Column '${Name}' is ${First} on one side and ${Next} on the other.`>>
        : never
    : IsOrdered<Left> | IsOrdered<Right> extends true
      ? Refusal<
          UnionMismatch<`The first side of this ${Operator & string} has ${Get<Left, "length"> & number}, and the second ${Get<Right, "length"> & number}.`>
        >
      : Mingled<AllValues<Get<Left | Right, number>>> extends infer Added
        ? Alone<never, Widening<Left, Added>>
        : never;

type Cells<Fields> = { [Index in keyof Fields]: Of<Of<Fields[Index], "args">, 1> };

type RowTrees<Tree> = Tree extends SqlCall<"members", infer Fields> ? Cells<Fields> : [Tree];

type RowParts<Trees, Around, Done extends unknown[] = []> = Trees extends [infer Tree, ...infer Rest]
  ? ValueOf<Tree, Over<[], Around>> extends infer Value
    ? RowParts<Rest, Around, [...Done, Column<`col${[...Done, 0]["length"] & number}`, Value, never>]>
    : never
  : Done;

type WithRow<Earlier, Parts, Position> = Earlier extends []
  ? Parts
  : Get<Parts, "length"> extends Get<Earlier, "length">
    ? AnyMismatch<Earlier, Parts, false> extends never
      ? MetParts<Earlier, Parts, "union">
      : AnyMismatch<Earlier, Parts, false> extends Mismatch<infer Name, infer First, infer Next>
        ? Refusal<MixedValues<Name, First, Next>>
        : never
    : Refusal<RaggedValues<Position, Get<Parts, "length">, Get<Earlier, "length">>>;

/** The table of VALUES, or a `Refusal`. A row that is not followed may hold any number of values. */
export type InlineRows<Rows, Around, Done = [], Seen extends 0[] = [0]> =
  Done extends Refusal<unknown>
    ? Done
    : Rows extends [infer Row, ...infer Later]
      ? [RowTrees<Row>, IsObscure<Row>] extends [[Row], true]
        ? Alone<never, [Unknowns]>
        : TreeProblem<Of<RowTrees<Row>, number>, Over<[], Around>, "VALUES"> extends never
          ? InlineRows<
              Later,
              Around,
              WithRow<Done, RowParts<RowTrees<Row>, Around>, Seen["length"]>,
              [...Seen, 0]
            >
          : Refusal<TreeProblem<Of<RowTrees<Row>, number>, Over<[], Around>, "VALUES">>
      : Alone<never, Done>;

type Named<Names, Parts> = {
  [Index in keyof Names]: Column<
    Names[Index],
    Index extends keyof Parts ? Of<Parts[Index], "value"> : unknown,
    Index
  >;
};

type Quoted<Parts, Done extends string> = Parts extends [
  Column<infer Name extends string, unknown, unknown>,
  ...infer Rest,
]
  ? Quoted<Rest, `${Done}${Done extends "" ? "" : ", "}'${string extends Name ? "…" : Name}'`>
  : Done;

/** The names of a few columns, for a sentence. */
type ListedNames<Parts> = "12" extends keyof Parts ? "" : ` (${Quoted<Parts, "">})`;

/** The table of these parts under a list of new names, or a `Refusal`. */
export type WithNames<Alias, Parts, Names> =
  IsOrdered<Parts> extends false
    ? Alone<Alias, Named<Names, []>>
    : Get<Names, "length"> extends Get<Parts, "length">
      ? Alone<Alias, Named<Names, Parts>>
      : Refusal<WrongNameCount<Get<Parts, "length">, ListedNames<Parts>, Get<Names, "length">>>;
