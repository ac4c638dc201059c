import { decodeUtf8 } from "../../host/index.js";
import { BACKSLASH, CR, LF, SPACE, TAB } from "../text/ascii.js";
import { paddedBytes } from "../text/splits.js";
import { ParseError } from "../text/parse-error.js";
import type { Bytes } from "../text/sinks/sink.js";

/** The bytes that structure a CSV file; -1 for those that it does not use. */
export interface CsvSyntax {
  readonly delimiter: number;
  readonly quote: number;
  /** What makes the next quote, or itself, literal inside quotes. A doubled quote always is. Without quotes, it escapes any byte. */
  readonly escape: number;
  readonly comment: number;
}

/** Whether fields are escaped as MySQL does it, instead of being quoted. */
export function escapesBare({ quote, escape }: CsvSyntax): boolean {
  return quote < 0 && escape >= 0;
}

const UPPER_N = 78;
const CONTROLS = new Map(
  [..."0bnrtZ"].map((letter, at) => [letter.charCodeAt(0), "\0\b\n\r\t\x1a".charCodeAt(at)]),
);

export const UNCLOSED: ParseError = new ParseError(
  "a quote is never closed",
  'The file may be truncated. If its quotes are ordinary characters, read with { quote: "" }.',
);
const STRAY_TEXT = "text follows the quote that closes a field";
const AFTER_QUOTE = new ParseError(
  STRAY_TEXT,
  'Double the quotes inside the field, or read with { quote: "" }.',
);
const AFTER_BACKSLASH = new ParseError(
  STRAY_TEXT,
  'If a backslash escapes quotes, as Spark writes them, read with { escape: "\\\\" }.',
);

/** Reads any one field, however it is written. The framer's states must agree with this to the byte. */
export class CellReader {
  /** The field's value is `text` from `start` to `end`. */
  text: Bytes;
  start = 0;
  end = 0;
  quoted = false;
  /** Whether the field is an escaped `N`. */
  isNull = false;
  problem: ParseError | undefined;
  private readonly source: Bytes;
  private readonly limit: number;
  private readonly syntax: CsvSyntax;
  private readonly complete: boolean;
  private scratch = paddedBytes(0);
  private scratchSize = 0;

  /** The text is `complete` if no record goes on past the `limit`. */
  constructor(source: Bytes, limit: number, syntax: CsvSyntax, complete: boolean) {
    this.complete = complete;
    this.text = this.source = source;
    this.limit = limit;
    this.syntax = syntax;
  }

  /** Reads the field at `at`, and gives the position of the delimiter or line break after it. */
  read(at: number): number {
    const { bytes } = (this.text = this.source);
    const { delimiter, quote } = this.syntax;
    let opening = at;
    while (bytes[opening] === SPACE && delimiter !== SPACE && quote !== SPACE) opening++;
    this.problem = undefined;
    this.quoted = bytes[opening] === quote;
    if (this.quoted) return this.readQuoted(opening + 1);
    this.start = at;
    if (escapesBare(this.syntax)) return this.readEscaped(at);
    return (this.end = this.fieldEnd(at));
  }

  /** Drops the spaces around a value that is not quoted. */
  trim(): void {
    const { bytes } = this.text;
    if (this.quoted) return;
    while (this.start < this.end && isSpace(bytes[this.start])) this.start++;
    while (this.start < this.end && isSpace(bytes[this.end - 1])) this.end--;
  }

  toString(): string {
    return decodeUtf8(this.text.bytes, this.start, this.end);
  }

  private fieldEnd(at: number): number {
    const { bytes } = this.source;
    const { delimiter } = this.syntax;
    while (bytes[at] !== delimiter && bytes[at] !== LF && bytes[at] !== CR) at++;
    return at;
  }

  private readEscaped(start: number): number {
    const { bytes } = this.source;
    const { delimiter, escape } = this.syntax;
    let escaped = false;
    let at = start;
    for (; bytes[at] !== delimiter && bytes[at] !== LF && bytes[at] !== CR; at++) {
      if (bytes[at] !== escape || at + 1 >= this.limit) continue;
      escaped = true;
      at++;
    }
    this.end = at;
    this.isNull = escaped && at === start + 2 && bytes[start + 1] === UPPER_N;
    if (escaped) this.unescape();
    return at;
  }

  private readQuoted(start: number): number {
    const { bytes } = this.source;
    const { quote, escape } = this.syntax;
    let escaped = false;
    let at = start;
    for (; at < this.limit; at++) {
      if (bytes[at] !== quote && bytes[at] !== escape) continue;
      if (bytes[at] === quote && bytes[at + 1] !== quote) break;
      escaped = true;
      at++;
    }
    this.start = start;
    this.end = Math.min(at, this.limit);
    if (at >= this.limit) {
      this.problem = UNCLOSED;
      // The lines after it are records of their own, which must not be dropped as a part of this one.
      return this.complete ? (this.end = Math.min(lineEnd(bytes, start), this.limit)) : this.limit;
    }
    if (escaped) this.unescape();
    const end = this.fieldEnd(at + 1);
    for (let after = at + 1; after < end; after++) {
      if (!isSpace(bytes[after])) this.problem = bytes[at - 1] === BACKSLASH ? AFTER_BACKSLASH : AFTER_QUOTE;
    }
    return end;
  }

  private unescape(): void {
    const { bytes } = this.source;
    const { quote, escape } = this.syntax;
    const { start, end } = this;
    if (end - start > this.scratchSize) this.scratch = paddedBytes((this.scratchSize = 2 * (end - start)));
    const target = this.scratch.bytes;
    let size = 0;
    for (let at = start; at < end; at++) {
      const next = bytes[at + 1];
      const bare = quote < 0 && bytes[at] === escape && at + 1 < end;
      if (bare || bytes[at] === quote || (bytes[at] === escape && (next === quote || next === escape))) at++;
      target[size++] = bare ? (CONTROLS.get(next) ?? next) : bytes[at];
    }
    target[size] = LF;
    this.text = this.scratch;
    this.start = 0;
    this.end = size;
  }
}

export function isSpace(byte: number): boolean {
  return byte === SPACE || byte === TAB;
}

/** The position of the line break that ends the line. */
export function lineEnd(bytes: Uint8Array, at: number): number {
  while (bytes[at] !== LF && bytes[at] !== CR) at++;
  return at;
}

/** The position after the line break at `at`. */
export function afterBreak(bytes: Uint8Array, at: number): number {
  return bytes[at] === CR && bytes[at + 1] === LF ? at + 2 : at + 1;
}
