import type { Vector } from "../../columnar/vector.js";
import { decodeUtf8, encodeUtf8 } from "../../host/index.js";
import type { DataType } from "../../schema/data-type.js";
import type { CellStyle } from "../text/cell-parser.js";
import { paddedBytes } from "../text/splits.js";
import { type ParseError, unexpected } from "../text/parse-error.js";
import { type Bytes, CellSink } from "../text/sinks/sink.js";
import { createDecoder } from "./decoders.js";
import type { Decoder } from "./leaf-decoder.js";
import { INVALID, JsonScanner } from "./scanner.js";
import { JsonChecker, WrittenJson } from "./written.js";

/** Reads arrays, maps and structs from CSV cells that hold them as JSON. */
export class JsonCellSink extends CellSink {
  readonly checker: JsonChecker;
  private readonly type: DataType;
  private readonly decoder: Decoder;
  private readonly meansNull: (text: string) => boolean;
  private scanner = scannerFor(0);
  private room = 0;

  constructor(type: DataType, style: CellStyle, meansNull: (text: string) => boolean) {
    super();
    this.type = type;
    const inJson = { ...style, mark: ".", decimalSeparator: "." } as const;
    this.decoder = createDecoder(type, inJson);
    this.checker = new JsonChecker(type, inJson);
    this.meansNull = meansNull;
  }

  override reserve(rows: number): void {
    this.decoder.sink.reserve(rows);
  }

  override setNull(row: number): void {
    this.decoder.sink.setNull(row);
  }

  put({ bytes }: Bytes, start: number, end: number, row: number): ParseError | undefined {
    // A copy that ends in a zero keeps the scanner from running on into the next cell.
    if (end - start > this.room) this.scanner = scannerFor((this.room = 2 * (end - start)));
    const { scanner } = this;
    scanner.bytes.set(bytes.subarray(start, end));
    scanner.bytes[end - start] = 0;
    scanner.parseError = undefined;
    const stop = this.decoder.decode(scanner, scanner.space(0), row);
    const whole = stop !== INVALID && scanner.space(stop) === end - start;
    if (whole && !scanner.parseError) return undefined;
    this.setNull(row);
    if (whole) return scanner.parseError;
    const text = decodeUtf8(bytes, start, end);
    return this.meansNull(text)
      ? undefined
      : unexpected(this.type, text, "In CSV, a nested value is written as JSON.");
  }

  finish(rows: number): Vector {
    return this.decoder.sink.finish(rows);
  }
}

/** The JSON in a cell, if that is what it holds. */
export function jsonInCell(text: string): WrittenJson | undefined {
  const bytes = encodeUtf8(text);
  const scanner = scannerFor(bytes.length + 1);
  scanner.bytes.set(bytes);
  scanner.bytes[bytes.length] = 0;
  const start = scanner.space(0);
  const end = scanner.value(start);
  return end !== INVALID && scanner.space(end) === bytes.length ? new WrittenJson(scanner, start) : undefined;
}

function scannerFor(length: number): JsonScanner {
  return new JsonScanner(paddedBytes(length), true, "a CSV file");
}
