import { sliceVector } from "../../../columnar/slice.js";
import type { Vector } from "../../../columnar/vector.js";
import { DatasetError } from "../../../errors/dataset-error.js";
import type { ReportWarning } from "../../../formats/contract.js";
import type { Fault, FileRead, ReadBatch } from "../../../formats/format.js";
import type { Field } from "../../../schema/data-type.js";
import type { FileScan } from "../../contract.js";
import { fileRead } from "../file-read.js";
import type { FileSplit } from "../plan-scan.js";
import { type StoredBatch, storedBatches } from "../stored-batches.js";
import { someInput, takesAnyType } from "./input-types.js";
import { BatchParser, type Parsed, type ScanParser } from "./parse-batch.js";

/** Makes some of a schema's fields from the columns that a format has read. */
export class SplitParser {
  /** The columns of the batches that `parse` takes. */
  readonly inputs: readonly Field[];
  private readonly fields: readonly Field[];
  private readonly parsers: readonly BatchParser[];
  private readonly positions: ReadonlyMap<string, number>;
  private readonly parsedInputs: ReadonlySet<string | undefined>;

  constructor({ source, parsing }: FileScan, parsers: readonly ScanParser[], fields: readonly Field[]) {
    const repairs = source.options.mode === "permissive";
    const made = new Set(parsers.flatMap(({ outputs }) => outputs.map(({ name }) => name)));
    const parsed = new Set(parsers.flatMap(({ inputs }) => inputs.map(({ field }) => field.name)));
    const kept = new Set(fields.map(({ name }) => name).filter((name) => !made.has(name)));
    this.inputs = parsing!.input.source.fields.filter(({ name }) => parsed.has(name) || kept.has(name));
    this.fields = fields;
    this.parsers = parsers.flatMap((parser) =>
      parser.step ? new BatchParser(parser, parsing!.nulls, repairs) : [],
    );
    this.positions = new Map(this.inputs.map(({ name }, position) => [name, position]));
    this.parsedInputs = parsed;
  }

  /** `given` has the results of the parsers that have no step here. */
  parse(read: ReadBatch, given?: Parsed): ReadBatch {
    const vectorOf = (name: string): Vector => read.batch.columns[this.positions.get(name)!];
    const results = [
      ...this.parsers.map((parser) => parser.parse(read, vectorOf)),
      ...(given ? [given] : []),
    ];
    const made = new Map(results.flatMap(({ vectors }) => [...vectors]));
    const others = (read.faults ?? []).filter(
      ({ column, spoilsRecord }) => spoilsRecord || !this.parsedInputs.has(column),
    );
    const faults = [...others, ...results.flatMap((result) => result.faults)];
    const columns = this.fields.map(({ name }) => made.get(name) ?? vectorOf(name));
    return {
      ...read,
      batch: { length: read.batch.length, columns },
      faults,
      written: withOwnFaults(read, faults),
    };
  }
}

/** A step has said which of a column's values are at fault, so the format must not look for its own. */
function withOwnFaults({ written }: ReadBatch, faults: readonly Fault[]): ReadBatch["written"] {
  if (!written || faults.length === 0) return written;
  const explained = new Set(
    faults.flatMap(({ row, column, isOfStep }) => (isOfStep ? `${row} ${column}` : [])),
  );
  return (row) => {
    const record = written(row);
    return {
      text: (column, path) => record.text(column, path),
      position: (column) => record.position(column),
      faultsIn: (column) => (explained.has(`${row} ${column}`) ? [] : (record.faultsIn?.(column) ?? [])),
    };
  };
}

/** What a format is to read for these of the input's fields. */
export function parsingRead({ parsing }: FileScan, split: FileSplit, fields: readonly Field[]): FileRead {
  const read = fileRead(parsing!.input, split.partitionColumns);
  const names = new Set(fields.map(({ name }) => name));
  // A format that expects a fault to end the query cuts its batch short there.
  const goesOn =
    parsing!.nulls !== "stored" && parsing!.parsers.some(({ input }) => someInput(input, takesAnyType));
  const isStrict = (read.options.mode ?? "failFast") === "failFast";
  return {
    ...read,
    fields: read.fields.filter(({ name }) => names.has(name)),
    options: goesOn && isStrict ? { ...read.options, mode: "dropMalformed" } : read.options,
  };
}

/** The batches of a split with the `fields` of the schema, and what the refinements have refused in each. */
export async function* parsedBatches(
  scan: FileScan,
  split: FileSplit,
  fields: readonly Field[],
  warn: ReportWarning | undefined,
): AsyncGenerator<StoredBatch> {
  const parser = new SplitParser(scan, scan.parsing!.parsers, fields);
  const results = split.closureResults;
  const read = parsingRead(scan, split, parser.inputs);
  const [faultsUpTo, refusalsUpTo] = [cursor(results?.faults), cursor(results?.refusals)];
  let start = 0;
  for await (const [stored, file] of storedBatches(scan.source, split, read, parser.inputs, warn)) {
    const end = start + stored.batch.length;
    if (results && end > results.rows) throw changedFile(file.name);
    const vectors = [...(results?.vectors ?? [])].map(
      ([name, all]) => [name, sliceVector(all, start, end)] as const,
    );
    const given = { vectors: new Map(vectors), faults: faultsUpTo(start, end) };
    yield [parser.parse(stored, given), file, refusalsUpTo(start, end)];
    start = end;
  }
  if (results && start < results.rows) throw changedFile(split.files[0].file.name);
}

function changedFile(path: string): DatasetError {
  return new DatasetError("FAILED_READ_FILE", `${path} changed while it was read. Run the query again.`);
}

/** Gives the faults of one range of rows after another, counted from the range's start. */
function cursor(faults: readonly Fault[] = []): (start: number, end: number) => Fault[] {
  let next = 0;
  return (start, end) => {
    const first = next;
    while (next < faults.length && faults[next].row < end) next++;
    return faults.slice(first, next).map((fault) => ({ ...fault, row: fault.row - start }));
  };
}
