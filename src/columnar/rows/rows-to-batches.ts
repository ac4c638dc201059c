import { instantiate, quote } from "../../codegen/compile.js";
import { rejectError } from "../../errors/dataset-error.js";
import type { Constraints } from "../../schema/constraints.js";
import type { Field } from "../../schema/data-type.js";
import { describeValue } from "../../schema/describe-value.js";
import { requireOrder } from "../../schema/field-order.js";
import { findViolations, violationError } from "../check.js";
import { BATCH_ROWS, type Batch } from "../vector.js";
import { ColumnSink, fastPathOf } from "./column-sink.js";
import { isRecord, memberOf } from "./from-js.js";
import { type RowPlace, rowAtIndex, textOfValue } from "./mismatch.js";

/** V8 does not optimize a very long function, so a wide schema is read in several passes. */
const COLUMNS_PER_PASS = 32;

/** Checks row objects, or rows by position, against a schema and stores them. Other properties are ignored. */
export function rowsToBatches(
  rows: readonly unknown[],
  fields: readonly Field[],
  constraints: Constraints,
  where: RowPlace = rowAtIndex,
): Batch[] {
  const sinks = fields.map((column) => new ColumnSink(column, rows.length, where));
  const byPosition = Array.isArray(rows[0]);
  if (byPosition) requireOrder(fields, "Rows that are arrays go");
  const passes: { body: string; sinks: ColumnSink[] }[] = [];
  for (let first = 0; first < fields.length; first += COLUMNS_PER_PASS) {
    passes.push({
      body: passCode(fields, first, byPosition),
      sinks: sinks.slice(first, first + COLUMNS_PER_PASS),
    });
  }
  const reshape = (index: number): unknown => reshaped(rows[index], fields, byPosition, () => where(index));
  const lengths: number[] = [];
  for (let start = 0; start < rows.length; start += BATCH_ROWS) {
    const length = Math.min(BATCH_ROWS, rows.length - start);
    for (const sink of sinks) sink.beginBatch(start, length);
    for (const pass of passes)
      instantiate(pass.body, { rows, start, length, sinks: pass.sinks, reshape, memberOf });
    for (const sink of sinks) sink.endBatch();
    lengths.push(length);
  }
  const vectors = sinks.map((sink) => sink.finish());
  return lengths.map((length, index) => {
    const batch = { length, columns: vectors.map((column) => column[index]) };
    if (constraints.rules.length + constraints.refinements.length === 0) return batch;
    const [violation] = findViolations(batch, fields, constraints);
    if (!violation) return batch;
    const at = index * BATCH_ROWS + violation.row;
    const row = reshaped(rows[at], fields, false, () => where(at)) as Record<string, unknown>;
    const value = violation.column === undefined ? rows[at] : memberOf(row, violation.column);
    throw violationError(violation, where(at), textOfValue(value));
  });
}

function passCode(fields: readonly Field[], first: number, byPosition: boolean): string {
  const columns = fields.slice(first, first + COLUMNS_PER_PASS);
  const isUnusual = byPosition
    ? `!Array.isArray(row) || row.length !== ${fields.length}`
    : `typeof row !== "object" || row === null || row.constructor !== Object`;
  const stores = columns.map(({ name, type }, index) => {
    const fast = fastPathOf(type);
    const usual = fast ? `if (${fast.test}) slots${index}[i] = ${fast.stored}; else ` : "";
    return `v = ${byPosition ? `row[${first + index}]` : memberCode(name)};\n${usual}sinks[${index}].put(i, v);`;
  });
  return `${columns.map((_, index) => `const slots${index} = sinks[${index}].slots;`).join("\n")}
    for (let i = 0; i < length; i++) {
      let row = rows[start + i], v, n;
      if (${isUnusual}) row = reshape(start + i);
      ${stores.join("\n")}
    }`;
}

function memberCode(name: string): string {
  return name in Object.prototype ? `memberOf(row, ${quote(name)})` : `row[${quote(name)}]`;
}

/** A row in the form that the generated code reads: an array if `byPosition`, and an object otherwise. */
function reshaped(row: unknown, fields: readonly Field[], byPosition: boolean, place: () => string): unknown {
  if (isRecord(row)) return byPosition ? fields.map(({ name }) => memberOf(row, name)) : row;
  if (Array.isArray(row) && row.length === fields.length) {
    requireOrder(fields, "Rows that are arrays go");
    return Object.fromEntries(fields.map(({ name }, index) => [name, row[index]]));
  }
  const expected = Array.isArray(row)
    ? `${fields.length} values, one for each column`
    : "an object or an array";
  const found = Array.isArray(row) ? `${row.length}: ${describeValue(row)}` : describeValue(row);
  const reason = `expected ${expected}, found ${found}`;
  throw rejectError(`${place()}: ${reason}.`, { column: null, value: textOfValue(row), reason });
}
