import { vectorFromValues } from "../../columnar/from-values.js";
import { BATCH_ROWS } from "../../columnar/vector.js";
import { notSupported } from "../../errors/dataset-error.js";
import type { ReadOptions } from "../../plan/file-options.js";
import { type Field, STRING, field } from "../../schema/data-type.js";
import { typeName } from "../../schema/type-name.js";
import type { Value } from "../../values/value.js";
import type { FileWarning, FormatHost, FormatJob } from "../contract.js";
import { matchNames, unnamedColumn } from "../csv/column-names.js";
import { DROP_LAST } from "../csv/footer.js";
import { namedWarning } from "../csv/warnings.js";
import { excerpt, missingColumn } from "../file-errors.js";
import type {
  Fault,
  FileRead,
  FormatReader,
  Inferred,
  InputFile,
  ReadBatch,
  WrittenRecord,
} from "../format.js";
import { isNested } from "../text/nested.js";
import { ParseError } from "../text/parse-error.js";
import { cellReader } from "./cell-values.js";
import { cellText } from "./cells.js";
import { columnLetters } from "./grid.js";
import {
  type ColumnContents,
  describeMixture,
  inferColumns,
  mergeContents,
  typeOfContents,
} from "./infer.js";
import type { SheetRow } from "./sheet-rows.js";
import { SheetTable } from "./sheet-table.js";
import { textStyles } from "./text-styles.js";
import type { Sheet } from "./workbook.js";

interface InferJob extends FormatJob {
  readonly file: InputFile;
  readonly options: ReadOptions;
}

interface Inference {
  readonly columns: readonly ColumnContents[];
  readonly warnings: readonly FileWarning[];
}

/** About how many times its size a workbook unpacks to. */
const UNPACKED_RATIO = 8;
/** A batch ends when its cells and their characters number this many. */
const BATCH_SIZE = 1 << 19;

async function inferFile({ file, options }: InferJob): Promise<Inference> {
  const table = await SheetTable.open(file, options);
  try {
    return { columns: await inferColumns(table, options), warnings: table.warnings() };
  } finally {
    await table.close();
  }
}

async function infer(files: readonly InputFile[], options: ReadOptions, host: FormatHost): Promise<Inferred> {
  const all: ColumnContents[] = [];
  const warnings: FileWarning[] = [];
  const typed = options.inferSchema ?? true;
  for (const file of files) {
    const job: InferJob = { kind: "excel", file, options };
    const { columns, warnings: own } = await host.run<Inference>(job, file.size * UNPACKED_RATIO);
    warnings.push(...own);
    const [names, known] = [columns, all].map((list) => list.map(({ name }) => name));
    matchNames(names, known).forEach((match, at) => {
      const merged = match < 0 ? columns[at] : mergeContents(all[match], columns[at]);
      all[match < 0 ? all.length : match] = merged;
      if (!typed || typeOfContents(merged)) return;
      const doubt = { option: "schema", column: merged.name, message: describeMixture(merged) };
      warnings.push(namedWarning(file.name, doubt));
    });
  }
  const fields = all.map((column) => field(column.name, (typed && typeOfContents(column)) || STRING, true));
  return { fields, options, warnings };
}

const givenNames = ({ header }: SheetTable): string[] =>
  header.names.filter((name, column) => name !== unnamedColumn(column));

function noHeaderAdvice({ name, others }: Sheet): string {
  const listed = others.slice(0, 20).map(excerpt).join(", ");
  return (
    `None of its columns is in the sheet ${excerpt(name)}. Fix the schema, ` +
    (listed && `name another sheet with { sheet } (${listed}), `) +
    "say how many rows stand above the header with { skipLines }, or read with { header: false }."
  );
}

async function verify(files: readonly InputFile[], read: FileRead, { signal }: FormatHost): Promise<void> {
  const { declared, options } = read;
  const missing = new Set(declared);
  const seen = new Set<string>();
  let advice: string | undefined;
  for (const file of files) {
    signal.throwIfAborted();
    const table = await SheetTable.open(file, options, declared);
    await table.close();
    table.positions(declared).forEach((position, at) => position >= 0 && missing.delete(declared[at]));
    if (missing.size === 0) return;
    for (const name of givenNames(table)) seen.add(name);
    advice = missing.size === declared.length ? noHeaderAdvice(table.sheet) : undefined;
  }
  if (seen.size > 0) throw missingColumn([...missing][0].name, [...seen], files, advice);
}

/** The column of the sheet for each declared name, or -1 for one that is to be all null. */
function declaredPositions(
  table: SheetTable,
  file: InputFile,
  declared: readonly Field[],
): Map<string, number> {
  const positions = table.positions(declared);
  const unrelated = positions.every((position) => position < 0);
  const absent = declared.find(({ nullable }, at) => positions[at] < 0 && (!nullable || unrelated));
  if (absent) throw missingColumn(absent.name, givenNames(table), [file]);
  return new Map(declared.map(({ name }, at) => [name, positions[at]]));
}

function writtenRow({ columns, cells }: SheetRow, positions: ReadonlyMap<string, number>): WrittenRecord {
  const position = (name: string): number => positions.get(name) ?? -1;
  return {
    position,
    text(name) {
      if (position(name) < 0) return undefined;
      const cell = cells[columns.indexOf(position(name))];
      return cell ? cellText(cell) : null;
    },
  };
}

function requireFlat(fields: readonly Field[]): void {
  const nested = fields.find(({ type }) => isNested(type));
  if (!nested) return;
  throw notSupported(
    `Reading the column ${excerpt(nested.name)} of type ${typeName(nested.type)} from a workbook`,
    "Declare it as text, and convert it with from_json or split.",
  );
}

async function* batchesOf(table: SheetTable, file: InputFile, read: FileRead): AsyncGenerator<ReadBatch> {
  const { fields, declared, options } = read;
  const { sheet, header } = table;
  const positions = declaredPositions(table, file, declared);
  const slots = new Map(fields.map(({ name }, slot) => [positions.get(name)!, slot]));
  const styles = textStyles(table, positions, read);
  const readers = fields.map(({ name, type }) => cellReader(type, styles.get(name)!, options, sheet));
  let values: Value[][] = fields.map(() => []);
  let rows: SheetRow[] = [];
  let faults: Fault[] = [];
  let size = 0;
  const add = (record: SheetRow): void => {
    const { number, columns, cells } = record;
    const row = rows.push(record) - 1;
    for (const column of values) column.push(null);
    size += fields.length + cells.length;
    for (let at = 0; at < cells.length; at++) {
      const cell = cells[at];
      const slot = slots.get(columns[at]);
      if (cell.kind === "text") size += cell.text.length >> 3;
      if (slot === undefined) continue;
      const value = readers[slot](cell);
      if (value instanceof ParseError) {
        const advice =
          number === table.totalsRow ? `It looks like a row of totals. ${DROP_LAST}` : value.advice;
        faults.push({ row, column: fields[slot].name, reason: value.reason, advice });
      } else values[slot][row] = value;
    }
    const { left } = header;
    if (left === undefined) return;
    const stray = columns.findIndex(
      (column, at) => (column < left || column >= left + declared.length) && cellText(cells[at]) !== "",
    );
    if (stray < 0) return;
    const found = `${excerpt(cellText(cells[stray]))} in ${columnLetters(columns[stray])}${number}`;
    faults.push({
      row,
      reason: `expected ${declared.length} cells from column ${columnLetters(left)} on, found ${found}`,
    });
  };
  const take = (): ReadBatch => {
    const taken = rows;
    const result: ReadBatch = {
      batch: {
        length: taken.length,
        columns: fields.map(({ type }, slot) => vectorFromValues(type, values[slot])),
      },
      faults,
      warnings: table.warnings(),
      locate: (row) => ({ row: taken[row].number, within: `sheet ${excerpt(sheet.name)}` }),
      recordText: (row) => taken[row].cells.map(cellText).join(","),
      written: (row) => writtenRow(taken[row], positions),
    };
    [values, rows, faults, size] = [fields.map(() => []), [], [], 0];
    return result;
  };
  for await (const records of table.records()) {
    for (const record of records) {
      add(record);
      if (rows.length >= BATCH_ROWS || size >= BATCH_SIZE) yield take();
    }
  }
  yield take();
}

/** Reads one sheet of each workbook. A sheet is one compressed stream, so it is never split. */
export const excelReader: FormatReader = {
  infer,
  verify,
  split: ({ size }) => [{ bytes: size * UNPACKED_RATIO }],
  async *read(file, _part, read) {
    requireFlat(read.declared);
    const table = await SheetTable.open(file, read.options, read.declared);
    try {
      if (!table.isEmpty) yield* batchesOf(table, file, read);
    } finally {
      await table.close();
    }
  },
  runJob: (job) => inferFile(job as InferJob),
};
