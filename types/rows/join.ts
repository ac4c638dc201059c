import type { Unread } from "../checks.js";
import type { Outer } from "../marks/mark.js";
import type { Common } from "../rules/common.js";
import type { UnknownRow } from "../schema/row-shape.js";
import type { Ambiguous, Side } from "../scope.js";
import type { Listed } from "../typing.js";
import type { IsWide } from "../union.js";
import type { EntriesOf, Entry, RowFrom } from "./entries.js";
import type { KeptClaim } from "./generic.js";

/** Spark's spellings of each type of join. */
interface Spellings {
  inner: "inner";
  cross: "cross";
  left: "left" | "leftouter" | "left_outer";
  right: "right" | "rightouter" | "right_outer";
  full: "full" | "outer" | "fullouter" | "full_outer";
  semi: "semi" | "leftsemi" | "left_semi";
  anti: "anti" | "leftanti" | "left_anti";
}

/** The type of a join. */
export type JoinKind = Spellings[keyof Spellings];

type KindIn<How> = How extends string
  ? How
  : "type" extends keyof How
    ? Exclude<How["type"], undefined> | (undefined extends How["type"] ? "inner" : never)
    : "inner";

type SuffixIn<Options> = Options extends { readonly suffix: infer Suffix extends string } ? Suffix : never;

export type LeftNull<Kind> = Kind extends Spellings["right" | "full"] ? null : never;
export type RightNull<Kind> = Kind extends Spellings["left" | "full"] ? null : never;
type KeepsOnlyLeft = Spellings["semi" | "anti"];

/** The names of the keys, where a join is on names. */
export type KeyNames<On> = Unread extends On ? never : Extract<Listed<On>, string>;

export type KeyValue<Left, Right, Kind> = Kind extends Spellings["full"]
  ? Common<[Left, Right]>
  : Kind extends Spellings["right"]
    ? Right
    : Left;

type Sides<Row, Value, Added> = [Value] extends [Ambiguous<infer Earlier>]
  ? Earlier extends Side<infer Names, infer Own>
    ? Side<Names, Own | Added>
    : never
  : Side<keyof Row, Value | Added>;

/** The entries for a name that both sides have. */
type SharedEntries<Left, Right, Name, Keys, Kind, Suffix> = Name extends keyof Left & keyof Right
  ? Name extends Keys
    ? Entry<Name, KeyValue<Left[Name], Right[Name], Kind>>
    : [Suffix] extends [never]
      ? Entry<
          Name,
          Ambiguous<Sides<Left, Left[Name], LeftNull<Kind>> | Sides<Right, Right[Name], RightNull<Kind>>>
        >
      : | Entry<Name, Left[Name] | LeftNull<Kind>>
        | (IsWide<Suffix> extends true
            ? Entry<string, unknown>
            : Entry<`${Name & string}${Suffix & string}`, Right[Name] | RightNull<Kind>>)
  : never;

/** An earlier clash stays one, and its sides become nullable in its place. */
type OwnEntries<Row, Name, Added> = [Added] extends [never]
  ? EntriesOf<Row, Name & keyof Row>
  : Name extends keyof Row
    ? Entry<
        Name,
        [Row[Name]] extends [Ambiguous<unknown>] ? Ambiguous<Sides<Row, Row[Name], null>> : Row[Name] | Added
      >
    : never;

/**
 * A Dataset may have more columns than its type lists. Where the types show no clash, only such a column can call
 * for a suffix, and it would then hold the name of one of the right side's, whose type is therefore `unknown`.
 */
type Shadowed<Left, Right, Keys, Suffix> = [Suffix] extends [never]
  ? never
  : keyof Left & keyof Right extends Keys
    ? unknown
    : never;

type JoinedRow<Left, Right, Keys, Kind, Suffix> = string extends keyof Left | keyof Right
  ? UnknownRow
  : | RowFrom<
        | OwnEntries<Left, Exclude<keyof Left, keyof Right>, LeftNull<Kind>>
        | OwnEntries<
            Right,
            Exclude<keyof Right, keyof Left>,
            RightNull<Kind> | Shadowed<Left, Right, Keys, Suffix>
          >
        | SharedEntries<Left, Right, keyof Right, Keys, Kind, Suffix>
      >
    | (Kind extends KeepsOnlyLeft ? Left : never);

/** The row that a join makes. */
export type Joined<Left, Right, On, How, More = {}> =
  KindIn<How> extends KeepsOnlyLeft ? Left : JoinedEach<Left, Right, On, How, More>;

type JoinedEach<Left, Right, On, How, More> = Left extends unknown
  ? Right extends unknown
    ? JoinedPair<Left, Right, On, How, More>
    : never
  : never;

type JoinedPair<Left, Right, On, How, More> =
  JoinedRow<Left, Right, KeyNames<On>, KindIn<How>, SuffixIn<How | More>> extends infer Result extends
    KeptClaim<Left, LeftNull<KindIn<How>>>
    ? Result
    : never;

type WithNull<Names, Added> = unknown extends Names
  ? unknown
  : [Added] extends [never]
    ? Names
    : { [Name in keyof Names & string]: Names[Name] | null };

/** The alias-qualified names that are valid after a join. */
export type JoinedAliases<Left, Right, How> = WithNull<Left, LeftNull<KindIn<How>>> &
  (KindIn<How> extends KeepsOnlyLeft ? unknown : WithNull<Right, RightNull<KindIn<How>>>) &
  (null extends LeftNull<KindIn<How>> | RightNull<KindIn<How>> ? Outer : unknown);
