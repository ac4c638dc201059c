import { findViolations } from "../../columnar/check.js";
import { vectorFromValues } from "../../columnar/from-values.js";
import { gatherBatch } from "../../columnar/gather.js";
import { findUnsafeLongs } from "../../columnar/unsafe-longs.js";
import type { Batch, Vector } from "../../columnar/vector.js";
import { malformedRecord } from "../../formats/file-errors.js";
import { type Fault, ROWS_PAST_FAULT, type ReadBatch } from "../../formats/format.js";
import { type Field, STRING } from "../../schema/data-type.js";
import type { CheckedRecords, FileScan, RejectLog, ReportMalformed } from "../contract.js";
import { checkedFields, corruptField } from "./file-read.js";
import type { BatchRejects } from "./rejects.js";

const KEEP = 'Fix the value, or read with { mode: "permissive" } to keep the row with a null.';
const DROP = 'Fix the record, or read with { mode: "dropMalformed" } to leave it out.';
const RETYPE =
  "Most values of the column are like this one, so its declared type does not fit. Declare one that does, or read it as text and convert it.";
const CHECK_FORMAT =
  "Most records are like this one. Check the format of the file, and the options that it is read with.";
const ALLOW_NULL = 'Make it nullable, or read with { mode: "dropMalformed" } to leave the record out.';
const EMPTY_AS_TEXT = `${ALLOW_NULL} With { nullValues: [] }, an empty field is the empty string.`;
const CANNOT_KEEP =
  'Mode "permissive" keeps a row only where the schema allows a null. Make the column nullable, or read with { mode: "dropMalformed" }.';

/**
 * Holds what a format has read to the schema, and does with bad records what the mode says. A check, be it a closure,
 * only names the row and the column of a fault: the file, the line and the value as typed come from the `ReadBatch`.
 */
export class RecordPolicy {
  /** The columns of the batches that `apply` takes. */
  readonly fields: readonly Field[];
  private readonly scan: FileScan;
  private readonly report: ReportMalformed;
  private readonly log: RejectLog | undefined;
  private readonly positions: ReadonlyMap<string | undefined, number>;
  private readonly output: readonly number[];

  constructor(scan: FileScan, report: ReportMalformed, log?: RejectLog) {
    this.log = log;
    this.scan = scan;
    this.report = report;
    this.fields = checkedFields(scan);
    this.positions = new Map(this.fields.map(({ name }, position) => [name, position]));
    this.output = scan.columns.map((column) => this.positions.get(scan.source.fields[column].name)!);
  }

  /** The rows that stay, with the scan's columns. `refusals` are what the schema's refinements have found. */
  async apply(
    read: ReadBatch,
    path: string,
    version?: unknown,
    refusals: readonly Fault[] = [],
  ): Promise<Batch> {
    const faults = [...this.inOrder(read.faults ?? []), ...this.violations(read), ...refusals];
    if (faults.length === 0 || this.scan.rejects?.validates) {
      if (this.log) await this.record(read, { path, version }, faults, this.log);
      return this.project(read.batch);
    }
    const { mode = "failFast" } = this.scan.source.options;
    const fatal = earliest(
      mode === "permissive" ? this.beyondRepair(faults) : mode === "failFast" ? faults : [],
    );
    if (fatal) {
      // A step has had the type that it asks for, so no other type would help.
      const usual = !fatal.isOfStep && isTheRule(fatal, faults, read.batch.length);
      const fix =
        mode === "permissive" && !usual && !fatal.voidsRow ? CANNOT_KEEP : this.fixFor(fatal, usual);
      throw await malformedRecord(
        path,
        read.locate?.(fatal.row),
        fatal,
        fix,
        (await this.rejectsOf(read)).one(fatal),
      );
    }
    if (this.log) await this.record(read, { path, version }, faults, this.log);
    const rows = new Set(faults.map((fault) => fault.row));
    this.report(path, rows.size);
    if (mode === "permissive") return this.project(this.repair(read, faults, rows));
    const all = Int32Array.from({ length: read.batch.length }, (_, row) => row);
    return gatherBatch(
      this.project(read.batch),
      all.filter((row) => !rows.has(row)),
    );
  }

  private async record(
    read: ReadBatch,
    file: Pick<CheckedRecords, "path" | "version">,
    faults: readonly Fault[],
    log: RejectLog,
  ): Promise<void> {
    const rejects =
      faults.length > 0 && log.room > 0 ? (await this.rejectsOf(read)).first(log.room, faults) : [];
    const badRows = new Set(faults.map(({ row }) => row)).size;
    await log.add({ ...file, rows: read.batch.length, badRows, rejects, endsFile: read.endsFile });
  }

  private async rejectsOf(read: ReadBatch): Promise<BatchRejects> {
    return new (await import("./rejects.js")).BatchRejects(read, this.fields, this.scan.settings.timeZone);
  }

  /** Which of a row's faults is reported must not depend on the order in which a format found them. */
  private inOrder(faults: readonly Fault[]): readonly Fault[] {
    const place = ({ column }: Fault): number => this.positions.get(column) ?? -1;
    return faults.toSorted((left, right) => left.row - right.row || place(left) - place(right));
  }

  private violations({ batch, faults = [] }: ReadBatch): readonly Fault[] {
    const found = findViolations(batch, this.fields, this.scan.source.constraints, true);
    // A query may still cast such a value, so it is no reason to fail on a record or to drop it.
    if (this.scan.rejects?.validates)
      for (const long of findUnsafeLongs(batch, this.fields)) found.push(long);
    const voided = new Set(faults.filter(({ voidsRow }) => voidsRow).map(({ row }) => row));
    return voided.size === 0 ? found : found.filter(({ row }) => !voided.has(row));
  }

  private fixFor(fault: Fault, usual: boolean): string {
    if (usual && !fault.reason.endsWith("found null"))
      return fault.column === undefined ? CHECK_FORMAT : RETYPE;
    if (!fault.reason.endsWith("found null")) return this.allowsNull(fault) ? KEEP : DROP;
    const isText = this.fields[this.positions.get(fault.column) ?? -1]?.type.kind === "string";
    return isText && this.scan.source.format === "csv" ? EMPTY_AS_TEXT : ALLOW_NULL;
  }

  private project({ length, columns }: Batch): Batch {
    return { length, columns: this.output.map((position) => columns[position]) };
  }

  private allowsNull({ column, voidsRow }: Fault): boolean {
    return !voidsRow && (this.fields[this.positions.get(column) ?? -1]?.nullable ?? false);
  }

  /** The faults that a null cannot stand in for. A format's fault comes first in its row, as it is the cause. */
  private beyondRepair(faults: readonly Fault[]): Fault[] {
    const lost = faults.filter(
      (fault) => (fault.column !== undefined || fault.voidsRow) && !this.allowsNull(fault),
    );
    const rows = new Set(lost.map((fault) => fault.row));
    return faults.filter((fault) => rows.has(fault.row) && !this.allowsNull(fault));
  }

  private repair(
    { batch, recordText }: ReadBatch,
    faults: readonly Fault[],
    rows: ReadonlySet<number>,
  ): Batch {
    const columns = [...batch.columns];
    for (const { row, column } of faults) {
      const position = this.positions.get(column);
      if (position === undefined) continue;
      if (columns[position] === batch.columns[position]) columns[position] = withOwnNulls(columns[position]);
      columns[position].nulls![row] = 1;
    }
    const corrupt = corruptField(this.scan);
    if (corrupt && recordText) {
      const texts = Array.from({ length: batch.length }, (_, row) =>
        rows.has(row) ? recordText(row) : null,
      );
      columns[this.positions.get(corrupt.name)!] = vectorFromValues(STRING, texts);
    }
    return { length: batch.length, columns };
  }
}

/** Whether most rows from a fault on have it too. A mode that passes over such rows would lose the data. */
function isTheRule({ row, column }: Fault, faults: readonly Fault[], rows: number): boolean {
  const near = faults.filter((fault) => fault.column === column && fault.row < row + ROWS_PAST_FAULT);
  const alike = new Set(near.map((fault) => fault.row)).size;
  return alike > 1 && 2 * alike > Math.min(rows, ROWS_PAST_FAULT);
}

function earliest(faults: readonly Fault[]): Fault | undefined {
  return faults.reduce((first, fault) => (fault.row < first.row ? fault : first), faults[0]);
}

function withOwnNulls(vector: Vector): Vector {
  return { ...vector, nulls: vector.nulls ? new Uint8Array(vector.nulls) : new Uint8Array(vector.length) };
}
