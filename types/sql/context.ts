import type { Below } from "../tree.js";

/** What the parser knows of the place where it is: how much deeper it may go, and the lambdas around it. */
export interface Context<Level = number, Parameters = unknown> {
  level: Level;
  /** The tree that each lambda parameter stands for, by its name. */
  parameters: Parameters;
}

/** The compiler's limit on depth allows this many expressions inside one another. */
export type Outermost = Context<10, unknown>;

export type Inside<Outer extends Context> = Context<Below[Outer["level"]], Outer["parameters"]>;
