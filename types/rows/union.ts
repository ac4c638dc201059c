import type { Unless } from "../invalid.js";
import type { KindOf, Present } from "../kind.js";
import type { UnionMismatch } from "../messages.js";
import type { Common } from "../rules/common.js";
import type { UnknownRow } from "../schema/row-shape.js";
import type { RowOf, Source } from "../scope.js";
import type { OneOf, OrElse } from "../union.js";
import type { EntriesWith, Entry, RowWithKeys } from "./entries.js";

type AllowsMissing<Options> = true extends (Options extends object ? Options[keyof Options] : Options)
  ? true
  : false;

type Lopsided<Left, Right> = Exclude<keyof Left, keyof Right> | Exclude<keyof Right, keyof Left>;

/** Whether two columns hold different kinds of values, at any depth of arrays and structs. */
export type Differ<Left, Right> =
  KindOf<Left> extends never
    ? false
    : KindOf<Right> extends never
      ? false
      : KindOf<Left> & KindOf<Right> extends never
        ? true
        : [Present<Left>, Present<Right>] extends [readonly (infer First)[], readonly (infer Second)[]]
          ? Differ<First, Second>
          : KindOf<Left> extends "a struct"
            ? Lopsided<Present<Left>, Present<Right>> | Differing<Present<Left>, Present<Right>> extends never
              ? false
              : true
            : false;

type Differing<Left, Right, Name = keyof Left> = Name extends keyof Left & keyof Right
  ? Differ<Left[Name], Right[Name]> extends true
    ? Name
    : never
  : never;

type SideProblem<Left, Right, Options> = string extends keyof Left | keyof Right
  ? never
  : OrElse<
      AllowsMissing<Options> extends true
        ? never
        : `Only one has '${OneOf<Lopsided<Left, Right>> & string}'.`,
      `The types of '${OneOf<Differing<Left, Right>> & string}' differ.`
    >;

/** The parameter type for the other side of a set operation. */
export type CheckedSide<Left, Other extends Source<unknown>, Options = false> = Unless<
  UnionMismatch<SideProblem<Left, RowOf<Other>, Options>>,
  Other
>;

type SharedEntries<Left, Right, Name = keyof Left> = Name extends keyof Left & keyof Right
  ? Entry<Name, Common<[Left[Name], Right[Name]]>>
  : never;

type Merged<Left, Right> = string extends keyof Left | keyof Right
  ? UnknownRow
  : RowWithKeys<
      keyof Left | keyof Right,
      | SharedEntries<Left, Right>
      | EntriesWith<Left, Exclude<keyof Left, keyof Right>, null>
      | EntriesWith<Right, Exclude<keyof Right, keyof Left>, null>
    >;

/** Compared through this, a generic row type equals itself without waiting to be instantiated. */
interface Exactly<Row> {
  readonly same: (row: Row, names: keyof Row) => [Row, keyof Row];
}

/** The row of a union: each column's type admits the values of both sides. */
export type Unioned<Left, Right> =
  Exactly<Right> extends Exactly<Left>
    ? Left
    : Merged<Left, Right> extends infer Result extends object
      ? Result
      : never;

/** The type of a column of `intersect` or `except`. */
export type Kept<Left, Right> = KindOf<Left> | KindOf<Right> extends "a string"
  ? Left
  : Common<[Left, Present<Right>]>;

type KeptEntries<Left, Right, Name = keyof Left> = Name extends keyof Left
  ? Entry<
      Name,
      KindOf<Left[Name]> extends "a string" ? Left[Name] : Kept<Left[Name], Right[Name & keyof Right]>
    >
  : never;

/** The row of `intersect` and `except`: the left side's values, in the types that the two have in common. */
export type Intersected<Left, Right> =
  Exactly<Right> extends Exactly<Left>
    ? Left
    : (
          string extends keyof Left | keyof Right
            ? UnknownRow
            : RowWithKeys<keyof Left, KeptEntries<Left, Right>>
        ) extends infer Result extends object
      ? Result
      : never;
