import { typeWithArticle } from "../../columnar/rows/mismatch.js";
import { type DataType, isFloating, isNumeric } from "../../schema/data-type.js";
import { excerpt } from "../file-errors.js";
import { OPEN_BRACE, OPEN_BRACKET, QUOTE } from "../text/ascii.js";
import { type CellStyle, cellParser } from "../text/cell-parser.js";
import { paddedBytes } from "../text/chunks.js";
import { Misfit } from "../text/misfit.js";
import { specialNumber } from "../text/number-spelling.js";
import { createSink } from "../text/sinks/create-sink.js";
import type { CellSink, ReadCell, Sink } from "../text/sinks/sink.js";
import type { JsonCells, Tile } from "../text/tiles/tile.js";
import { unescapeInto } from "./escapes.js";
import { INVALID, type JsonScanner } from "./scanner.js";

export interface JsonStyle extends CellStyle {
  readonly valuesAsText?: boolean;
}

/** Reads JSON values of one type into a sink. A value that does not fit is null, and the scanner's `misfit`. */
export interface Decoder {
  readonly sink: Sink;
  /** Sets a row from the value at `at`, and gives its end or `INVALID`. */
  decode(scanner: JsonScanner, at: number, row: number): number;
  /** Sets the rows from `row` on from the values of one key in a tile. */
  takeValues(values: TileValues, row: number, general: ReadCell): void;
}

export interface TileValues {
  readonly scanner: JsonScanner;
  readonly tile: Tile;
  readonly cells: JsonCells;
  readonly key: number;
}

export function refuse(scanner: JsonScanner, { reason, advice }: Misfit, path: string): void {
  scanner.misfit ??= new Misfit(path === "" ? reason : `in ${excerpt(path.slice(1))}, ${reason}`, advice);
}

/** Deals with a value of the wrong kind, which is in order only if it is null. */
export function mismatch(scanner: JsonScanner, at: number, type: DataType, path: string): number {
  const end = scanner.value(at);
  if (end === INVALID || scanner.isNull(at)) return end;
  const { bytes } = scanner;
  const container =
    bytes[at] === OPEN_BRACE ? "an object" : bytes[at] === OPEN_BRACKET ? "an array" : undefined;
  const found =
    container ??
    (bytes[at] === QUOTE
      ? `the string ${excerpt(scanner.text(at, end))}`
      : bytes.toString("utf8", at, Math.min(end, at + 80)));
  const advice =
    type.kind === "string"
      ? "Fix the value, or read with { valuesAsText: true } to take it as text."
      : undefined;
  refuse(scanner, new Misfit(`expected ${typeWithArticle(type)}, found ${found}`, advice), path);
  return end;
}

let scratch = paddedBytes(0);
let scratchSize = 0;

/** Puts the content of the string that the scanner has just checked. */
export function putString(
  sink: CellSink,
  scanner: JsonScanner,
  start: number,
  end: number,
  row: number,
): Misfit | undefined {
  if (!scanner.escaped) return sink.put(scanner, start + 1, end - 1, row);
  if (end - start > scratchSize || scratchSize > 1 << 20)
    scratch = paddedBytes((scratchSize = end - start + 256));
  return sink.put(scratch, 0, unescapeInto(scratch.bytes, scanner.bytes, start + 1, end - 1), row);
}

export class LeafDecoder implements Decoder {
  readonly sink: CellSink;
  /** Whether values of the type are written without quotes. */
  private readonly bare: boolean;
  private readonly type: DataType;
  private readonly path: string;
  private readonly takesAnything: boolean;
  /** Exact numbers are often quoted, to keep them from readers that would round them. */
  private readonly takesStrings: boolean;

  constructor(type: DataType, style: JsonStyle, path: string) {
    this.sink = createSink(type, cellParser(type, style), style, true);
    this.type = type;
    this.path = path;
    this.bare = isNumeric(type) || type.kind === "boolean";
    this.takesAnything = type.kind === "string" && style.valuesAsText === true;
    this.takesStrings = !this.bare || type.kind === "decimal" || (isNumeric(type) && type.view !== undefined);
  }

  decode(scanner: JsonScanner, at: number, row: number): number {
    const end = scanner.value(at);
    if (end === INVALID || !this.accepts(scanner, at, end)) {
      this.sink.setNull(row);
      return mismatch(scanner, at, this.type, this.path);
    }
    const quoted = scanner.bytes[at] === QUOTE;
    const misfit = quoted
      ? putString(this.sink, scanner, at, end, row)
      : this.sink.put(scanner, at, end, row);
    if (misfit) refuse(scanner, misfit, this.path);
    return end;
  }

  takeValues({ scanner, tile, cells, key }: TileValues, row: number, general: ReadCell): void {
    tile.selectJson(cells, key, !this.bare);
    this.sink.takeCells(tile, row, general, scanner);
  }

  private accepts(scanner: JsonScanner, at: number, end: number): boolean {
    const byte = scanner.bytes[at];
    if (byte === QUOTE)
      return (
        this.takesStrings || (isFloating(this.type) && specialNumber(scanner.text(at, end)) !== undefined)
      );
    if (scanner.isNull(at)) return false;
    if (this.takesAnything) return true;
    // Of what is left, only true and false start with a lower-case letter.
    return (
      this.bare &&
      byte !== OPEN_BRACE &&
      byte !== OPEN_BRACKET &&
      byte >= 97 === (this.type.kind === "boolean")
    );
  }
}
