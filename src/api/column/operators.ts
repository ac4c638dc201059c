import type { NextOperand } from "../../../types/application.js";
import type { Operand, Typed } from "../../../types/typing.js";
import { call } from "../../plan/builders.js";
import type { UnresolvedExpression } from "../../plan/unresolved-expression.js";
import { typed } from "../arguments.js";
import { toOperand } from "../operands.js";
import type { Operation } from "./column.js";
import { Term } from "./term.js";

/** The key of the method by which a base class of Column makes a Column. */
export const wrap: unique symbol = Symbol("wrap");

/** Calls a function or operator on a Column, with strings among the other operands taken as values. */
export function operate<Result>(name: string, self: unknown, ...others: unknown[]): Result {
  const expression = call(name, [self, ...others].map(toOperand));
  return typed(typed<Operators>(self)[wrap](expression));
}

/** Column's arithmetic, comparisons and logic. */
export abstract class Operators extends Term {
  abstract [wrap](expression: UnresolvedExpression): Term;

  /** `this + other`. Also adds days or an interval to a date. Overflow is an error. */
  plus<Self extends Typed, const Other extends Operand>(
    this: Self,
    other: NextOperand<"+", [Self], Other>,
  ): Operation<"+", [Self, Other]> {
    return operate("+", this, other);
  }

  /** `this - other`. The difference of two dates or timestamps is an interval. */
  minus<Self extends Typed, const Other extends Operand>(
    this: Self,
    other: NextOperand<"-", [Self], Other>,
  ): Operation<"-", [Self, Other]> {
    return operate("-", this, other);
  }

  /** `this * other`. Overflow is an error. */
  multiply<Self extends Typed, const Other extends Operand>(
    this: Self,
    other: NextOperand<"*", [Self], Other>,
  ): Operation<"*", [Self, Other]> {
    return operate("*", this, other);
  }

  /** `this / other`, with a fraction even for whole numbers. Dividing by zero is an error. */
  divide<Self extends Typed, const Other extends Operand>(
    this: Self,
    other: NextOperand<"/", [Self], Other>,
  ): Operation<"/", [Self, Other]> {
    return operate("/", this, other);
  }

  /** The remainder of `this / other`, with the sign of `this`. */
  mod<Self extends Typed, const Other extends Operand>(
    this: Self,
    other: NextOperand<"%", [Self], Other>,
  ): Operation<"%", [Self, Other]> {
    return operate("%", this, other);
  }

  /** The bits that are set in both whole numbers. */
  bitwiseAnd<Self extends Typed, const Other extends Operand>(
    this: Self,
    other: NextOperand<"&", [Self], Other>,
  ): Operation<"&", [Self, Other]> {
    return operate("&", this, other);
  }

  /** The bits that are set in either whole number. */
  bitwiseOr<Self extends Typed, const Other extends Operand>(
    this: Self,
    other: NextOperand<"|", [Self], Other>,
  ): Operation<"|", [Self, Other]> {
    return operate("|", this, other);
  }

  /** The bits that are set in just one of two whole numbers. */
  bitwiseXor<Self extends Typed, const Other extends Operand>(
    this: Self,
    other: NextOperand<"^", [Self], Other>,
  ): Operation<"^", [Self, Other]> {
    return operate("^", this, other);
  }

  /** Whether the two are equal; null if either is null. */
  eq<Self extends Typed, const Other extends Operand>(
    this: Self,
    other: NextOperand<"=", [Self], Other>,
  ): Operation<"=", [Self, Other]> {
    return operate("=", this, other);
  }

  /** Whether the two differ; null if either is null. */
  neq<Self extends Typed, const Other extends Operand>(
    this: Self,
    other: NextOperand<"!=", [Self], Other>,
  ): Operation<"!=", [Self, Other]> {
    return operate("not", operate("=", this, other));
  }

  /** Whether the two are equal, where null equals null. Never null. */
  eqNullSafe<Self extends Typed, const Other extends Operand>(
    this: Self,
    other: NextOperand<"<=>", [Self], Other>,
  ): Operation<"<=>", [Self, Other]> {
    return operate("<=>", this, other);
  }

  /** `this > other`; null if either is null. */
  gt<Self extends Typed, const Other extends Operand>(
    this: Self,
    other: NextOperand<">", [Self], Other>,
  ): Operation<">", [Self, Other]> {
    return operate(">", this, other);
  }

  /** `this >= other`; null if either is null. */
  gte<Self extends Typed, const Other extends Operand>(
    this: Self,
    other: NextOperand<">=", [Self], Other>,
  ): Operation<">=", [Self, Other]> {
    return operate(">=", this, other);
  }

  /** `this < other`; null if either is null. */
  lt<Self extends Typed, const Other extends Operand>(
    this: Self,
    other: NextOperand<"<", [Self], Other>,
  ): Operation<"<", [Self, Other]> {
    return operate("<", this, other);
  }

  /** `this <= other`; null if either is null. */
  lte<Self extends Typed, const Other extends Operand>(
    this: Self,
    other: NextOperand<"<=", [Self], Other>,
  ): Operation<"<=", [Self, Other]> {
    return operate("<=", this, other);
  }

  /** True if both are, false if either is false, and otherwise null. */
  and<Self extends Typed, const Other extends Operand>(
    this: Self,
    other: NextOperand<"and", [Self], Other>,
  ): Operation<"and", [Self, Other]> {
    return operate("and", this, other);
  }

  /** True if either is, false if both are false, and otherwise null. */
  or<Self extends Typed, const Other extends Operand>(
    this: Self,
    other: NextOperand<"or", [Self], Other>,
  ): Operation<"or", [Self, Other]> {
    return operate("or", this, other);
  }

  /** The opposite of a condition; null stays null. */
  not<Self extends Typed>(this: NextOperand<"not", [], Self>): Operation<"not", [Self]> {
    return operate("not", this);
  }
}
