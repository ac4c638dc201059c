import { decodeLatin1, findBytes } from "../../host/index.js";
import type { ReadOptions } from "../../plan/file-options.js";
import { malformedRecord } from "../file-errors.js";
import { MINUS, OPEN_BRACE, OPEN_BRACKET, POINT, QUOTE, ZERO } from "../text/ascii.js";
import type { LoadedSplit } from "../text/splits.js";
import { DOUBLE_KINDS, type Kinds, LONG_KINDS, numberKinds } from "../text/text-kinds.js";
import { confirmKinds } from "../text/tiles/confirm-kinds.js";
import { type JsonCells, type Tile, jsonCells } from "../text/tiles/tile.js";
import { KeyTable } from "./key-table.js";
import type { JsonLayout } from "./layout.js";
import { JsonRecords } from "./records.js";
import { type ElementVisitor, INVALID, type JsonScanner, type MemberVisitor } from "./scanner.js";
import { SEEN, type Shape, emptyShape, memberShape } from "./shape.js";
import { WantedKeys, nameOf } from "./wanted-keys.js";

const SAFE_DIGITS = 15;
const NON_FINITE = new Set(["NaN", "Infinity", "-Infinity"]);

/** The shape of the records of one split. */
export async function inferJson(
  source: LoadedSplit,
  layout: JsonLayout,
  options: ReadOptions,
): Promise<Shape> {
  const inference = new Inference(source, layout, options);
  for (const { faults = [], locate, recordText } of inference.batches([])) {
    if (faults.length === 0 || inference.tolerant) continue;
    const fix = 'Fix the record, or read with { mode: "dropMalformed" } to leave it out.';
    const [{ row, ...fault }] = faults;
    throw await malformedRecord(source.file.name, locate!(row), { ...fault, value: recordText!(row) }, fix);
  }
  return inference.root.shape;
}

/** The shape of the whole objects, up to `most`, that follow a position. */
export function inferStart(scanner: JsonScanner, at: number, most: number): Shape {
  const root = new Observer(emptyShape());
  for (let count = 0; count < most; count++) {
    at = findBytes(scanner.bytes, OPEN_BRACE, at);
    if (at === INVALID || scanner.value(at) === INVALID) break;
    at = root.observe(scanner, at);
  }
  return root.shape;
}

class Inference extends JsonRecords {
  readonly root = new Observer(emptyShape());
  readonly tolerant: boolean;

  constructor(source: LoadedSplit, layout: JsonLayout, options: ReadOptions) {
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

  protected tokenize(tile: Tile, most: number): number {
    const keys = this.root.knownKeys(tile, this.layout.keys);
    return keys ? this.splitBy(tile, most, keys, false) : 0;
  }

  protected takeTile(tile: Tile): void {
    this.root.observeMembers(
      this.scanner,
      tile,
      jsonCells(tile.layout.CELLS, tile.rows, this.root.shape.members.size),
    );
  }
}

/** Adds values to a shape. */
class Observer implements MemberVisitor, ElementVisitor {
  readonly shape: Shape;
  private keys: KeyTable<Observer> | undefined;
  private elements: Observer | undefined;
  private values: Observer | undefined;
  /** The members so far of the object that is being observed. */
  private width = 0;
  /** The members that the shape had when a tile was last split by them. */
  private known: { spellings: readonly Uint8Array[]; observers: readonly Observer[] } = {
    spellings: [],
    observers: [],
  };

  constructor(shape: Shape) {
    this.shape = shape;
  }

  observe(scanner: JsonScanner, at: number): number {
    const { shape } = this;
    const byte = scanner.bytes[at];
    if (byte === OPEN_BRACE) {
      shape.seen |= SEEN.object;
      (this.keys ??= new KeyTable((name) => new Observer(memberShape(shape, name)))).restart();
      this.width = 0;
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
    const { shape } = this;
    if (shape.values) return (this.values ??= new Observer(shape.values)).observe(scanner, at);
    if (++this.width > shape.widest) shape.widest = this.width;
    return this.keys!.find(scanner, keyStart, keyEnd).observe(scanner, at);
  }

  element(scanner: JsonScanner, at: number): number {
    return this.ofElements().observe(scanner, at);
  }

  /** The keys that have been seen, unless a tile has no room for them. An object with a new one takes the general path. */
  knownKeys({ layout }: Tile, usual: readonly string[] = []): readonly Uint8Array[] | undefined {
    const { members, values } = this.shape;
    if (values || members.size > layout.MOST_WORDS) return undefined;
    if (members.size === this.known.spellings.length) return this.known.spellings;
    const spellings = new WantedKeys([...members.keys()], usual).spellings.filter((key) =>
      members.has(nameOf(key)),
    );
    this.known = { spellings, observers: spellings.map((key) => new Observer(members.get(nameOf(key))!)) };
    return spellings;
  }

  /** Takes objects that have been split by the `knownKeys`. */
  observeMembers(scanner: JsonScanner, tile: Tile, cells: JsonCells): void {
    this.known.observers.forEach((member, key) => member.observeValues(scanner, tile, cells, key));
  }

  /** Looks one by one only at the values that differ in kind from all that came before. */
  observeValues(scanner: JsonScanner, tile: Tile, cells: JsonCells, key: number): void {
    const { seen, numbers } = this.shape;
    tile.selectJson(cells, key, seen === SEEN.string);
    if (seen === SEEN.number) confirmKinds(tile, numbers, POINT);
    else if (seen === SEEN.boolean) tile.kernels.readBooleans(tile.rows);
    else if (this.observeInside(scanner, tile, cells)) return;
    else if (seen !== SEEN.string) tile.kernels.missAll(tile.rows);
    for (let index = tile.nextMissed(0); index < tile.rows; index = tile.nextMissed(index + 1))
      this.observe(scanner, tile.cellStart(index));
  }

  private observeInside(scanner: JsonScanner, tile: Tile, cells: JsonCells): boolean {
    if (this.shape.seen === SEEN.array) {
      const runs = tile.splitArrays(cells, 0);
      for (const run of runs ?? []) this.ofElements().observeValues(scanner, tile, run, 0);
      return runs !== undefined;
    }
    const keys = this.shape.seen === SEEN.object ? this.knownKeys(tile) : undefined;
    const inner = keys && tile.splitObjects(cells, keys, false);
    if (inner) this.observeMembers(scanner, tile, inner);
    return inner !== undefined;
  }

  private ofElements(): Observer {
    return (this.elements ??= new Observer((this.shape.element ??= emptyShape())));
  }
}

function kindsAt(bytes: Uint8Array, start: number, end: number): Kinds {
  for (let at = bytes[start] === MINUS ? start + 1 : start; at < end; at++) {
    if ((bytes[at] - ZERO) >>> 0 >= 10) return DOUBLE_KINDS;
  }
  return end - start <= SAFE_DIGITS ? LONG_KINDS : numberKinds(decodeLatin1(bytes, start, end));
}
