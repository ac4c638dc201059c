import { indexLoop } from "../codegen/index-loop.js";
import { type DatasetError, rejectError } from "../errors/dataset-error.js";
import type { InnerFault } from "../errors/reject.js";
import type { Constraints, RefusedValue, Refinement, ValueRule } from "../schema/constraints.js";
import { type DataType, type Field, isNumeric } from "../schema/data-type.js";
import { describeValue } from "../schema/describe-value.js";
import { ALLOW_NON_FINITE, FINITE, keepsRule, ruleRefusal } from "../schema/value-rule.js";
import { withNulls } from "./gather.js";
import { type NestedValue, valuesIn } from "./nested-values.js";
import { batchToRows } from "./rows/batch-to-rows.js";
import { foundNull } from "./rows/mismatch.js";
import { toJs } from "./rows/to-js.js";
import { entryReader, presentReader } from "./to-values.js";
import { findUnsafeLongs } from "./unsafe-longs.js";
import type { Batch, FixedValues, FixedVector, StructVector, Vector } from "./vector.js";

/** A row that breaks its schema. `column` is absent when the row as a whole is at fault. */
interface Violation {
  readonly row: number;
  readonly column?: string;
  /** Such as `expected a long, found null`. */
  readonly reason: string;
  /** What to do about it, if there is more to say than to fix the value. */
  readonly advice?: string;
  /** In a nested column, each value at fault. */
  readonly inner?: readonly InnerFault[];
  /** The columns that a refinement has looked at. */
  readonly basis?: readonly string[];
  /** All that a refinement has refused in the row. */
  readonly parts?: readonly RefusedValue[];
}

/** The error for a violation. `place` names the row, such as `Row at index 3`, and `value` is its text. */
export function violationError(
  { column, reason, advice }: Violation,
  place: string,
  value?: string | null,
): DatasetError {
  const where = column === undefined ? place : `${place}, column ${describeValue(column)}`;
  return rejectError(`${where}: ${reason}. ${advice ?? "Fix the value, or loosen the schema."}`, {
    column: column ?? null,
    value,
    reason,
  });
}

/**
 * Every null where the fields allow none, at any depth, and every broken constraint, in row order.
 * Constraints on columns that are not among the fields are skipped. A refinement never sees a value that is
 * already at fault, so it can trust its types. Only if it `explains` do they get `inner`, `basis` and `parts`.
 */
export function findViolations(
  batch: Batch,
  fields: readonly Field[],
  constraints: Constraints,
  explains: boolean = false,
): Violation[] {
  const found: Violation[] = [];
  const collect = (index: number, check: RowCheck, refusal?: ValueCheck, advice?: string): void => {
    const { name: column, type, nullable } = fields[index];
    const vector = batch.columns[index];
    const isNested = vector.kind === "struct" || vector.kind === "list";
    for (let row = 0; row < batch.length; row++) {
      const reason = check(row);
      if (reason === undefined) continue;
      const inner =
        explains &&
        isNested &&
        refusal &&
        faultsIn({ type, nullable, vector, row, path: [], steps: [] }, refusal);
      found.push({ row, column, reason, ...(advice && { advice }), ...(inner && { inner }) });
    }
  };
  fields.forEach(({ type, nullable }, index) => {
    const check = nullCheck(type, nullable, batch.columns[index], "");
    if (check) collect(index, check, nullRefusal);
  });
  const positions = new Map(fields.map(({ name }, index) => [name, index]));
  for (const { column, rule } of constraints.rules) {
    const index = positions.get(column);
    const check = index === undefined ? undefined : ruleCheck(rule, fields[index].type, batch.columns[index]);
    if (check && rule.kind === "finite") collect(index!, check, finiteRefusal(rule.path), ALLOW_NON_FINITE);
    else if (check) collect(index!, check);
  }
  for (const refinement of constraints.refinements) {
    const indexes = refinement.columns.map((name) => positions.get(name) ?? -1);
    if (indexes.includes(-1)) continue;
    const seen = { length: batch.length, columns: indexes.map((index) => batch.columns[index]) };
    const seenFields = indexes.map((index) => fields[index]);
    const unsafe = explains ? findUnsafeLongs(seen, seenFields) : [];
    const hidden = unsafe.length > 0 ? new Uint8Array(batch.length) : null;
    for (const violation of unsafe) {
      hidden![violation.row] = 1;
      found.push({ ...violation, basis: [violation.column] });
    }
    const shown = { ...seen, columns: seen.columns.map((vector) => withNulls(vector, hidden)) };
    refine(found, refinement, explains, batchToRows(shown, seenFields));
  }
  return found.sort((left, right) => left.row - right.row);
}

/** Gives the reason why a row is at fault, if it is. */
type RowCheck = (row: number) => string | undefined;

/** The same for one value at any depth. */
type ValueCheck = (value: NestedValue) => string | undefined;

const nullRefusal: ValueCheck = ({ type, nullable, vector, row }) =>
  !nullable && vector.nulls?.[row] ? foundNull(type) : undefined;

function finiteRefusal(way: readonly number[]): ValueCheck {
  const wanted = way.join();
  return ({ vector, row, steps }) =>
    steps.join() === wanted && !vector.nulls?.[row]
      ? ruleRefusal(FINITE, (vector as FixedVector).values[row])
      : undefined;
}

function faultsIn(column: NestedValue, refusal: ValueCheck): InnerFault[] {
  const faults: InnerFault[] = [];
  for (const value of valuesIn(column)) {
    const reason = refusal(value);
    if (reason !== undefined) faults.push({ path: value.path, reason });
  }
  return faults;
}

function refine(
  found: Violation[],
  { columns, check }: Refinement,
  explains: boolean,
  rows: Record<string, unknown>[],
): void {
  const atFault = new Set(found.filter(({ column }) => columns.includes(column!)).map(({ row }) => row));
  for (let row = 0; row < rows.length; row++) {
    const refusal = atFault.has(row) ? undefined : check(rows[row]);
    if (!refusal) continue;
    const { parts, ...first } = refusal;
    found.push({ row, ...first, ...(explains && { basis: columns, parts }) });
  }
}

/** Nothing if no row can be at fault, which is known without a look at any row. */
function nullCheck(type: DataType, nullable: boolean, vector: Vector, path: string): RowCheck | undefined {
  const inner = innerNullCheck(type, vector, path);
  const { nulls } = vector;
  if (nulls === null || (nullable && inner === undefined)) return inner;
  const place = path && `in ${describeValue(path.slice(1))}, `;
  const reason = nullable ? undefined : `${place}${foundNull(type)}`;
  return (row) => (nulls[row] === 0 ? inner?.(row) : reason);
}

function innerNullCheck(type: DataType, vector: Vector, path: string): RowCheck | undefined {
  if (type.kind === "struct") {
    const { children } = vector as StructVector;
    const checks = type.fields.flatMap(
      (member, index) =>
        nullCheck(member.type, member.nullable, children[index], `${path}.${member.name}`) ?? [],
    );
    return anyOf(checks);
  }
  if (vector.kind !== "list") return undefined;
  const { offsets, child } = vector;
  const element =
    type.kind === "array"
      ? nullCheck(type.element, type.containsNull, child, `${path}.element`)
      : entryNullCheck(type, child as StructVector, path);
  return element && anyElement(offsets, element);
}

function anyElement(offsets: Int32Array, element: RowCheck): RowCheck {
  return (row) => {
    let reason: string | undefined;
    for (let at = offsets[row]; at < offsets[row + 1] && reason === undefined; at++) reason = element(at);
    return reason;
  };
}

function entryNullCheck(type: DataType, { children }: StructVector, path: string): RowCheck | undefined {
  if (type.kind !== "map") return undefined;
  const key = nullCheck(type.key, false, children[0], `${path}.key`);
  const value = nullCheck(type.value, type.valueContainsNull, children[1], `${path}.value`);
  return anyOf([key, value].filter((check) => check !== undefined));
}

function anyOf(checks: readonly RowCheck[]): RowCheck | undefined {
  if (checks.length <= 1) return checks[0];
  return (row) => checks.reduce<string | undefined>((reason, check) => reason ?? check(row), undefined);
}

/** Infinity and NaN times zero are NaN, and so is any sum with that. */
const sumOfZeros = indexLoop<[values: FixedValues], number>("values", "sum += values[index] * 0;", {
  before: "let sum = 0;",
  after: "return sum;",
});

/** Nothing if every number at the end of the `steps` is finite, which takes one quick pass. */
function finiteCheck(
  steps: readonly number[],
  type: DataType,
  vector: Vector,
  path: string,
): RowCheck | undefined {
  const [step, ...rest] = steps;
  let check: RowCheck | undefined;
  if (vector.kind === "fixed" && sumOfZeros(vector.length, vector.values) !== 0) {
    const place = path && `in ${describeValue(path.slice(1))}, `;
    check = (row) => {
      const reason = ruleRefusal(FINITE, vector.values[row]);
      return reason && place + reason;
    };
  } else if (vector.kind === "struct" && type.kind === "struct") {
    const member = type.fields[step];
    check = finiteCheck(rest, member.type, vector.children[step], `${path}.${member.name}`);
  } else if (vector.kind === "list" && type.kind === "array") {
    const element = finiteCheck(rest, type.element, vector.child, `${path}.element`);
    check = element && anyElement(vector.offsets, element);
  } else if (vector.kind === "list" && type.kind === "map") {
    const side = step === 0 ? "key" : "value";
    const entry = finiteCheck(
      rest,
      type[side],
      (vector.child as StructVector).children[step],
      `${path}.${side}`,
    );
    check = entry && anyElement(vector.offsets, entry);
  }
  const { nulls } = vector;
  return check && nulls ? (row) => (nulls[row] === 0 ? check(row) : undefined) : check;
}

function ruleCheck(rule: ValueRule, type: DataType, vector: Vector): RowCheck | undefined {
  if (rule.kind === "finite") return finiteCheck(rule.path, type, vector, "");
  if (vector.kind === "dictionary" && vector.dictionary.entries.length <= vector.length) {
    const entry = entryReader(vector.dictionary);
    const codes = Array.from({ length: vector.dictionary.entries.length }, (_, code) => code);
    if (codes.every((code) => keepsRule(rule, entry(code)))) return undefined;
  }
  const read = presentReader(type, vector);
  // A long is compared as it is stored, so that one past 2^53 breaks the rule instead of the conversion.
  const convert = isNumeric(type) && (type.view || type.kind === "decimal") ? toJs(type) : undefined;
  const allowed = rule.kind === "oneOf" ? new Set<unknown>(rule.values) : undefined;
  const { nulls } = vector;
  return (row) => {
    if (nulls !== null && nulls[row] !== 0) return undefined;
    const value = convert ? convert(read(row)) : read(row);
    return allowed?.has(value) ? undefined : ruleRefusal(rule, value);
  };
}
