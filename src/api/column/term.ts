import { DatasetError } from "../../errors/dataset-error.js";
import type { UnresolvedExpression } from "../../plan/unresolved-expression.js";
import { columnText } from "./column-text.js";

/** The tree of a term, or `undefined` for any other value. A static method would be public on Column too. */
export let expressionOf: (value: unknown) => UnresolvedExpression | undefined;

/** Holds an expression tree out of the user's sight. Columns and sort orders are terms. */
export class Term {
  readonly #expression: UnresolvedExpression;

  constructor(expression: UnresolvedExpression) {
    this.#expression = expression;
  }

  static {
    expressionOf = (value) =>
      typeof value === "object" && value !== null && #expression in value ? value.#expression : undefined;
  }

  /** The expression on one line, for people to read. It is not SQL that `expr` is sure to accept. */
  toString(): string {
    return columnText(this.#expression);
  }

  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return `Column [${this.toString()}]`;
  }

  /** Without this, `c.count > 2` in JavaScript would quietly be `false`. */
  [Symbol.toPrimitive](hint: string): string {
    if (hint === "string") return this.toString();
    throw new DatasetError(
      "INVALID_ARGUMENT",
      "A Column describes a computation and has no value, so JavaScript's operators do not work on it. " +
        "Use its methods, such as gt() and plus().",
    );
  }
}
