import type { ReadOptions } from "../../plan/file-options.js";
import type { Field } from "../../schema/data-type.js";
import type { FileWarning } from "../contract.js";
import { matchNames, unnamedColumn } from "../csv/column-names.js";
import { looksLikeTotals, totalsDoubt } from "../csv/footer.js";
import { type Doubt, namedWarning } from "../csv/warnings.js";
import { excerpt } from "../file-errors.js";
import type { InputFile } from "../input.js";
import { type Header, findHeader, textsIn, unnamedPosition, usedColumns } from "./header.js";
import { type CellRange, mergedRanges, parseRange, repeatMerged } from "./merged-cells.js";
import { type SheetRow, sheetRows } from "./sheet-rows.js";
import { type Sheet, openSheet } from "./workbook.js";

/** How many rows that are not blank are looked through for the header. */
const HEAD_ROWS = 40;
/** How many show the way in which text spells numbers and dates, unless they are very wide. */
const SAMPLED_ROWS = 500;
const SAMPLED_CELLS = 1 << 18;
/** A last row is held against the sums of the others while they have no more cells than this. */
const SUMMED_CELLS = 8192;
const NOTED_RANGES = 1000;
const BLANK_ROWS_AT_ONCE = 4096;

/** Formulas that were filled down further than the data leave empty strings. */
const isBlank = ({ cells }: SheetRow): boolean =>
  cells.every((cell) => cell.kind === "text" && cell.text.trim() === "");

/** The records of a sheet: its rows without the title, the header, the footer and what is blank. */
export class SheetTable {
  header: Header = { row: 0, names: [] };
  /** Whether the sheet has no value at all. */
  isEmpty = true;
  /** The number of the last row, if it looks like the total of the others. Known before that row is given. */
  totalsRow: number | undefined;
  /** The first records. */
  sample: readonly SheetRow[] = [];
  private readonly doubts = new Map<string, Doubt>();
  private readonly stored: AsyncGenerator<SheetRow[]>;
  private head: SheetRow[] = [];
  /** Merged ranges matter only once the records are known, which they follow. */
  private readonly merged: [CellRange, string][] = [];

  private constructor(
    readonly sheet: Sheet,
    private readonly options: ReadOptions,
  ) {
    this.stored = sheetRows(sheet, {
      merged: (text) => this.noteMerged(text),
      placeholder: (reference) =>
        this.doubt({
          option: "formulas",
          message: `its formulas may never have been computed, so the 0 in ${reference} may be no result. Open the workbook in a spreadsheet program and save it.`,
        }),
    });
  }

  /** Reads as far as the header. The table must be closed. */
  static async open(file: InputFile, options: ReadOptions, declared?: readonly Field[]): Promise<SheetTable> {
    const table = new SheetTable(await openSheet(file, options), options);
    await table.readHead(declared);
    return table;
  }

  async close(): Promise<void> {
    await this.stored.return(undefined);
  }

  nameOf(column: number): string {
    const { names } = this.header;
    if (column < names.length) return names[column];
    let name = unnamedColumn(column);
    while (names.includes(name)) name += "_";
    return name;
  }

  /** The column of the sheet for each field, or -1. */
  positions(declared: readonly Field[]): number[] {
    const { names, left } = this.header;
    if (left !== undefined) return declared.map((_, at) => left + at);
    const wanted = declared.map(({ name }) => name);
    return matchNames(wanted, names).map((position, at) => {
      const unnamed = unnamedPosition(wanted[at].replace(/_+$/, ""));
      return position < 0 && unnamed >= names.length ? unnamed : position;
    });
  }

  doubt(doubt: Doubt): void {
    const subject = `${doubt.option} ${doubt.column}`;
    if (!this.doubts.has(subject)) this.doubts.set(subject, doubt);
  }

  warnings(): FileWarning[] {
    return [...this.doubts.values()].map((doubt) => namedWarning(this.sheet.archive.file.name, doubt));
  }

  /** Some records at a time. */
  async *records(): AsyncGenerator<readonly SheetRow[]> {
    const { isOurs } = this.sheet;
    const { blankRows = isOurs ? "keep" : "skip" } = this.options;
    let last = this.header.row;
    for await (const rows of this.withoutFooter(this.filledRows(isOurs && blankRows === "keep"))) {
      if (blankRows === "skip") {
        yield rows;
        continue;
      }
      let all: SheetRow[] = [];
      for (const row of rows) {
        while (++last < row.number) {
          if (all.push({ number: last, columns: [], cells: [] }) < BLANK_ROWS_AT_ONCE) continue;
          yield all;
          all = [];
        }
        all.push(row);
      }
      yield all;
    }
  }

  private async readHead(declared: readonly Field[] | undefined): Promise<void> {
    const { skipLines = 0 } = this.options;
    const { isOurs } = this.sheet;
    const sample: SheetRow[] = [];
    let cells = 0;
    const isShort = (): boolean => sample.length < (cells < SAMPLED_CELLS ? SAMPLED_ROWS : HEAD_ROWS);
    while (isShort()) {
      const next = await this.stored.next();
      if (next.done) break;
      for (const row of next.value) {
        if (row.number <= skipLines || (!isOurs && isBlank(row))) continue;
        this.head.push(row);
        if (!isShort()) continue;
        sample.push(row);
        cells += row.cells.length;
      }
    }
    this.isEmpty = sample.length === 0;
    this.header = findHeader(sample.slice(0, HEAD_ROWS), this.options, declared, isOurs);
    this.sample = sample.filter(({ number }) => number > this.header.row);
  }

  private async *filledRows(withBlank: boolean): AsyncGenerator<SheetRow[]> {
    const repeat = this.options.mergedCells === "repeat" ? await this.mergedRepeater() : undefined;
    const records = (rows: readonly SheetRow[]): SheetRow[] => {
      const filled = rows.filter((row) => row.number > this.header.row && (withBlank || !isBlank(row)));
      return repeat ? filled.map(repeat) : filled;
    };
    yield records(this.head.splice(0));
    for await (const rows of this.stored) yield records(rows);
  }

  /** The sheet is opened again, so that its bytes count once against the limit. */
  private async mergedRepeater(): Promise<(row: SheetRow) => SheetRow> {
    const ranges = await mergedRanges(await openSheet(this.sheet.archive.file, this.options));
    const width = Math.max(this.header.names.length, (usedColumns(this.sample).at(-1) ?? 0) + 1);
    return repeatMerged(ranges, width);
  }

  /** Without `skipFooter`, the last row is held back until it can be told whether it is a row of totals. */
  private async *withoutFooter(source: AsyncIterable<SheetRow[]>): AsyncGenerator<SheetRow[]> {
    const { skipFooter } = this.options;
    let held: SheetRow[] = [];
    let above: SheetRow[] | undefined = [];
    let [cells, lastRecord] = [0, 0];
    for await (const rows of source) {
      held = held.concat(rows);
      const released = held.splice(0, Math.max(0, held.length - (skipFooter ?? 1)));
      for (const row of released) cells += row.cells.length + 1;
      above = cells <= SUMMED_CELLS ? above?.concat(released) : undefined;
      lastRecord = released.at(-1)?.number ?? lastRecord;
      yield released;
    }
    const kept = skipFooter === undefined ? held : [];
    if (kept.length > 0 && !this.sheet.isOurs) this.checkTotals(kept[0], above);
    this.checkMerged(kept[0]?.number ?? lastRecord);
    yield kept;
  }

  private checkTotals(last: SheetRow, above: readonly SheetRow[] | undefined): void {
    const columns = usedColumns([last, ...(above ?? [])]);
    const texts = (row: SheetRow): string[] => {
      const found = textsIn(row, columns);
      return columns.map((_, at) => found[at] ?? "");
    };
    if (columns.length < 2 || !looksLikeTotals(texts(last), above && (() => above.map(texts)))) return;
    this.totalsRow = last.number;
    this.doubt(totalsDoubt(texts(last).join(",")));
  }

  /** One range among the records is enough to warn of, so not all are kept. */
  private noteMerged(text: string): void {
    const range = this.options.mergedCells === undefined ? parseRange(text) : undefined;
    if (!range || range.top <= this.header.row || this.merged.length >= NOTED_RANGES) return;
    this.merged.push([range, text]);
  }

  private checkMerged(lastRecord: number): void {
    const found = this.merged.find(
      ([{ top }]) => top > this.header.row && top <= lastRecord && top !== this.totalsRow,
    );
    if (!found) return;
    this.doubt({
      option: "mergedCells",
      message: `the cells ${excerpt(found[1])} are merged, and only the first has the value. Confirm that with { mergedCells: "first" }, or give it to all with { mergedCells: "repeat" }.`,
    });
  }
}
