import type { FixedVector } from "../../columnar/vector.js";
import type { ReadOptions } from "../../plan/file-options.js";
import type { Settings } from "../../plan/settings.js";
import { patternParser } from "../../values/datetime-pattern.js";
import { LOWER_E, MINUS } from "../text/ascii.js";
import type { CellStyle } from "../text/cell-parser.js";
import type { LoadedChunk } from "../text/chunks.js";
import { numberSyntax } from "../text/sinks/create-sink.js";
import { BooleanSink, DoubleSink, LongSink } from "../text/sinks/number-sinks.js";
import { type Bytes, ScanSink } from "../text/sinks/sink.js";
import { TimestampSink } from "../text/sinks/time-sinks.js";
import {
  ANY_KIND,
  DATE_KINDS,
  DOUBLE_KINDS,
  FALSE_KINDS,
  INT_KINDS,
  type Kinds,
  LONG_KINDS,
  TEXT_KINDS,
  TIMESTAMP_KINDS,
  TRUE_KINDS,
  spelledKinds,
} from "../text/text-kinds.js";
import type { CsvLayout } from "./layout.js";
import { CsvParser } from "./parser.js";
import { meansNull, styleAt } from "./targets.js";

/** The columns of one chunk, with what their cells have in common. */
export interface CsvSurvey {
  readonly names: readonly string[];
  readonly kinds: readonly Kinds[];
}

/** After this many cells of text a column is text, even if those were all in records that will be dropped. */
const CONCLUSIVE_TEXTS = 64;
const ISO_DATE_LENGTH = 10;

export function surveyCsv(
  source: LoadedChunk,
  layout: CsvLayout,
  options: ReadOptions,
  settings: Settings,
): CsvSurvey {
  const { names } = layout;
  const kinds = names.map(() => ANY_KIND);
  if (names.length === 0) return { names, kinds };
  const targets = names.map((name, position) => {
    const style = styleAt(layout, position, options, settings);
    return { name, sink: new KindSink(style, options), decimalComma: style.mark === "," };
  });
  const parser = new CsvParser(source, layout, targets, { ...options, mode: "dropMalformed" });
  for (const { batch, faults = [] } of parser.batches(targets.map(({ sink }) => sink))) {
    batch.columns.forEach((column, position) => {
      const { values, nulls } = column as FixedVector;
      // A bad record that is kept must still fit the types.
      if (options.mode !== "permissive") for (const { row } of faults) values[row] = ANY_KIND;
      kinds[position] &= commonKinds(values as Int32Array, nulls);
    });
  }
  return { names, kinds };
}

function commonKinds(cells: Int32Array, nulls: Uint8Array | null): Kinds {
  let kinds = ANY_KIND;
  for (let row = 0; row < cells.length; row++) if (nulls === null || nulls[row] === 0) kinds &= cells[row];
  return kinds;
}

function kindsParser(style: CellStyle, options: ReadOptions): (text: string) => Kinds | null {
  const [date, timestamp] = [style.dateFormat, style.timestampFormat].map((pattern) =>
    pattern === undefined ? undefined : patternParser(pattern, style.timeZone),
  );
  return (given) => {
    const text = given.trim();
    if (meansNull(text, options)) return null;
    const kinds = spelledKinds(text, style.mark);
    if (!date && !timestamp) return kinds;
    // Once a pattern is given, only it and ISO 8601 spell dates.
    const plain = /^\d{4}-/.test(text) ? kinds : kinds & ~DATE_KINDS;
    if (date?.date(text) !== undefined) return plain | DATE_KINDS;
    return timestamp?.timestamp(text) === undefined ? plain : plain | TIMESTAMP_KINDS;
  };
}

/** Stores the kinds of each cell. It asks the sinks that will read the column, so that it cannot disagree with them. */
class KindSink extends ScanSink<Int32Array> {
  private texts = 0;
  private readonly point: number;
  private readonly long: LongSink;
  private readonly double: DoubleSink;
  private readonly timestamp: TimestampSink;
  private readonly boolean: BooleanSink;

  constructor(style: CellStyle, options: ReadOptions) {
    const parse = kindsParser(style, options);
    super(new Int32Array(0), parse);
    const syntax = numberSyntax(style, true);
    this.point = syntax.point;
    this.long = new LongSink(parse, syntax);
    this.double = new DoubleSink(parse, syntax);
    this.timestamp = new TimestampSink(parse, null);
    this.boolean = new BooleanSink(parse, syntax);
    for (const sink of [this.long, this.double, this.timestamp, this.boolean]) sink.reserve(1);
  }

  scan(bytes: Buffer, start: number, row: number): number {
    if (this.texts >= CONCLUSIVE_TEXTS) return this.miss(start, row);
    let end = this.long.scan(bytes, start, 0);
    let kinds: Kinds;
    if (end === start) {
      end = this.boolean.scan(bytes, start, 0);
      kinds = this.boolean.values[0] === 1 ? TRUE_KINDS : FALSE_KINDS;
    } else if (bytes[end] === MINUS) {
      end = this.timestamp.scan(bytes, start, 0);
      kinds = end - start === ISO_DATE_LENGTH ? DATE_KINDS : TIMESTAMP_KINDS;
    } else if (bytes[end] === this.point || (bytes[end] | 32) === LOWER_E) {
      end = this.double.scan(bytes, start, 0);
      kinds = DOUBLE_KINDS;
    } else {
      const value = this.long.values[0];
      if (Math.abs(value) > Number.MAX_SAFE_INTEGER) end = start;
      kinds = (value | 0) === value ? INT_KINDS : LONG_KINDS;
    }
    this.values[row] = kinds;
    this.nulls[row] = end === start ? 1 : 0;
    return end;
  }

  override put(source: Bytes, start: number, end: number, row: number): undefined {
    if (this.texts < CONCLUSIVE_TEXTS) super.put(source, start, end, row);
    else this.values[row] = this.nulls[row] = TEXT_KINDS;
    if (this.nulls[row] === 0 && this.values[row] === TEXT_KINDS) this.texts++;
  }
}
