// A parser's input is its next token, which knows the one after it. A tuple of tokens would cost the compiler its
// whole length at each step.

import type { Get } from "../member.js";

/** The next token in lower case, or `""` at the end. */
export type Peek<Input> = Get<Input, "word">;

/** The next token as it was written, except that a string is its text after one quote. */
export type Written<Input> = Get<Input, "text">;

export type Skip<Input> = Get<Input, "next">;

/** The token after the next, in lower case. */
export type Second<Input> = Peek<Skip<Input>>;

/** What follows the parenthesis that closes the next token. It is the end if none does. */
export type PastParenthesis<Input> = Skip<Closing<Input>>;

/** The parenthesis that closes the next token, or the end. */
export type Closing<Input> = Get<Input, "closing">;

/** A token that is not in the text. */
export interface Inserted<in out Text, out Next> {
  text: Text;
  word: Lowercase<Text & string>;
  next: Next;
}

/**
 * A result, and the input that is left. In its place, a step gives a `Refusal` for what is sure to be wrong, and
 * `false` for what it cannot follow.
 */
export interface Parsed<out Result, out Rest> {
  result: Result;
  rest: Rest;
}

export type AnyParsed = Parsed<unknown, unknown>;

export type ResultOf<Step> = Get<Step, "result">;

export type RestOf<Step> = Get<Step, "rest">;

export interface Refusal<out Sentence> {
  refusal: Sentence;
}
