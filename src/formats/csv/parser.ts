import type { ReadOptions } from "../../plan/file-options.js";
import { CR, LF, SPACE } from "../text/ascii.js";
import type { LoadedChunk } from "../text/chunks.js";
import { Misfit } from "../text/misfit.js";
import { RecordParser } from "../text/record-parser.js";
import type { CellSink } from "../text/sinks/sink.js";
import { TextSink } from "../text/sinks/text-sink.js";
import { CellReader, afterBreak, isSpace, lineEnd } from "./cell-reader.js";
import type { CsvLayout } from "./layout.js";
import { type GeneralPath, compileRecord } from "./record-code.js";

/** Where one field of each record goes. */
export interface Target {
  readonly name: string;
  readonly sink: CellSink;
  readonly decimalComma: boolean;
}

/** Delimiters that numbers and timestamps have in them. */
const INSIDE_VALUES = "+-.: ";

export class CsvParser extends RecordParser implements GeneralPath {
  private readonly compiled: (start: number, row: number) => number;
  private readonly layout: CsvLayout;
  private readonly targets: readonly (Target | undefined)[];
  private readonly reader: CellReader;
  private readonly nullValues: ReadonlySet<string> | undefined;
  /** In a file of one column, a blank line is how a null is written. */
  private readonly keepsBlankLines: boolean;

  /** `targets` has an entry for each field of the layout. */
  constructor(
    source: LoadedChunk,
    layout: CsvLayout,
    targets: readonly (Target | undefined)[],
    options: ReadOptions,
  ) {
    super(source, options);
    const { syntax } = layout;
    this.layout = layout;
    this.targets = targets;
    this.reader = new CellReader(source, this.end, syntax);
    this.nullValues = options.nullValues && new Set(options.nullValues);
    this.keepsBlankLines = targets.length === 1 && !layout.skipsBlankRows;
    // Ends the search for a quote that is never closed.
    if (syntax.quote >= 0) this.bytes[this.end + 1] = syntax.quote;
    const shape = {
      syntax,
      sinks: targets.map((target) => target?.sink),
      needsGeneralPath: (position: number): boolean => this.needsGeneralPath(targets[position]!),
      nullStarts: options.nullValues && firstBytes(options.nullValues, syntax.delimiter),
    };
    this.compiled = compileRecord(shape, source, this.end, this);
  }

  cell(position: number, at: number, row: number): number {
    const { reader } = this;
    const end = reader.read(at);
    const target = this.targets[position];
    if (reader.problem) {
      target?.sink.setNull(row);
      this.fault(row, reader.problem, target?.name);
    } else if (target) {
      const misfit = this.put(target.sink, row);
      if (misfit) this.fault(row, misfit, target.name);
    }
    return end;
  }

  endEarly(count: number, at: number, row: number): number {
    for (let position = count; position < this.targets.length; position++)
      this.targets[position]?.sink.setNull(row);
    if (count < this.layout.required) this.wrongWidth(count, at, row);
    return at;
  }

  endLate(at: number, row: number): number {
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

  protected record(start: number, row: number): number {
    return this.compiled(start, row);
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

  private needsGeneralPath({ sink, decimalComma }: Target): boolean {
    if (sink instanceof TextSink) return this.layout.trim;
    const delimiter = String.fromCharCode(this.layout.syntax.delimiter);
    return INSIDE_VALUES.includes(delimiter) || (decimalComma && delimiter === ",");
  }

  private put(sink: CellSink, row: number): Misfit | undefined {
    const { reader, nullValues } = this;
    const isText = sink instanceof TextSink;
    if (!isText || this.layout.trim) reader.trim();
    const empty = reader.start === reader.end;
    const isNull = nullValues ? (empty && !isText) || nullValues.has(reader.toString()) : empty;
    if (reader.quoted || !isNull) return sink.put(reader.text, reader.start, reader.end, row);
    sink.setNull(row);
    return undefined;
  }

  private wrongWidth(count: number, at: number, row: number): void {
    const { required } = this.layout;
    const cutOff = count < required && at === this.end && this.source.chunk.last;
    const advice = cutOff
      ? 'The file ends there, and may be truncated. Read with { mode: "dropMalformed" } to leave the record out.'
      : 'Fix the record, or read with { mode: "dropMalformed" } to leave it out. If the header is misread, give { delimiter } or { skipLines }.';
    this.fault(
      row,
      new Misfit(`expected ${required} ${required === 1 ? "field" : "fields"}, found ${count}`, advice),
    );
  }

  /** What is wrong with a whole record is the cause of what is wrong with its cells, and so is reported first. */
  private fault(row: number, { reason, advice }: Misfit, column?: string): void {
    let index = this.faults.length;
    while (column === undefined && this.faults[index - 1]?.row === row) index--;
    this.faults.splice(index, 0, { row, column, reason, advice });
  }
}

function firstBytes(texts: readonly string[], delimiter: number): Uint8Array {
  const starts = new Uint8Array(256);
  for (const byte of [delimiter, LF, CR, ...texts.map((text) => Buffer.from(text)[0] ?? LF)])
    starts[byte] = 1;
  return starts;
}
