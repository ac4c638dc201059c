import type { ReadOptions } from "../../plan/file-options.js";
import { malformedRecord } from "../file-errors.js";
import { MINUS, OPEN_BRACE, OPEN_BRACKET, QUOTE, ZERO } from "../text/ascii.js";
import type { LoadedChunk } from "../text/chunks.js";
import { DOUBLE_KINDS, type Kinds, LONG_KINDS, numberKinds } from "../text/text-kinds.js";
import { KeyTable } from "./key-table.js";
import type { JsonLayout } from "./layout.js";
import { JsonRecords } from "./records.js";
import { type ElementVisitor, INVALID, type JsonScanner, type MemberVisitor } from "./scanner.js";
import { SEEN, type Shape, emptyShape, memberShape } from "./shape.js";

const SAFE_DIGITS = 15;
const NON_FINITE = new Set(["NaN", "Infinity", "-Infinity"]);

/** The shape of the records of one chunk. */
export async function surveyJson(
  source: LoadedChunk,
  layout: JsonLayout,
  options: ReadOptions,
): Promise<Shape> {
  const survey = new Survey(source, layout, options);
  for (const { faults = [], locate } of survey.batches([])) {
    if (faults.length === 0 || survey.tolerant) continue;
    const fix = 'Fix the record, or read with { mode: "dropMalformed" } to leave it out.';
    throw malformedRecord(source.file.path, await locate(faults[0].row), faults[0], fix);
  }
  return survey.root.shape;
}

/** The shape of the whole objects, up to `most`, that follow a position. */
export function surveyStart(scanner: JsonScanner, at: number, most: number): Shape {
  const root = new Observer(emptyShape());
  for (let count = 0; count < most; count++) {
    at = scanner.bytes.indexOf(OPEN_BRACE, at);
    if (at === INVALID || scanner.value(at) === INVALID) break;
    at = root.observe(scanner, at);
  }
  return root.shape;
}

class Survey extends JsonRecords {
  readonly root = new Observer(emptyShape());
  readonly tolerant: boolean;

  constructor(source: LoadedChunk, layout: JsonLayout, options: ReadOptions) {
    super(source, layout, options);
    this.tolerant = (options.mode ?? "failFast") !== "failFast";
  }

  /** A bad record that is tolerated must leave no trace in the shape, so it is checked first. */
  protected object(start: number): number {
    if (this.tolerant) {
      const end = this.scanner.value(start);
      if (end === INVALID || !this.endsRecord(end)) return INVALID;
    }
    return this.root.observe(this.scanner, start);
  }

  protected discard(): void {}
}

/** Adds values to a shape. */
class Observer implements MemberVisitor, ElementVisitor {
  readonly shape: Shape;
  private keys: KeyTable<Observer> | undefined;
  private elements: Observer | undefined;

  constructor(shape: Shape) {
    this.shape = shape;
  }

  observe(scanner: JsonScanner, at: number): number {
    const { shape } = this;
    const byte = scanner.bytes[at];
    if (byte === OPEN_BRACE) {
      shape.seen |= SEEN.object;
      (this.keys ??= new KeyTable((name) => new Observer(memberShape(shape, name)))).restart();
      return scanner.object(at, this);
    }
    if (byte === OPEN_BRACKET) {
      shape.seen |= SEEN.array;
      return scanner.array(at, this);
    }
    const end = scanner.value(at);
    if (end === INVALID || scanner.isNull(at)) return end;
    if (byte === QUOTE) {
      if ((shape.seen & SEEN.string) === 0)
        shape.seen |= NON_FINITE.has(scanner.text(at, end)) ? SEEN.nonFinite : SEEN.string;
    } else if (byte >= 97) shape.seen |= SEEN.boolean;
    else {
      shape.seen |= SEEN.number;
      shape.numbers &= kindsAt(scanner.bytes, at, end);
    }
    return end;
  }

  member(scanner: JsonScanner, keyStart: number, keyEnd: number, at: number): number {
    return this.keys!.find(scanner, keyStart, keyEnd).observe(scanner, at);
  }

  element(scanner: JsonScanner, at: number): number {
    return (this.elements ??= new Observer((this.shape.element ??= emptyShape()))).observe(scanner, at);
  }
}

function kindsAt(bytes: Buffer, start: number, end: number): Kinds {
  for (let at = bytes[start] === MINUS ? start + 1 : start; at < end; at++) {
    if ((bytes[at] - ZERO) >>> 0 >= 10) return DOUBLE_KINDS;
  }
  return end - start <= SAFE_DIGITS ? LONG_KINDS : numberKinds(bytes.toString("latin1", start, end));
}
