/*
 * Zod keeps even its built-in steps as closures. One is known by its source, and its settings by trying it. Whatever
 * is not known for certain stays a closure.
 */

import type { ParseStep, TextChange } from "../parsing/parsing.js";
import { type ZodCheckDefinition, type ZodDefinition, type ZodSchema, copyOf } from "./internals.js";

const TEXT_METHOD = /^\(?([\w$]+)\)? ?=> ?\1\.(trim|toLowerCase|toUpperCase|normalize)\(([\w$]*)\)$/;
const FORMS = ["NFC", "NFD", "NFKC", "NFKD"] as const;
/** It differs in all four normal forms. */
const UNNORMALIZED = "\u1E9B\u0323";

/** The formats that are nothing but their pattern. */
const PATTERN_FORMATS = new Set([
  ...["regex", "email", "uuid", "guid", "ulid", "nanoid", "cuid", "cuid2", "e164", "ipv4"],
  ...["date", "time", "datetime", "lowercase", "uppercase"],
]);
const LONGEST_PROBE = 1 << 16;

/** Whether a function only gives a variable, as those do that Zod puts around a constant. */
function isConstant(fn: unknown): boolean {
  return /^\(\) ?=> ?[\w$]+$/.test(String(fn));
}

export function catchConstant({ catchValue }: ZodDefinition): boolean {
  return isConstant(catchValue);
}

/** One of the checks of a string, as plain data. */
export function textStep(schema: ZodSchema, check: ZodCheckDefinition): ParseStep | undefined {
  if (check.check === "overwrite") return textChange(check);
  if ([check.error, schema._zod.def.error].some((error) => error && !isConstant(error))) return undefined;
  const messageFor = refusalOf(schema, check);
  if (check.check === "string_format") {
    const { pattern, format, fn, when } = check;
    if (!pattern || fn || when || !PATTERN_FORMATS.has(format!)) return undefined;
    const message = ["", "\0", "A", "a"].map(messageFor).find((found) => found !== undefined);
    return message === undefined ? undefined : { kind: "pattern", pattern, message };
  }
  if (!["min_length", "max_length", "length_equals"].includes(check.check!)) return undefined;
  const { minimum: min = check.length ?? 0, maximum: max = check.length ?? Infinity } = check;
  const bound = max === Infinity ? min : max;
  if (bound > LONGEST_PROBE || !Number.isInteger(bound) || bound < 1) return undefined;
  // Zod counted UTF-16 units before it counted code points. The probe is within the bounds by only one of the counts.
  const passes = messageFor("😀".repeat(max === Infinity ? min - 1 : max)) === undefined;
  const countsCodePoints = max === Infinity ? !passes : passes;
  const [tooShort, tooLong] = [min > 0 && messageFor(""), max < Infinity && messageFor("x".repeat(max + 1))];
  const steps: ParseStep[] = [];
  if (tooShort) steps.push({ kind: "length", min, max: Infinity, countsCodePoints, message: tooShort });
  if (tooLong) steps.push({ kind: "length", min: 0, max, countsCodePoints, message: tooLong });
  return steps.length > 0 ? { kind: "sequence", steps } : undefined;
}

function textChange({ tx }: ZodCheckDefinition): ParseStep | undefined {
  const method = TEXT_METHOD.exec(String(tx))?.[2];
  const change =
    method === "normalize"
      ? FORMS.find((form) => UNNORMALIZED.normalize(form) === tx!(UNNORMALIZED))
      : method;
  return change === undefined ? undefined : { kind: "text", change: change as TextChange };
}

/** Gives Zod's message for a text that fails this one check. */
function refusalOf(schema: ZodSchema, check: ZodCheckDefinition): (text: string) => string | undefined {
  const { def } = schema._zod;
  const checks = (def.checks ?? []).filter(({ _zod }) => _zod.def === check);
  const alone = copyOf(schema, check === def ? { checks } : { checks, when: () => false });
  return (text) => alone.safeParse(text).error?.issues[0].message;
}

/** The function of `z.stringbool()`, as plain data. */
export function wordsStep({ transform, error }: ZodDefinition): ParseStep | undefined {
  if (error || !/expected: ?["'`]stringbool["'`]/.test(String(transform))) return undefined;
  const issues: Record<string, unknown>[] = [];
  const meaningOf = (word: string): unknown => transform!(word, { value: word, issues });
  meaningOf("\0");
  const listed = issues[0]?.values;
  if (!Array.isArray(listed) || !listed.every((word) => typeof word === "string")) return undefined;
  const words = new Map(listed.map((word) => [word, meaningOf(word) === true]));
  const foldsCase = listed.some(
    (word) => !words.has(word.toUpperCase()) && typeof meaningOf(word.toUpperCase()) === "boolean",
  );
  return { kind: "words", words, foldsCase };
}
