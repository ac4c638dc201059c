declare const problem: unique symbol;
declare const hint: unique symbol;

/** Carries column names to the completions of a `col("")` or `sum("")` inside an argument. */
export interface Hint<Names> {
  readonly [hint]?: Names;
}

/** The parameter type that a wrong argument meets. No value has it, so the compiler prints its `Message`. */
export interface Invalid<Message, Row = unknown> extends Hint<keyof Row> {
  readonly [problem]: Message;
}

/** Added to a function's result, so that its `Names` are those of the Dataset method around the call. */
export type Suggesting<Names> = Names extends never ? Hint<Names> : never;

/**
 * `Given` if there is no problem, and otherwise an `Invalid` with the problem's sentence.
 *
 * The detour through `["type"]` matters for a generic argument, whose `Problem` is undecided. The compiler then
 * accepts what either branch accepts, while a bare conditional type would accept nothing.
 */
export type Unless<Problem, Given, Row = unknown> = ([Problem] extends [never]
  ? { type: Given }
  : { type: Invalid<Problem, Row> })["type"];

/** The parameter type `Accepted`, from whose argument the compiler infers `Given`. A union is inferred whole. */
export type Inferring<Given, Accepted> = [Given] extends [never] ? Given : Accepted;
