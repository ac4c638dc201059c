import type { ValueRule } from "../constraints.js";
import {
  BIGINT,
  DOUBLE,
  type DataType,
  FLOAT,
  INT,
  LONG,
  isFloating,
  isIntegral,
  isNumeric,
} from "../data-type.js";
import { FINITE, isFiniteRule } from "../value-rule.js";
import type { ZodCheckDefinition, ZodSchema } from "./internals.js";
import { finalChecks } from "./structure.js";
import type { ZodColumn } from "./refinement.js";

const NOT_NEGATIVE: ValueRule = { kind: "min", bound: 0, inclusive: true };

const FORMATS = new Map<string | undefined, { type: DataType; rules?: ValueRule[] }>([
  ["int32", { type: INT }],
  ["uint32", { type: LONG, rules: [NOT_NEGATIVE, { kind: "max", bound: 2 ** 32 - 1, inclusive: true }] }],
  ["safeint", { type: LONG }],
  ["float32", { type: FLOAT }],
  ["float64", { type: DOUBLE }],
  ["int64", { type: BIGINT }],
  ["uint64", { type: BIGINT, rules: [NOT_NEGATIVE] }],
]);

/** A bound as plain data, unless it has a message of the user's own, which only Zod can give. */
function boundOf({ check, value, inclusive = false, error }: ZodCheckDefinition): ValueRule | undefined {
  if (error !== undefined || (check !== "greater_than" && check !== "less_than")) return undefined;
  return { kind: check === "less_than" ? "max" : "min", bound: value as number | bigint, inclusive };
}

/** `z.number()` or `z.bigint()`: its format gives the type, and its bounds give rules. */
export function numericColumn(schema: ZodSchema, unformatted: DataType): ZodColumn {
  const checks = finalChecks(schema);
  const [format] = checks.flatMap((check) => FORMATS.get(check.format) ?? []);
  const bounds = checks.flatMap((check) => boundOf(check) ?? []);
  const type = format?.type ?? unformatted;
  return {
    type,
    nullable: false,
    rules: [...(isFloating(type) ? [FINITE] : []), ...(format?.rules ?? []), ...bounds],
    refined: checks.length > bounds.length + (format ? 1 : 0),
  };
}

/** The rules for the type that is stored. A value on a bound must still be on it when both are floats. */
export function storedRules(rules: readonly ValueRule[], type: DataType): readonly ValueRule[] {
  if (isNumeric(type) && !isFloating(type)) return rules.filter((rule) => !isFiniteRule(rule));
  if (type.kind !== "float") return rules;
  return rules.map((rule) => {
    if (rule.kind === "oneOf")
      return { ...rule, values: rule.values.map((value) => Math.fround(Number(value))) };
    return rule.kind === "finite" ? rule : { ...rule, bound: Math.fround(Number(rule.bound)) };
  });
}

/** Whether the options of a union take every double between them, as `t.double` does. */
export function coversDoubles(options: readonly ZodColumn[]): boolean {
  const plain = options
    .filter(({ type, refined }) => isFloating(type) && !refined)
    .map(({ rules = [] }) => rules);
  const listed = plain.flat().flatMap((rule) => (rule.kind === "oneOf" ? rule.values : []));
  return (
    plain.some((rules) => rules.every(isFiniteRule)) &&
    [NaN, Infinity, -Infinity].every((value) => listed.includes(value))
  );
}

const TEMPORAL = new Set(["date", "timestamp", "timestampNtz"]);
const INTERVAL = new Set(["calendarInterval", "yearMonthInterval", "dayTimeInterval"]);

/** `wanted` in place of `usual`, with its view, if both reach JavaScript as the same kind of value. */
export function storedAs(usual: DataType, wanted: DataType): DataType | undefined {
  if (!isNumeric(usual) || !isNumeric(wanted)) {
    const alike = [TEMPORAL, INTERVAL].some((kinds) => kinds.has(usual.kind) && kinds.has(wanted.kind));
    return alike ? wanted : undefined;
  }
  if (usual.view === "decimal") return wanted.kind === "decimal" ? { ...wanted, view: "decimal" } : undefined;
  if (usual.view === "bigint") return isIntegral(wanted) ? { kind: wanted.kind, view: "bigint" } : undefined;
  if (isIntegral(usual) && !isIntegral(wanted)) return undefined;
  const { view: _, ...plain } = wanted;
  return plain;
}
