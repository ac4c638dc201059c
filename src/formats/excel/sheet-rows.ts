import { excerpt } from "../file-errors.js";
import { damaged } from "./archive.js";
import { type Cell, booleanCell, errorCell, isoDateCell, numberCell, uncomputedCell } from "./cells.js";
import { MAX_COLUMNS, MAX_ROWS, columnLetters, columnOf } from "./grid.js";
import type { Sheet } from "./workbook.js";
import { type Attributes, RichText, type XmlListener, decodeEscapes, extended } from "./xml.js";

/** The cells of a row that are not empty, from the left, so that a far column costs no more than a near one. */
export interface SheetRow {
  /** As the sheet shows it. */
  readonly number: number;
  readonly columns: number[];
  readonly cells: Cell[];
}

/** What is met besides the cells. */
export interface SheetNotes {
  /** Gets a range such as `A2:A4`. Ranges come after the last row. */
  merged(range: string): void;
  /** Gets the reference of a formula whose stored result may only be a placeholder. */
  placeholder(reference: string): void;
}

/** Each use of a longer shared string counts as unpacked, or a small file could stand for any amount of text. */
const FREELY_SHARED_LENGTH = 256;

/** The rows that a sheet stores, some at a time. */
export async function* sheetRows(sheet: Sheet, notes: SheetNotes): AsyncGenerator<SheetRow[]> {
  const { strings, archive } = sheet;
  const parser = new RowParser(sheet, notes);
  try {
    for await (const _ of sheet.parse(parser)) {
      const shared = parser.shared.splice(0);
      await strings.loadThrough(shared.reduce((last, { index }) => Math.max(last, index), -1));
      for (const { cell, index } of shared) {
        const text = strings.get(index);
        if (text === undefined) throw damaged(archive.file, "a cell refers to a text that is not there");
        if (text.length > FREELY_SHARED_LENGTH) archive.count(text.length);
        cell.text = text;
      }
      yield parser.rows.splice(0);
    }
    // Their checksum is at their end.
    await strings.loadThrough(Infinity);
  } finally {
    await strings.close();
  }
}

class RowParser implements XmlListener {
  readonly rows: SheetRow[] = [];
  /** The cells that wait for their text. */
  readonly shared: { readonly cell: { text: string }; readonly index: number }[] = [];
  private readonly rich: RichText;
  private inData = false;
  private row: SheetRow = { number: 0, columns: [], cells: [] };
  private column = -1;
  /** Those of the cell that is open. */
  private attributes: Attributes | undefined;
  private within: "v" | "f" | undefined;
  private value: string | undefined;
  private formula: string | undefined;
  private isInline = false;

  constructor(
    private readonly sheet: Sheet,
    private readonly notes: SheetNotes,
  ) {
    this.rich = new RichText(sheet.archive);
  }

  open(name: string, attributes: () => Attributes): void {
    if (this.attributes) this.openInCell(name);
    else if (name === "c" && this.inData) this.openCell(attributes());
    else if (name === "row" && this.inData) this.openRow(attributes().r);
    else if (name === "sheetData") this.inData = true;
    else if (name === "mergeCell") this.notes.merged(attributes().ref ?? "");
  }

  text(text: string): void {
    if (this.within === "v") this.value = extended(this.value!, text, this.sheet.archive);
    else if (this.within === "f") this.formula = extended(this.formula!, text, this.sheet.archive);
    else this.rich.text(text);
  }

  close(name: string): void {
    this.within = undefined;
    if (!this.attributes) {
      if (name === "row" && this.inData) this.rows.push(this.row);
      else if (name === "sheetData") this.inData = false;
    } else if (name === "c") {
      const cell = this.cell(this.attributes);
      this.attributes = undefined;
      if (!cell) return;
      this.row.columns.push(this.column);
      this.row.cells.push(cell);
    } else this.rich.close(name);
  }

  private openRow(given: string | undefined): void {
    const number = given === undefined ? this.row.number + 1 : Number(given);
    if (!(Number.isInteger(number) && number > this.row.number && number <= MAX_ROWS))
      throw this.misplaced(`row ${excerpt(given ?? String(number))}`);
    this.row = { number, columns: [], cells: [] };
    this.column = -1;
  }

  private openCell(attributes: Attributes): void {
    const column = attributes.r === undefined ? this.column + 1 : columnOf(attributes.r);
    if (column <= this.column || column >= MAX_COLUMNS)
      throw this.misplaced(`cell ${excerpt(attributes.r ?? columnLetters(column) + this.row.number)}`);
    this.column = column;
    this.attributes = attributes;
    this.value = this.formula = undefined;
    this.isInline = false;
  }

  private openInCell(name: string): void {
    if (name === "v") [this.within, this.value] = [name, ""];
    else if (name === "f") [this.within, this.formula] = [name, ""];
    else if (name === "is") this.isInline = true;
    else this.rich.open(name);
  }

  private cell({ t: type, s: style }: Attributes): Cell | undefined {
    const { sheet, formula, value } = this;
    if (this.isInline) return { kind: "text", text: this.rich.take() };
    if ((type === "str" || type === "inlineStr") && value !== undefined)
      return { kind: "text", text: decodeEscapes(value) };
    const text = value?.trim();
    if (!text) return formula === undefined ? undefined : uncomputedCell(formula);
    if (type === "b") return booleanCell(text);
    if (type === "e") return errorCell(text);
    if (type === "s") {
      const cell = { kind: "text" as const, text: "" };
      this.shared.push({ cell, index: /^\d+$/.test(text) ? Number(text) : -1 });
      return cell;
    }
    const format = sheet.format(Number(style ?? 0));
    if (type === "d") return isoDateCell(text, format);
    if (formula !== undefined && text === "0" && sheet.isUncomputed)
      this.notes.placeholder(columnLetters(this.column) + this.row.number);
    return numberCell(text, format, sheet.dateSystem);
  }

  private misplaced(what: string): Error {
    return damaged(this.sheet.archive.file, `its ${what} is out of order, or outside of any sheet`);
  }
}
