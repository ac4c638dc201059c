import type { Decimal } from "../../src/values/decimal.js";
import type { Interval } from "../../src/values/interval.js";
import type { InvalidInterval } from "../messages.js";
import type { VeryLong } from "../rules/numbers.js";
import type { IntervalUnit, IsNoInterval } from "../rules/words.js";
import type { Below, Known, Levels, Literal } from "../tree.js";
import type { Context, InStatement } from "./context.js";
import type { Parsed, Peek, Second, Skip, Written } from "./cursor.js";
import type { Mistake, Unexpected } from "./syntax.js";

export type Digit = "0" | "1" | "2" | "3" | "4" | "5" | "6" | "7" | "8" | "9";

/** A whole number past 2^53 reaches JavaScript as a `bigint` or a `Decimal`. */
type NumberLiteral<Text> = Text extends `${bigint}`
  ? Text extends VeryLong
    ? Known<number | bigint | Decimal>
    : Text extends `${infer Value extends number}`
      ? Literal<Value>
      : false
  : Lowercase<Text & string> extends `${number}${"" | "l" | "s" | "y" | "d" | "f" | "bd"}`
    ? Text extends `${VeryLong}${"l" | "L"}`
      ? Known<number | bigint>
      : Known<number>
    : false;

/** A number. The sign of an exponent is a token of its own. */
export type Numeral<Input, Place extends Context> =
  NumberLiteral<Peek<Input>> extends false
    ? [Peek<Input>, Second<Input>] extends [`${number}e`, "+" | "-"]
      ? InStatement<Place, Parsed<Known<number>, Skip<Skip<Skip<Input>>>>>
      : Peek<Input> extends `.${Digit}${string}` | `${Digit}${string}`
        ? false
        : Unexpected<Input, "an expression">
    : Parsed<NumberLiteral<Peek<Input>>, Skip<Input>>;

type Joined<Input, Turns extends number> = Turns extends 0
  ? false
  : Peek<Input> extends `'${string}`
    ? Joined<Skip<Input>, Below[Turns]>
    : Parsed<Known<string>, Input>;

/** Strings that stand side by side are one string. */
export type Strings<Input, Place extends Context> =
  Second<Input> extends `'${string}`
    ? InStatement<Place, Joined<Input, Levels>>
    : Written<Input> extends `'${infer Body}`
      ? Parsed<Body extends "\\" ? Known<string> : Literal<Body>, Skip<Input>>
      : never;

type Unit = `${IntervalUnit | "nanosecond"}${"" | "s"}`;

type Amount = `'${string}` | `${number}`;

type Unsigned<Input> = Peek<Input> extends "+" | "-" ? Skip<Input> : Input;

/** A sign belongs to an interval only if an amount and a unit follow. */
type SeesTerm<Input> = [Peek<Unsigned<Input>>, Second<Unsigned<Input>>] extends [Amount, Unit] ? true : false;

type AfterTerms<Input> =
  SeesTerm<Input> extends true
    ? AfterTerms<Skip<Skip<Unsigned<Input>>>>
    : Peek<Input> extends "to"
      ? Skip<Skip<Input>>
      : Input;

/** An amount without a unit is wrong, unless it is text that holds its own units. */
type IntervalLiteral<Input> =
  SeesTerm<Input> extends true
    ? Parsed<Known<Interval>, AfterTerms<Input>>
    : Peek<Input> extends `${number}`
      ? Parsed<Mistake<InvalidInterval<`${Peek<Input>} ${Second<Input> & string}`>>, Skip<Skip<Input>>>
      : Peek<Input> extends `'${infer Body}`
        ? Parsed<
            [Body, IsNoInterval<Body, IntervalUnit>] extends [Exclude<Body, "\\">, true]
              ? Mistake<InvalidInterval<Body>>
              : Known<Interval>,
            Skip<Input>
          >
        : false;

interface Prefixes {
  date: Date;
  timestamp: Date;
  timestamp_ntz: Date;
  timestamp_ltz: Date;
  x: Uint8Array;
  r: string;
}

export type LiteralPrefix = keyof Prefixes | "interval";

/** `DATE '2020-01-01'`, `INTERVAL 1 DAY` and their kin, or `false` if the word is a column's name. */
export type TypedLiteral<Word, Input> = Word extends keyof Prefixes
  ? Peek<Input> extends `'${string}`
    ? Parsed<Known<Prefixes[Word]>, Skip<Input>>
    : false
  : IntervalLiteral<Input>;

/** The keywords that are values. */
export interface Constants {
  null: Literal<null>;
  true: Literal<true>;
  false: Literal<false>;
  current_date: Known<Date>;
  current_timestamp: Known<Date>;
  current_user: Known<string>;
  session_user: Known<string>;
}
