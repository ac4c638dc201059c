import { isDate } from "../../../columnar/rows/from-js.js";
import { isPlainObject } from "../../../schema/metadata.js";
import type { Fallback, ParseStep } from "../../../schema/parsing/parsing.js";

/** Zod does not show whether a default is a function. One that gives the same value this often counts as a constant. */
const PROBES = 32;

/** The step for one query, with each default that is a constant as plain data. */
export function withConstants(step: ParseStep): ParseStep {
  if ("steps" in step) return { ...step, steps: step.steps.map(withConstants) };
  if (!("inner" in step)) return step;
  const inner = withConstants(step.inner);
  return "fallback" in step ? { ...step, inner, fallback: probed(step.fallback) } : { ...step, inner };
}

function probed(fallback: Fallback): Fallback {
  if (!("make" in fallback)) return fallback;
  const made: unknown[] = [];
  try {
    do made.push(fallback.make());
    while (made.length < PROBES && isData(made[0]) && isSame(made[0], made.at(-1)));
    if (made.length === PROBES && isSame(made[0], made.at(-1))) return { value: made[0] };
  } catch {
    // It throws again for the row that needs it.
  }
  // The first rows get the values that were made here, so that a counter skips none.
  return { make: () => (made.length > 0 ? made.shift() : fallback.make()) };
}

function isContainer(value: unknown): value is Record<string, unknown> {
  return Array.isArray(value) || isPlainObject(value);
}

/** Whether a worker gets an equal copy. */
function isData(value: unknown, depth: number = 0): boolean {
  if (isContainer(value)) return depth < 16 && Object.values(value).every((part) => isData(part, depth + 1));
  return value === null || isDate(value) || !["object", "function", "symbol"].includes(typeof value);
}

/** Two dates are the same only if they are one object, so that `() => new Date()` is no constant. */
function isSame(left: unknown, right: unknown): boolean {
  if (Object.is(left, right)) return true;
  if (!isContainer(left) || !isContainer(right)) return false;
  return Object.keys({ ...left, ...right }).every((key) => isSame(left[key], right[key]));
}
