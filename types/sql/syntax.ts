import type { SyntaxErrorAt } from "../messages.js";
import type { LastSegment } from "../path.js";
import type { Known, Literal, SqlCall } from "../tree.js";
import type {
  AnyParsed,
  Closing,
  RestOf,
  ResultOf,
  Parsed,
  PastParenthesis,
  Peek,
  Refusal,
  Skip,
  Written,
} from "./cursor.js";
import type { Digit } from "./literal.js";
import type { NoName } from "./tokens.js";

/** A tree that carries its own error. */
export type Mistake<Sentence> = SqlCall<"invalid", [Literal<Sentence>]>;

/** The analyzer's tokens end at each dot, and keep their quotes. */
type Shown<Text> = Text extends `'${string}`
  ? `${Text}'`
  : Text extends `?${string}`
    ? "?"
    : Text extends `${"" | "."}${Digit}${string}` | `\`${string}`
      ? Text
      : Text extends `${infer First}.${string}`
        ? First extends ""
          ? "."
          : First
        : Text;

/** The syntax error at the next token. */
export type Unexpected<Input, Expected> = Refusal<SyntaxErrorAt<Shown<Written<Input>>, Expected>>;

/** The step, past the `Word` that must follow it. */
export type Expecting<Step, Word extends string> = Step extends AnyParsed
  ? Peek<RestOf<Step>> extends Word
    ? Parsed<ResultOf<Step>, Skip<RestOf<Step>>>
    : Unexpected<RestOf<Step>, Word extends ")" | "]" ? `'${Word}'` : Uppercase<Word>>
  : Step;

/** A parenthesis that is never closed. A query in it may have a mistake that comes before the end. */
export interface Unclosed<out Opening> extends Refusal<SyntaxErrorAt<"", "')'">> {
  opening: Opening;
}

/** `Result`, in place of all that is in the parenthesis which comes next. */
export type Skipping<Input, Result> =
  Peek<Closing<Input>> extends "" ? Unclosed<Input> : Parsed<Result, PastParenthesis<Input>>;

/** What is in parentheses and cannot be followed is `unknown`, and the rest is still checked. */
export type OrOpaque<Step, Opening> = Step extends false ? Skipping<Opening, Known<unknown>> : Step;

/** A name without its backticks. */
export type Name<Input> =
  Peek<Input> extends NoName ? Unexpected<Input, "a name"> : Parsed<LastSegment<Written<Input>>, Skip<Input>>;

/** Names between commas. */
export type Names<Input, Done extends unknown[] = []> =
  Name<Input> extends Parsed<infer Next, infer Rest>
    ? Peek<Rest> extends ","
      ? Names<Skip<Rest>, [...Done, Next]>
      : Parsed<[...Done, Next], Rest>
    : Name<Input>;

/** `(a, b, c)` */
export type NameList<Input> =
  Peek<Input> extends "(" ? Expecting<Names<Skip<Input>>, ")"> : Unexpected<Input, "'('">;
