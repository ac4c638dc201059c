import type { ValueRule } from "../constraints.js";
import { BIGINT, DOUBLE, type DataType, FLOAT, INT, LONG, isIntegral, isNumeric } from "../data-type.js";
import { type ZodCheckDefinition, type ZodSchema, checksOf } from "./internals.js";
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
  const checks = checksOf(schema);
  const [format] = checks.flatMap((check) => FORMATS.get(check.format) ?? []);
  const bounds = checks.flatMap((check) => boundOf(check) ?? []);
  return {
    type: format?.type ?? unformatted,
    nullable: false,
    rules: [...(format?.rules ?? []), ...bounds],
    refined: checks.length > bounds.length + (format ? 1 : 0),
  };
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
