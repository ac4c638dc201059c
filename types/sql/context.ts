// prettier-ignore
type Less = [0, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29];

/** What the parser knows of the place where it is: how much deeper it may go, and the lambdas around it. */
export interface Context<
  out Level extends number = number,
  out Parameters = unknown,
  out Bindings = unknown,
> {
  level: Level;
  /** The place of an operator's right operand, which takes half as much of the compiler's depth as a bracket does. */
  operand: Context<Less[Level], Parameters, Bindings>;
  inside: Context<Less[Less[Level]], Parameters, Bindings>;
  /** The tree that each lambda parameter stands for, by its name. */
  parameters: Parameters;
  /** What a statement's `:name` or `?` may stand for. An expression that stands alone has `false`. */
  bindings: Bindings;
}

/** The place of an expression that stands alone, with all the depth that the compiler's limit allows. */
export type Outermost = Context<26, unknown, false>;

export type Inside<Outer extends Context> = Outer["inside"];

/**
 * A form that only a statement follows. An expression that stands alone is checked by stricter rules than the
 * analyzer's, such as exact case, and programs count on these forms to be left to the run time there.
 */
export type InStatement<Place extends Context, Step, Otherwise = false> = false extends Place["bindings"]
  ? Otherwise
  : Step;
