import type { Decimal } from "../../src/values/decimal.js";
import type { Interval } from "../../src/values/interval.js";
import type { MapShape, UnknownRow } from "./row-shape.js";

type Replace<
  Text extends string,
  Mark extends string,
  By extends string,
  Done extends string = "",
> = Text extends `${infer Before}${Mark}${infer After}`
  ? Replace<After, Mark, By, `${Done}${Before}${By}`>
  : `${Done}${Text}`;

type Spaced<Text extends string, Marks> = Marks extends [infer Mark extends string, ...infer Others]
  ? Spaced<Replace<Text, Mark, Mark extends "\n" | "\t" | "\r" ? " " : ` ${Mark} `>, Others>
  : Text;

/** Longer text would pass the compiler's limit on recursion. */
type MostWords = 900;

type Words<
  Text extends string,
  Found extends string[] = [],
  Steps extends 0[] = [],
> = Steps["length"] extends MostWords
  ? ["?", "?"]
  : Text extends `${infer Word} ${infer Rest}`
    ? Words<Rest, Word extends "" ? Found : [...Found, Word], [...Steps, 0]>
    : Text extends ""
      ? Found
      : [...Found, Text];

type Tokens<Text extends string> = Text extends `${infer Before}\`${infer Name}\`${infer After}`
  ? [...Tokens<Before>, Name, ...Tokens<After>]
  : Words<Spaced<Text, ["\n", "\t", "\r", ",", "<", ">", "(", ")", ":"]>>;

interface NamedTypes
  extends
    Record<"tinyint" | "byte" | "smallint" | "short" | "int" | "integer" | "bigint" | "long", number>,
    Record<"float" | "real" | "double", number>,
    Record<"decimal" | "dec" | "numeric", Decimal>,
    Record<"string" | "char" | "varchar", string>,
    Record<"date" | "timestamp" | "timestamp_ntz" | "timestamp_ltz", Date> {
  boolean: boolean;
  binary: Uint8Array;
  interval: Interval;
}

/** A parser gives its result and the tokens that remain, or `false` for text that it cannot follow. */
interface Parsed<Value, Rest> {
  value: Value;
  rest: Rest;
}

type IntervalWord = "year" | "month" | "day" | "hour" | "minute" | "second" | "to";

type SkipArguments<Input> = Input extends [infer Token, ...infer Rest]
  ? Token extends ")"
    ? Rest
    : SkipArguments<Rest>
  : Input;

/** Skips a length, a precision or an interval's units, none of which changes the JavaScript type. */
type SkipModifiers<Input> = Input extends [infer Word extends string, ...infer Rest]
  ? Word extends "("
    ? SkipArguments<Rest>
    : Lowercase<Word> extends IntervalWord
      ? SkipModifiers<Rest>
      : Input
  : Input;

type ParseArray<Input> =
  ParseType<Input> extends Parsed<infer Element, [">", ...infer Rest]>
    ? Parsed<(Element | null)[], Rest>
    : false;

type ParseMap<Input> =
  ParseType<Input> extends Parsed<infer Key, [",", ...infer AfterKey]>
    ? ParseType<AfterKey> extends Parsed<infer Value, [">", ...infer Rest]>
      ? Parsed<MapShape<Key, Value | null>, Rest>
      : false
    : false;

type ParseStruct<Input> =
  ParseFields<Input> extends Parsed<infer Struct, [">", ...infer Rest]> ? Parsed<Struct, Rest> : false;

type ParseType<Input> = Input extends [infer Word extends string, "<", ...infer Rest]
  ? Lowercase<Word> extends "array"
    ? ParseArray<Rest>
    : Lowercase<Word> extends "map"
      ? ParseMap<Rest>
      : ParseStruct<Rest>
  : Input extends [infer Word extends string, ...infer Rest]
    ? Lowercase<Word> extends keyof NamedTypes
      ? Parsed<NamedTypes[Lowercase<Word>], SkipModifiers<Rest>>
      : false
    : false;

type ParseNullability<Result> =
  Result extends Parsed<infer Value, infer Input>
    ? Input extends [infer Not extends string, infer Null extends string, ...infer Rest]
      ? Lowercase<`${Not} ${Null}`> extends "not null"
        ? Parsed<Value, Rest>
        : Parsed<Value | null, Input>
      : Parsed<Value | null, Input>
    : false;

type Entry = [name: string, value: unknown];

type FromEntries<Entries extends Entry> = { [Each in Entries as Each[0]]: Each[1] } & {};

type ParseFields<Input, Entries extends Entry = never> = Input extends [
  infer Name extends string,
  ...infer AfterName,
]
  ? ParseNullability<ParseType<AfterName extends [":", ...infer Type] ? Type : AfterName>> extends Parsed<
      infer Value,
      infer Rest
    >
    ? Rest extends [",", ...infer Next]
      ? ParseFields<Next, Entries | [Name, Value]>
      : Parsed<FromEntries<Entries | [Name, Value]>, Rest>
    : false
  : false;

/** The row of DDL text. Text that the compiler cannot know or follow is checked at run time only. */
export type DdlRow<Text extends string> = string extends Text
  ? UnknownRow
  : ParseFields<Tokens<Text>> extends Parsed<infer Row, []>
    ? Row
    : UnknownRow;

/** The non-null value of a type written as text, or `unknown`. */
export type DdlValue<Text extends string> = string extends Text
  ? unknown
  : ParseType<Tokens<Text>> extends Parsed<infer Value, []>
    ? Value
    : unknown;
