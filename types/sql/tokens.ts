// Every loop here is bounded, since the compiler gives up with an error after 1,000 turns of one. A union of patterns
// has a name, since the compiler would otherwise instantiate each of them wherever it is used.

import type { NeverClosed, UnclosedComment } from "../messages.js";
import type { Below, Levels } from "../tree.js";
import type { Parsed, Peek, Refusal, Skip } from "./cursor.js";

type Space = " " | "\n" | "\t" | "\r";
type Quote = "'" | '"';

// prettier-ignore
type Mark =
  | "(" | ")" | "[" | "]" | "," | "+" | "-" | "*" | "/" | "%" | "=" | "<" | ">" | "!" | "&" | "|" | "^" | "~"
  | ":" | ";" | "?";

// prettier-ignore
type LongMark =
  | "<=" | ">=" | "<>" | "!=" | "!<" | "!>" | "==" | "||" | "|>" | "->" | "=>" | "::" | "<<" | ">>" | "<=>" | ">>>";

/** The other characters that the analyzer takes as spaces. */
// prettier-ignore
type RareSpace =
  | "\f" | "\v" | "\u00a0" | "\u1680" | "\u2000" | "\u2001" | "\u2002" | "\u2003" | "\u2004" | "\u2005" | "\u2006"
  | "\u2007" | "\u2008" | "\u2009" | "\u200a" | "\u2028" | "\u2029" | "\u202f" | "\u205f" | "\u3000" | "\ufeff";

type Break = Space | Mark | Quote | "`";

/** Text that is not one plain word. */
type Broken = `${string}${Break}${string}` | "";

type Before<Text, Each> = Each extends string
  ? Text extends `${infer Start}${Each}${string}`
    ? Start
    : never
  : never;

/** The text up to its first break. The common breaks come first, since trying all of them is dear. */
type Unbroken<Text> = Text extends Broken
  ? Text extends `${infer Start}(${string}`
    ? Unbroken<Start>
    : Text extends `${infer Start})${string}`
      ? Unbroken<Start>
      : Text extends `${infer Start},${string}`
        ? Unbroken<Start>
        : Text extends `${infer Start}\n${string}`
          ? Unbroken<Start>
          : Text extends ""
            ? Text
            : Exclude<Before<Text, Break>, Exclude<Broken, "">>
  : Text;

type Continuing = `\`${string}` | `*${string}` | `${Quote}${string}`;

/** What a word takes in besides letters: a name in backticks, the star of `t.*`, and the string of `r'…'`. */
type Continued<Done extends string, Text, Turns extends number> = Text extends `\`${infer Inside}`
  ? Inside extends `${infer Name}\`${infer Rest}`
    ? Word<Rest, `${Done}\`${Name}\``, Below[Turns]>
    : Refusal<NeverClosed<"`">>
  : Text extends `*${infer Rest}`
    ? Done extends `${string}.`
      ? Parsed<`${Done}*`, Rest>
      : Parsed<Done, Text>
    : [Done, Text] extends ["r" | "R", `${infer Closing extends Quote}${infer Inside}`]
      ? Inside extends `${string}${Closing}${infer Rest}`
        ? Parsed<Done, `'' ${Rest}`>
        : Refusal<NeverClosed<Closing>>
      : Parsed<Done, Text>;

/** A keyword, a number, or a name with all its dots and backticks. */
type Word<Text, Done extends string, Turns extends number> = Turns extends 0
  ? false
  : Unbroken<Text extends `${infer Start} ${string}` ? Start : Text> extends infer Plain extends string
    ? Text extends `${Plain}${infer Rest}`
      ? Rest extends Continuing
        ? Continued<`${Done}${Plain}`, Rest, Turns>
        : Parsed<`${Done}${Plain}`, Rest>
      : never
    : never;

type MostEscapedQuotes = 400;

/** A string is its text after one quote. With an escape in it, it is only a backslash after the quote. */
type Quoted<
  Text,
  Closing extends string,
  Escapes extends 0[] = [],
> = Escapes["length"] extends MostEscapedQuotes
  ? false
  : Text extends `${infer Body}${Closing}${infer Rest}`
    ? Body extends `${string}\\\\\\`
      ? false
      : Body extends Exclude<Body, `${string}\\\\`> & `${string}\\`
        ? Quoted<Rest, Closing, [...Escapes, 0]>
        : Rest extends `${Closing}${infer After}`
          ? Quoted<After, Closing, [...Escapes, 0]>
          : Body extends `${string}\\${string}`
            ? Parsed<"'\\", Rest>
            : Parsed<Escapes["length"] extends 0 ? `'${Body}` : "'\\", Rest>
    : Refusal<NeverClosed<Closing>>;

type AfterLine<Text> = Text extends `${infer Line}\n${infer Rest}`
  ? Line extends `${string}\r${infer More}`
    ? `${More}\n${Rest}`
    : Rest
  : Text extends `${string}\r${infer Rest}`
    ? Rest
    : "";

/** Comments nest, so the end of an inner one leaves the outer one open. */
type AfterComment<Text> = Text extends `${infer Body}*/${infer Rest}`
  ? Body extends `${string}/`
    ? false
    : Body extends `${string}/*${infer Inner}`
      ? `/* ${Inner} ${Rest}`
      : Rest
  : Refusal<UnclosedComment>;

type Commented = `--${string}` | `/*${string}`;

type Blank = `${Space}${string}` | Commented;

type MostBlanks = 900;

/** The text after its blanks and comments. `Mode` is that of `Token`. */
type Trimmed<Text, Mode, Turns extends 0[]> = Text extends Blank
  ? Turns["length"] extends MostBlanks
    ? false
    : Trimmed<Text extends Commented ? Uncommented<Text, Mode> : Unindented<Text>, Mode, [...Turns, 0]>
  : Text;

type Uncommented<Text, Mode> = Mode extends false
  ? false
  : Text extends `/*${infer Rest}`
    ? AfterComment<Rest>
    : AfterLine<Text>;

/** In a template, each `${string}` that another part follows is one character. */
type Unindented<Text> = Text extends `${string}${infer Rest}`
  ? Rest extends `      ${infer Later}`
    ? Later
    : Rest extends ` ${infer Later}`
      ? Later
      : Rest
  : never;

type Operator<First extends string, Text> = Text extends `${infer Second}${infer Rest}`
  ? `${First}${Second}` extends LongMark
    ? [`${First}${Second}`, Rest] extends ["<=" | ">>", `>${infer After}`]
      ? Parsed<`${First}${Second}>`, After>
      : Parsed<`${First}${Second}`, Rest>
    : Parsed<First, Text>
  : Parsed<First, "">;

/** `Mode` is `false` in an expression that stands alone. In a statement it counts each `?` so far. */
export interface Token<in out Text extends string, in out Rest, in out Mode> {
  text: Text;
  word: Lowercase<Text>;
  next: NextToken<Rest, Mode>;
  closing: ClosingOf<Open<this["next"], "">>;
  /** The text that is left, which no other token has. */
  rest: Rest;
  mode: Mode;
}

/** Stands for the rest of a text that has a mistake, or that cannot be followed. */
interface Stuck<out Failure> {
  word: "";
  next: Stuck<Failure>;
  failure: Failure;
}

type TokenOf<Step, Mode> =
  Step extends Parsed<infer Text extends string, infer Rest> ? Token<Text, Rest, Mode> : Stuck<Step>;

type Marked<First extends string, Rest, Mode> = First extends Quote
  ? TokenOf<Quoted<Rest, First>, Mode>
  : [First, Mode] extends ["?", infer Seen extends 0[]]
    ? Token<`?${Seen["length"]}`, Rest, [...Seen, 0]>
    : TokenOf<Operator<First, Rest>, Mode>;

type Punctuation = "(" | ")" | ",";

type NoWord = `${Mark | Quote}${string}` | "";

/** The token at the start of any text. */
type AnyToken<Text, Mode> = Text extends Blank
  ? AfterBlanks<Trimmed<Text, Mode, []>, Mode>
  : Text extends NoWord
    ? Text extends `${infer First}${infer Rest}`
      ? First extends Punctuation
        ? Token<First, Rest, Mode>
        : Marked<First, Rest, Mode>
      : Token<"", "", Mode>
    : TokenOf<Word<Text, "", Levels>, Mode>;

type AfterBlanks<Text, Mode> = Text extends string ? NextToken<Text, Mode> : Stuck<Text>;

/** The marks that are whole tokens where a space follows. */
type Spaced = Exclude<Mark, "?"> | LongMark;

type Unworded = NoWord | Blank;

/** How most words end that no space follows. */
type Ending = `${Punctuation}${string}` | `\n${string}`;

/** The first token of a text. Most tokens end at a space or at punctuation, and those are found quickly. */
type NextToken<Text, Mode> = Text extends `${infer Start} ${infer Rest}`
  ? Start extends Broken
    ? Start extends Spaced
      ? Token<Start, Rest, Mode>
      : Start extends Unworded
        ? AnyToken<Text, Mode>
        : WordToken<Unbroken<Start>, Text, Mode>
    : Token<Start, Rest, Mode>
  : AnyToken<Text, Mode>;

type WordToken<Plain extends string, Text, Mode> = Text extends `${Plain}${infer Rest}`
  ? Rest extends Ending
    ? Token<Plain, Rest, Mode>
    : AnyToken<Text, Mode>
  : never;

/** A place inside a parenthesis, and a `(` for each further one that is open there. */
interface Open<out Input, out Depth extends string> {
  input: Input;
  depth: Depth;
}

type Parenthesis = "(" | ")" | "";

type NextParenthesis<Input> =
  Peek<Input> extends Parenthesis
    ? Input
    : Peek<Skip<Input>> extends Parenthesis
      ? Skip<Input>
      : NextParenthesis<Skip<Skip<Input>>>;

type Passing<Input, Depth extends string> =
  Peek<Input> extends "("
    ? Open<Skip<Input>, `(${Depth}`>
    : [Peek<Input>, Depth] extends [")", `(${infer Outer}`]
      ? Open<Skip<Input>, Outer>
      : Input;

type Advanced<Scan> =
  Scan extends Open<unknown, string> ? Passing<NextParenthesis<Scan["input"]>, Scan["depth"]> : Scan;

type ClosingOf<Scan> = Scan extends { depth: string } ? ClosingOf<Advanced<Advanced<Scan>>> : Scan;

type Skip4<Input> = Skip<Skip<Skip<Skip<Input>>>>;

/** The first token as a `Parsed`, if the text ends without a mistake within `Most` times sixteen tokens. */
type Bounded<First, Input, Most, Turns extends 0[]> =
  Peek<Input> extends ""
    ? Input extends Stuck<infer Failure>
      ? Failure
      : Parsed<First, "">
    : Turns["length"] extends Most
      ? false
      : Bounded<First, Skip4<Skip4<Skip4<Skip4<Input>>>>, Most, [...Turns, 0]>;

/** The first token of an expression that has at most 400 of them, and no comment. */
export type ExpressionTokens<Text, First = NextToken<Text, false>> = Bounded<First, First, 25, []>;

/** Between words, a rare space would be taken for a part of a name. */
type WithRareSpace = `${string}${RareSpace}${string}` | `${string}\0${string}`;

/**
 * The first token of a statement that has at most 1,920 of them. A loop of the parser takes two or more in each
 * turn, so none needs a bound of its own.
 */
export type StatementTokens<Text, First = NextToken<Text, []>> = Text extends WithRareSpace
  ? false
  : Bounded<First, First, 120, []>;

/** The tokens that are no names. */
export type NoName = Mark | LongMark | "" | `${"'" | "." | "?"}${string}` | `${number}`;

export type IsName<Next> = Next extends NoName ? false : true;
