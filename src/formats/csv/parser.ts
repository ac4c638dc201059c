import { decodeUtf8, encodeUtf8, findBytes } from "../../host/index.js";
import type { ReadOptions } from "../../plan/file-options.js";
import { excerpt } from "../file-errors.js";
import type { WrittenRecord } from "../format.js";
import { CR, LF, SPACE } from "../text/ascii.js";
import type { LoadedSplit } from "../text/splits.js";
import { ParseError } from "../text/parse-error.js";
import { RecordParser } from "../text/record-parser.js";
import type { CellSink } from "../text/sinks/sink.js";
import { TextSink } from "../text/sinks/text-sink.js";
import type { Tile } from "../text/tiles/tile.js";
import { CellReader, UNCLOSED, afterBreak, escapesBare, isSpace, lineEnd } from "./cell-reader.js";
import { DROP_LAST, findTotals } from "./footer.js";
import type { CsvLayout } from "./layout.js";
import { USUAL_NULL_WORDS, mayBeValue } from "./null-words.js";
import type { Doubt } from "./warnings.js";
import { WrittenCells } from "./written.js";

export type CellTaker = Pick<CellSink, "setNull" | "put" | "takeCells"> & {
  /** Whether no further cell can make a difference to it. */
  readonly isSettled?: boolean;
};

/** Where one field of each record goes. */
export interface Target<Taker extends CellTaker = CellTaker> {
  readonly name: string;
  readonly sink: Taker;
  /** Whether the likes of `NA` mean null, unless the user says what does. */
  readonly hasNullWords: boolean;
}

/** Among this many records, one that has swallowed another stands out by its length. */
const FEWEST_COMPARED_ROWS = 64;

export class CsvParser extends RecordParser {
  /** What the records so far give reason to warn of. */
  readonly doubts: Doubt[] = [];
  /** Where a last row of totals starts. */
  private readonly totalsStart: number | undefined;
  private readonly layout: CsvLayout;
  private readonly targets: readonly (Target | undefined)[];
  private readonly reader: CellReader;
  private readonly nullValues: ReadonlySet<string> | undefined;
  private readonly nullWords: readonly Uint8Array[];
  /** In a file of one column, a blank line is how a null is written. */
  private readonly keepsBlankLines: boolean;
  /** The delimiters and bytes of line break in each record of the tile. */
  private stride = 0;
  private positions: ReadonlyMap<string, number> | undefined;
  private hasQuotes: boolean | undefined;
  /** The fields of which a tile has missed a cell. Only they are worth a search for the usual null words. */
  private readonly irregular = new Set<number>();

  /** `targets` has an entry for each field of the layout. */
  constructor(
    source: LoadedSplit,
    layout: CsvLayout,
    targets: readonly (Target | undefined)[],
    options: ReadOptions,
  ) {
    super(source, options);
    const { syntax } = layout;
    this.layout = layout;
    this.targets = targets;
    const totals = findTotals(source, layout);
    this.totalsStart = totals?.start;
    if (totals) this.doubts.push(totals.doubt);
    this.reader = new CellReader(source, this.end, syntax, true);
    this.nullValues = options.nullValues && new Set(options.nullValues);
    this.keepsBlankLines = targets.length === 1 && !layout.skipsBlankRows;
    this.nullWords = options.nullValues?.filter(Boolean).map((text) => encodeUtf8(text)) ?? USUAL_NULL_WORDS;
  }

  protected record(start: number, row: number): number {
    const known = this.faults.length;
    const end = this.cells(start, row);
    if (start !== this.totalsStart) return end;
    for (let index = known; index < this.faults.length; index++)
      this.faults[index] = {
        ...this.faults[index],
        advice: `The last row looks like the total of the others. ${DROP_LAST}`,
      };
    return end;
  }

  private cells(start: number, row: number): number {
    const { bytes, targets } = this;
    const { delimiter } = this.layout.syntax;
    let at = this.cell(0, start, row);
    for (let position = 1; position < targets.length; position++) {
      if (bytes[at] !== delimiter) return this.endEarly(position, at, row);
      at = this.cell(position, at + 1, row);
    }
    return bytes[at] === delimiter ? this.endLate(at, row) : at;
  }

  /** The records of a tile must end as the one before it did. */
  protected tokenize(tile: Tile, most: number, previousEnd: number): number {
    const { bytes, targets } = this;
    const { syntax, skipsBlankRows } = this.layout;
    const breakBytes = afterBreak(bytes, previousEnd) - previousEnd;
    this.stride = targets.length - 1 + breakBytes;
    if (tile.origin + tile.length > (this.totalsStart ?? Infinity))
      tile.load(bytes, tile.origin, Math.max(tile.origin, this.totalsStart!));
    if (escapesBare(syntax) || !tile.setWords(this.nullWords)) return 0;
    return tile.kernels.splitCsv(
      tile.length,
      tile.origin,
      most,
      targets.length,
      bytes[previousEnd] | (breakBytes === 2 ? bytes[previousEnd + 1] << 8 : 0),
      syntax.delimiter,
      syntax.quote,
      syntax.escape,
      syntax.comment,
      skipsBlankRows,
    );
  }

  protected takeTile(tile: Tile, row: number): void {
    const { layout, nullValues } = this;
    this.targets.forEach((target, position) => {
      if (!target || target.sink.isSettled) return;
      const cells = {
        position,
        quote: layout.syntax.quote,
        quotedNulls: layout.quotesAll === true && !this.isText(target),
        trims: layout.trim,
        emptyIsNull: !(target.sink instanceof TextSink) || (nullValues?.has("") ?? true),
        nullWords:
          nullValues || (target.hasNullWords && this.irregular.has(position)) ? this.nullWords.length : 0,
      };
      tile.selectCsv(cells, this.stride);
      const general = (at: number, index: number): void => {
        this.irregular.add(position);
        this.cell(position, at, index);
      };
      target.sink.takeCells(tile, row, general, this.source);
    });
  }

  protected override written(start: number): WrittenRecord {
    this.positions ??= new Map(
      this.targets.flatMap((target, position) => (target ? [[target.name, position] as const] : [])),
    );
    const { reader, bytes, targets } = this;
    const texts: (string | undefined)[] = [];
    for (let at = start; texts.length < targets.length; at++) {
      const from = at;
      at = reader.read(at);
      texts.push(targets[texts.length] && (reader.problem ? decodeUtf8(bytes, from, at) : reader.toString()));
      if (bytes[at] !== this.layout.syntax.delimiter) break;
    }
    return new WrittenCells(texts, targets, this.positions);
  }

  /** Gives the position of the delimiter or line break after the field, as the next two methods do. */
  private cell(position: number, at: number, row: number): number {
    const { reader } = this;
    const end = reader.read(at);
    const target = this.targets[position];
    if (reader.problem) {
      target?.sink.setNull(row);
      this.fault(row, reader.problem, target?.name);
    } else if (target) {
      const parseError = this.put(target, row);
      if (parseError) this.fault(row, parseError, target.name);
    }
    return end;
  }

  private endEarly(count: number, at: number, row: number): number {
    for (let position = count; position < this.targets.length; position++)
      this.targets[position]?.sink.setNull(row);
    // A quote that is never closed has taken the rest of the line.
    if (count < this.layout.required && !this.reader.problem) this.wrongWidth(count, at, row);
    return at;
  }

  private endLate(at: number, row: number): number {
    const { reader } = this;
    let count = this.targets.length;
    let empty = true;
    for (; this.bytes[at] === this.layout.syntax.delimiter; count++) {
      at = reader.read(at + 1);
      reader.trim();
      empty &&= reader.start === reader.end && !reader.problem;
    }
    if (!empty) this.wrongWidth(count, at, row);
    return at;
  }

  protected first(): number {
    return this.skipBlanks(0);
  }

  protected next(recordEnd: number): number {
    return this.skipBlanks(afterBreak(this.bytes, recordEnd));
  }

  private skipBlanks(at: number): number {
    const { bytes, end } = this;
    const { delimiter, comment } = this.layout.syntax;
    while (at < end) {
      const byte = bytes[at];
      if (byte > SPACE && byte !== delimiter && byte !== comment) break;
      const blankEnd = byte === comment ? lineEnd(bytes, at) : this.blankEnd(at);
      if (blankEnd < 0) break;
      at = afterBreak(bytes, blankEnd);
    }
    return at;
  }

  /** The end of the line at `at` if it is to be left out as blank, and otherwise -1. */
  private blankEnd(at: number): number {
    const { bytes, layout } = this;
    let fields = 1;
    for (; bytes[at] !== LF && bytes[at] !== CR; at++) {
      if (bytes[at] === layout.syntax.delimiter) fields++;
      else if (!isSpace(bytes[at])) return -1;
    }
    const isRow = fields === 1 ? this.keepsBlankLines : fields >= layout.required && !layout.skipsBlankRows;
    return isRow ? -1 : at;
  }

  private isText({ sink, hasNullWords }: Target): boolean {
    return sink instanceof TextSink || !hasNullWords;
  }

  /** Quotes keep text from being null. They do the same for a number, in a file that quotes only where it must. */
  private isQuotedNull(target: Target): boolean {
    const text = this.reader.toString();
    if (this.isText(target) || text === "" || !this.nullValues?.has(text)) return false;
    return this.layout.quotesAll || !mayBeValue(text);
  }

  /** Two stray quotes make one field of the lines between them, each of which would be a record by itself. */
  protected override inspect(bounds: Int32Array, rows: number): void {
    const { bytes, layout, doubts } = this;
    const { quote, delimiter } = layout.syntax;
    if (
      quote < 0 ||
      layout.required < 2 ||
      layout.quoteIsGiven ||
      doubts.some(({ option }) => option === "quote")
    )
      return;
    if (!(this.hasQuotes ??= findBytes(bytes.subarray(0, this.end), quote) >= 0)) return;
    const long = rows < FEWEST_COMPARED_ROWS ? 0 : ((1.5 * (bounds[2 * rows] - bounds[0])) / rows) | 0;
    for (let row = 0; row < rows; row++) {
      const start = bounds[2 * row];
      const end = bounds[2 * row + 1];
      if (end - start < long || findBytes(bytes, LF, start) >= end) continue;
      const lines = decodeUtf8(bytes, start, end).split(/[\r\n]+/);
      if (!lines.every((line) => line.split(String.fromCharCode(delimiter)).length === layout.names.length))
        continue;
      const message = `quotes join ${lines.length} lines from ${excerpt(lines[0])} on into one record, though each has all its fields. If its quotes are ordinary characters, read with { quote: "" }.`;
      return void doubts.push({ option: "quote", message });
    }
  }

  private put(target: Target, row: number): ParseError | undefined {
    const { reader, nullValues } = this;
    const { sink } = target;
    const isText = sink instanceof TextSink;
    if (!isText || this.layout.trim) reader.trim();
    const empty = reader.start === reader.end;
    const isNull = nullValues ? (empty && !isText) || nullValues.has(reader.toString()) : empty;
    if (reader.quoted ? !(isNull && this.isQuotedNull(target)) : !isNull && !reader.isNull)
      return sink.put(reader.text, reader.start, reader.end, row);
    sink.setNull(row);
    return undefined;
  }

  private wrongWidth(count: number, at: number, row: number): void {
    const { required } = this.layout;
    const cutOff = count < required && at === this.end && this.source.split.last;
    const advice = cutOff
      ? 'The file ends there, and may be truncated. Read with { mode: "dropMalformed" } to leave the record out.'
      : count < required
        ? 'Fix the record, or read with { mode: "permissive" } to keep it with nulls. If it is a note below the table, give { skipFooter }.'
        : 'Fix the record, or read with { mode: "dropMalformed" } to leave it out. If the header is misread, give { delimiter } or { skipLines }.';
    this.fault(
      row,
      new ParseError(
        `expected ${required} ${required === 1 ? "field" : "fields"}, found ${count}`,
        this.layout.widthAdvice ?? advice,
      ),
    );
  }

  /** What is wrong with a whole record is the cause of what is wrong with its cells, and so is reported first. */
  private fault(row: number, error: ParseError, column?: string): void {
    const { reason, advice } = error;
    let index = this.faults.length;
    while (column === undefined && this.faults[index - 1]?.row === row) index--;
    this.faults.splice(index, 0, { row, column, reason, advice, spoilsRecord: error === UNCLOSED });
  }
}
