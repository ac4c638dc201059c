import type { Get, Of } from "../member.js";
import type { CombinationProblem } from "../call-problem.js";
import type { AmbiguousColumn, JoinKeyMismatch, MissingJoinKey, UnknownColumn } from "../messages.js";
import type { NearestName } from "../nearest-name.js";
import type { UseProblem } from "../path.js";

import type { KeyValue, LeftNull, RightNull } from "../rows/join.js";
import type { Refusal } from "../sql/cursor.js";
import type { IsUnion, OrElse } from "../union.js";
import type { Matches } from "./names.js";
import type { Alone, Column, KeysMark, Spread, Table, Unknowns } from "./tables.js";

type Changed<Source, Prefix extends string, Added, Hidden> = Table<
  Get<Source, "alias">,
  Get<Source, "parts">,
  `${Prefix}${Get<Source, "id"> & string}`,
  Get<Source, "added"> | Added,
  Get<Source, "hidden"> | Hidden
>;

type Side<Tables, Prefix extends string, Added, Hidden> = {
  [Index in keyof Tables]: Changed<Tables[Index], Prefix, Added, Hidden>;
};

/** The number of tables on the left makes the ids on the right unique. */
type Both<Left, Right, How, HiddenLeft, HiddenRight, First extends unknown[]> = Beside<
  First,
  LeftNull<How> | HiddenLeft extends never ? Left : Side<Left, "", LeftNull<How>, HiddenLeft>,
  Side<Right, `${Get<Left, "length"> & number}.`, RightNull<How>, HiddenRight>
>;

type Beside<First extends unknown[], Left, Right> = Left extends [...infer Earlier]
  ? Right extends [...infer Later]
    ? [...First, ...Earlier, ...Later]
    : never
  : never;

type KeyIn<Tables, Name> = Name extends string ? Matches<Get<Tables, number>, Name, "visible"> : never;

type Visible<Source> = Get<Source, "visible">;

type SideProblem<Tables, Name, Which> =
  KeyIn<Tables, Name> extends never
    ? MissingJoinKey<UnknownColumn<Name, NearestName<Name, Visible<Get<Tables, number>>>>, Which>
    : true extends IsUnion<KeyIn<Tables, Name>>
      ? AmbiguousColumn<Name>
      : UseProblem<Of<KeyIn<Tables, Name>, "value">, Name>;

type KeyProblem<Left, Right, Name> = Name extends unknown
  ? SideProblem<Left, Name, "left"> | SideProblem<Right, Name, "right"> extends never
    ? CombinationProblem<
        "=",
        [Of<KeyIn<Left, Name>, "value">, Of<KeyIn<Right, Name>, "value">],
        never,
        true
      > extends never
      ? never
      : JoinKeyMismatch<Of<KeyIn<Left, Name>, "key">>
    : OrElse<SideProblem<Left, Name, "left">, SideProblem<Right, Name, "right">>
  : never;

type MergedKeys<Left, Right, Name> = Name extends unknown
  ? Column<
      Of<KeyIn<Left, Name>, "key">,
      KeyValue<Of<KeyIn<Left, Name>, "value">, Of<KeyIn<Right, Name>, "value">, "full">,
      never
    >
  : never;

/**
 * Each key is one side's column, and hides the other's; only a full join computes its own. The table in front also
 * says that the keys have changed the order of the columns.
 */
type OnNames<Left, Right, How, Names> =
  KeyProblem<Left, Right, Names> extends never
    ? (How extends "full" ? MergedKeys<Left, Right, Names> : never) extends infer Keys
      ? Both<
          Left,
          How extends "semi" | "anti" ? [] : Right,
          How,
          How extends "right" | "full" ? Of<KeyIn<Left, Names>, "key"> : never,
          How extends "right" ? never : Of<KeyIn<Right, Names>, "key">,
          [
            Table<
              never,
              [Spread<Keys, false, "", never, never>],
              `${Get<Left, "length"> & number}${KeysMark}`,
              never,
              never
            >,
          ]
        >
      : never
    : Refusal<KeyProblem<Left, Right, Names>>;

type Shared<Names, Others> = Names extends string
  ? Lowercase<Names> extends Lowercase<Others & string>
    ? Names
    : never
  : never;

/** The tables of a join, or a `Refusal`. Which keys a natural join has is known only if all the names are. */
export type Joining<Left, Right, How, Using> = Using extends false
  ? Both<Left, Right, How, never, never, []>
  : Using extends "natural"
    ? true extends Of<Of<Left | Right, number>, "isOpen">
      ? Alone<never, [Unknowns]>
      : OnNames<Left, Right, How, Shared<Visible<Get<Left, number>>, Visible<Get<Right, number>>>>
    : OnNames<Left, Right, How, Get<Using, number>>;
