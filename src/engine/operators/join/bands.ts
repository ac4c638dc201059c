import type { Expression } from "../../../plan/expression.js";
import { isCall } from "../../../plan/logic.js";
import { isExactWidening } from "../../../optimizer/expressions/effects.js";
import { isFloating, isIntegral, isNumeric, scaleOf, TIMESTAMP_NTZ } from "../../../schema/data-type.js";

/** What a comparison such as `abs(a - b) < 5` says of `a - b`, in the units in which those are stored. */
export interface Band {
  readonly operands: readonly [Expression, Expression];
  readonly least?: number;
  readonly most?: number;
  /** Whether it also holds if the difference is NaN, which is greater than any number. */
  readonly admitsNaN: boolean;
}

const MICROS_PER_DAY = 86_400_000_000;

/** More than the share of a difference that rounding it to a float may change. */
const ROUNDING = 2 ** -20;

/** The band of `value < limit`, `value <= limit`, or with `isBelow` false of `>` and `>=`, if there is one. */
export function bandOf(
  value: Expression,
  limit: Expression,
  isBelow: boolean,
  isStrict: boolean,
): Band | undefined {
  if (limit.kind !== "literal" || typeof limit.value !== "number" || !(Math.abs(limit.value) < 2 ** 52))
    return undefined;
  const whole = withoutWidening(value);
  const isAbsolute = isCall(whole, "abs");
  const difference = differenceOf(isAbsolute ? withoutWidening(whole.args[0]) : whole);
  if (!difference || (isAbsolute && !isBelow)) return undefined;
  const { operands, unit } = difference;
  const exact = limit.value / (unit * 10 ** (scaleOf(limit.type) - scaleOf(operands[0].type)));
  const sign = isBelow ? 1 : -1;
  const rounds = isFloating(operands[0].type);
  const outward = sign * exact;
  const edge =
    sign *
    (rounds ? outward + ROUNDING * Math.abs(exact) : isStrict ? Math.ceil(outward) - 1 : Math.floor(outward));
  if (!isBelow) return { operands, least: edge, admitsNaN: rounds };
  return { operands, least: isAbsolute ? -edge : undefined, most: edge, admitsNaN: false };
}

function withoutWidening(value: Expression): Expression {
  if (value.kind !== "cast") return value;
  const [from, to] = [value.child.type, value.type];
  const keepsValue = to.kind === "double" ? isIntegral(from) || isFloating(from) : isExactWidening(from, to);
  return keepsValue ? value.child : value;
}

/** The operands of a subtraction, and how many units of its result one of theirs is. */
function differenceOf(value: Expression): { operands: Band["operands"]; unit: number } | undefined {
  if (!isCall(value, "-") && !isCall(value, "datediff")) return undefined;
  const [left, right] = value.args;
  const { kind } = left.type;
  if (right?.type.kind !== kind) return undefined;
  if (kind === "date") return { operands: [left, right], unit: isIntegral(value.type) ? 1 : MICROS_PER_DAY };
  if (kind === "timestamp") return { operands: [wallClock(left), wallClock(right)], unit: 1 };
  const keepsScale = [left, right].every(({ type }) => scaleOf(type) === scaleOf(value.type));
  return (isNumeric(left.type) || kind === "timestampNtz") && keepsScale
    ? { operands: [left, right], unit: 1 }
    : undefined;
}

/** Timestamps are subtracted as the clock shows them. */
function wallClock(child: Expression): Expression {
  return { kind: "cast", child, type: TIMESTAMP_NTZ, mode: "ansi", implicit: true, nullable: child.nullable };
}
