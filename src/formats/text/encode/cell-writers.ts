import { decodeDictionary } from "../../../columnar/gather.js";
import { presentReader } from "../../../columnar/to-values.js";
import type { BytesVector, DictionaryVector, FixedVector, Vector } from "../../../columnar/vector.js";
import { encodeUtf8 } from "../../../host/index.js";
import type { DataType } from "../../../schema/data-type.js";
import { MICROS_PER_DAY, dayOfMonth, monthOf, yearOf } from "../../../values/calendar.js";
import {
  COLON,
  FALS_WORD,
  LOWER_E,
  MINUS,
  POINT,
  QUOTE,
  TRUE_WORD,
  UPPER_T,
  UPPER_Z,
  ZERO,
} from "../ascii.js";
import { type WriteStyle, cellFormatter } from "../cell-formatter.js";
import { writeDouble, writePadded, writeScaled } from "./digits.js";
import { type CellWriter, Output, type TextEscaper } from "./output.js";

/** How a format writes the values that are not nested. */
export interface CellSyntax extends WriteStyle {
  /** For the values of text columns. */
  readonly escapeText: TextEscaper;
  /** For the text of other values, such as dates. */
  readonly escapeValue: TextEscaper;
  /** Whether dates are strings, and numbers never are, as in JSON. */
  readonly typed: boolean;
  /** Whether even a number might need quotes, so that there is no fast path. */
  readonly cautious?: boolean;
}

/** 0001-01-01 and 9999-12-31. */
const [FIRST_DAY, LAST_DAY] = [-719_162, 2_932_896];

export function cellWriter(type: DataType, vector: Vector, syntax: CellSyntax): CellWriter {
  if (type.kind === "string") return textWriter(vector as BytesVector | DictionaryVector, syntax.escapeText);
  const general = new FormattedWriter(type, vector, syntax);
  if (syntax.cautious) return general;
  const { values } = vector as FixedVector;
  switch (type.kind) {
    case "boolean":
      return new BooleanWriter(values as Uint8Array);
    case "byte":
    case "short":
    case "int":
      return new IntWriter(values as Int32Array);
    case "long":
    case "decimal":
      return new ExactWriter(values as Float64Array, type.kind === "decimal" ? type.scale : 0, general);
    case "double":
      return type.inferred ? general : new DoubleWriter(values as Float64Array, general);
    case "date":
      return syntax.dateFormat ? general : quoted(new DateWriter(values as Int32Array), syntax, general);
    case "timestamp":
    case "timestampNtz":
      if (syntax.timestampFormat || syntax.excel) return general;
      return quoted(new TimestampWriter(values as Float64Array, type.kind === "timestamp"), syntax, general);
    default:
      return general;
  }
}

/** The general path: a string for each value. */
class FormattedWriter implements CellWriter {
  private readonly text: (row: number) => string;
  private readonly escape: TextEscaper;
  private readonly bare: boolean;

  constructor(type: DataType, vector: Vector, syntax: CellSyntax) {
    const [read, format] = [presentReader(type, vector), cellFormatter(type, syntax)];
    this.text = (row) => format(read(row));
    this.escape = syntax.escapeValue;
    this.bare = !syntax.cautious && ["long", "decimal", "float", "double"].includes(type.kind);
  }

  write(output: Output, at: number, row: number): number {
    const text = this.text(row);
    // NaN and the infinities, which do not end in a digit, are strings in JSON.
    if (!this.bare || text.charCodeAt(text.length - 1) > ZERO + 9) {
      const bytes = encodeUtf8(text);
      return this.escape(output, at, bytes, 0, bytes.length);
    }
    const bytes = output.reserve(at, text.length);
    for (let index = 0; index < text.length; index++) bytes[at++] = text.charCodeAt(index);
    return at;
  }
}

class BooleanWriter implements CellWriter {
  private readonly values: Uint8Array;

  constructor(values: Uint8Array) {
    this.values = values;
  }

  write({ bytes, view }: Output, at: number, row: number): number {
    const isTrue = this.values[row];
    view.setInt32(at, FALS_WORD + isTrue * (TRUE_WORD - FALS_WORD), true);
    bytes[at + 4] = LOWER_E;
    return at + 5 - isTrue;
  }
}

class IntWriter implements CellWriter {
  private readonly values: Int32Array;

  constructor(values: Int32Array) {
    this.values = values;
  }

  write(output: Output, at: number, row: number): number {
    return writeScaled(output, at, this.values[row], 0);
  }
}

class ExactWriter implements CellWriter {
  private readonly values: Float64Array;
  private readonly scale: number;
  private readonly general: CellWriter;

  constructor(values: Float64Array, scale: number, general: CellWriter) {
    this.values = values;
    this.scale = scale;
    this.general = general;
  }

  write(output: Output, at: number, row: number): number {
    const value = this.values[row];
    if (Math.abs(value) > Number.MAX_SAFE_INTEGER || this.scale < 0)
      return this.general.write(output, at, row);
    return writeScaled(output, at, value, this.scale);
  }
}

class DoubleWriter implements CellWriter {
  private readonly values: Float64Array;
  private readonly general: CellWriter;

  constructor(values: Float64Array, general: CellWriter) {
    this.values = values;
    this.general = general;
  }

  write(output: Output, at: number, row: number): number {
    const end = writeDouble(output, at, this.values, row);
    return end > at ? end : this.general.write(output, at, row);
  }
}

/** Wraps the fast path for dates or timestamps, which writes nothing for the years that it leaves to `general`. */
function quoted(fast: CellWriter, { typed }: CellSyntax, general: CellWriter): CellWriter {
  const quotes = typed ? 1 : 0;
  return {
    write(output, at, row) {
      output.bytes[at] = QUOTE;
      const end = fast.write(output, at + quotes, row);
      if (end === at + quotes) return general.write(output, at, row);
      output.bytes[end] = QUOTE;
      return end + quotes;
    },
  };
}

const REMEMBERED_DAYS = 1 << 12;
/** For the days that were last written: one more than their distance from the first day, and three words of text. */
const dayTexts = new Int32Array(4 * REMEMBERED_DAYS);

function writeDate({ view }: Output, at: number, days: number): number {
  const slot = 4 * (days & (REMEMBERED_DAYS - 1));
  if (dayTexts[slot] !== days - FIRST_DAY + 1) {
    view.setUint8(writePadded(view, at, yearOf(days), 4), MINUS);
    view.setUint8(writePadded(view, at + 5, monthOf(days), 2), MINUS);
    writePadded(view, at + 8, dayOfMonth(days), 2);
    dayTexts[slot] = days - FIRST_DAY + 1;
    for (let word = 0; word < 3; word++) dayTexts[slot + 1 + word] = view.getInt32(at + 4 * word, true);
  }
  view.setInt32(at, dayTexts[slot + 1], true);
  view.setInt32(at + 4, dayTexts[slot + 2], true);
  view.setInt32(at + 8, dayTexts[slot + 3], true);
  return at + 10;
}

class DateWriter implements CellWriter {
  private readonly values: Int32Array;

  constructor(values: Int32Array) {
    this.values = values;
  }

  write(output: Output, at: number, row: number): number {
    const days = this.values[row];
    return days < FIRST_DAY || days > LAST_DAY ? at : writeDate(output, at, days);
  }
}

class TimestampWriter implements CellWriter {
  private readonly values: Float64Array;
  private readonly zoned: boolean;

  constructor(values: Float64Array, zoned: boolean) {
    this.values = values;
    this.zoned = zoned;
  }

  write(output: Output, start: number, row: number): number {
    const { bytes, view } = output;
    const micros = this.values[row];
    if (Math.abs(micros) > Number.MAX_SAFE_INTEGER) return start;
    const days = Math.floor(micros / MICROS_PER_DAY);
    const ofDay = micros - days * MICROS_PER_DAY;
    const seconds = (ofDay / 1e6) | 0;
    let at = writeDate(output, start, days | 0);
    bytes[at] = UPPER_T;
    bytes[writePadded(view, at + 1, (seconds / 3600) | 0, 2)] = COLON;
    bytes[writePadded(view, at + 4, ((seconds / 60) | 0) % 60, 2)] = COLON;
    at = writePadded(view, at + 7, seconds % 60, 2);
    if (ofDay > seconds * 1e6) {
      bytes[at] = POINT;
      at = writePadded(view, at + 1, (ofDay - seconds * 1e6) | 0, 6);
      while (bytes[at - 1] === ZERO) at--;
    }
    if (this.zoned) bytes[at++] = UPPER_Z;
    return at;
  }
}

/** A large dictionary is not in the processor's cache, and a gather waits for many of its entries at once. */
function textWriter(vector: BytesVector | DictionaryVector, escape: TextEscaper): CellWriter {
  if (vector.kind === "bytes") return new TextWriter(vector, escape);
  return vector.dictionary.entries.length > vector.length
    ? new TextWriter(decodeDictionary(vector), escape)
    : new CodedWriter(vector, escape);
}

class TextWriter implements CellWriter {
  private readonly texts: BytesVector;
  private readonly escape: TextEscaper;

  constructor(texts: BytesVector, escape: TextEscaper) {
    this.texts = texts;
    this.escape = escape;
  }

  write(output: Output, at: number, row: number): number {
    const { bytes, offsets } = this.texts;
    return this.escape(output, at, bytes, offsets[row], offsets[row + 1]);
  }
}

/** Escapes each entry of a dictionary once, and then copies words. */
class CodedWriter implements CellWriter {
  private readonly codes: Int32Array;
  private readonly offsets: Int32Array;
  private readonly escaped: DataView;

  constructor({ codes, dictionary: { entries } }: DictionaryVector, escape: TextEscaper) {
    const [output, writer] = [new Output(0), new TextWriter(entries, escape)];
    const offsets = new Int32Array(entries.length + 1);
    for (let code = 0; code < entries.length; code++)
      offsets[code + 1] = writer.write(output, offsets[code], code);
    this.codes = codes;
    this.offsets = offsets;
    output.reserve(offsets[entries.length], 4);
    this.escaped = new DataView(
      output.finish(offsets[entries.length] + 4, (text) => new Uint8Array(text)).buffer,
    );
  }

  write(output: Output, at: number, row: number): number {
    const { offsets, escaped } = this;
    const start = offsets[this.codes[row]];
    const length = offsets[this.codes[row] + 1] - start;
    output.reserve(at, length);
    const { view } = output;
    for (let index = 0; index < length; index += 4)
      view.setInt32(at + index, escaped.getInt32(start + index, true), true);
    return at + length;
  }
}
