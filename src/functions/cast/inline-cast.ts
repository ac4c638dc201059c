import type { Cast } from "../../plan/expression.js";
import {
  type DataType,
  isFloating,
  isNumeric,
  type NumericType,
  sameShape,
  scaleOf,
} from "../../schema/data-type.js";
import { MICROS_PER_DAY } from "../../values/calendar.js";
import { DOUBLE_POWERS_OF_TEN } from "../../values/exact-math.js";
import { zoneOf } from "../../values/time-zone.js";
import { isDatetime } from "../coercion/common-type.js";
import type { Inline } from "../definition.js";
import {
  guarded,
  MOST_SHIFTED_DIGITS,
  nearestUnscaled,
  numberTests,
  shifted,
  typeBound,
  within,
} from "./exact-source.js";
import { holdsUnchanged } from "./vector-cast.js";

function inlineFromDouble(to: NumericType): Inline | undefined {
  if (to.kind === "decimal" && to.scale > MOST_SHIFTED_DIGITS) return undefined;
  if (isFloating(to)) return ([value]) => (to.kind === "float" ? `Math.fround(${value})` : value);
  return (args, scope) => {
    const truncated = { source: `Math.trunc(${args[0]}) + 0`, tests: [], bound: Infinity };
    const whole = within(
      to,
      to.kind === "decimal" ? nearestUnscaled(args[0], to.scale, scope) : truncated,
      scope,
    );
    return guarded(whole.tests, whole.source, args, scope);
  };
}

function inlineFromExact(from: NumericType, to: NumericType): Inline | undefined {
  const digits = scaleOf(to) - scaleOf(from);
  if (Math.abs(digits) > MOST_SHIFTED_DIGITS) return undefined;
  const bound = typeBound(from);
  return (args, scope) => {
    const [value] = args;
    const tests = numberTests(value, bound);
    if (isFloating(to)) {
      const double = digits === 0 ? value : `${value} / ${DOUBLE_POWERS_OF_TEN[-digits]}`;
      return guarded(tests, to.kind === "float" ? `Math.fround(${double})` : double, args, scope);
    }
    if (holdsUnchanged(from, to)) return value;
    const source = shifted(value, digits, to.kind === "decimal" ? "halfUp" : "down");
    const result = within(to, { source, tests, bound: Math.ceil(bound * 10 ** digits) }, scope);
    return guarded(result.tests, result.source, args, scope);
  };
}

/** Beyond this many days from 1970, microseconds are no longer safe integers. */
const SAFE_DAYS = 100_000;

/** Between a date and a timestamp, where no time zone comes into it. */
function inlineDays(from: DataType, to: DataType): Inline {
  return (args, scope) => {
    const [value] = args;
    const isZoned = from.kind === "timestamp" || to.kind === "timestamp";
    if (isZoned && !zoneOf(scope.settings.timeZone).isUtc) return undefined;
    return to.kind === "date"
      ? guarded(numberTests(value, Infinity), `Math.floor(${value} / ${MICROS_PER_DAY}) | 0`, args, scope)
      : guarded([`Math.abs(${value}) < ${SAFE_DAYS}`], `${value} * ${MICROS_PER_DAY}`, args, scope);
  };
}

/** A cast as source, if it has such a form. Every failure takes the kernel, so one form serves both modes. */
export function inlineCast(from: DataType, to: DataType, _mode?: Cast["mode"]): Inline | undefined {
  if (sameShape(from, to)) return ([value]) => value;
  if (isNumeric(from) && to.kind === "boolean") return ([value]) => `(${value} !== 0)`;
  if (isDatetime(from) && isDatetime(to) && (from.kind === "date" || to.kind === "date"))
    return inlineDays(from, to);
  if (!isNumeric(to)) return undefined;
  if (from.kind === "boolean") return to.kind === "decimal" ? undefined : ([value]) => `(${value} ? 1 : 0)`;
  if (!isNumeric(from)) return undefined;
  return isFloating(from) ? inlineFromDouble(to) : inlineFromExact(from, to);
}
