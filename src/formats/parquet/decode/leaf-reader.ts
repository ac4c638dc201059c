import { concatVectors } from "../../../columnar/concat.js";
import { type Memory, allocateUninitialised } from "../../../columnar/memory.js";
import { BATCH_ROWS, type FixedVector, type Vector, fixedVector } from "../../../columnar/vector.js";
import { limitExceeded } from "../../../errors/limits.js";
import { threshold } from "../../../verify/mode.js";
import { DECODE_KERNELS } from "../../../wasm/binaries/decode.js";
import { Damaged } from "../byte-cursor.js";
import type { LeafNode, Levels } from "../schema-tree.js";
import type { Codes, PageDictionary } from "./dictionary.js";
import { MOST_ENTRIES, type Page, type PageReader, type StoredPage, encodingOf } from "./pages.js";
import { SCRATCH, withScratch } from "./scratch.js";
import { type Nulls, type Places, placeRows } from "./spread.js";

/** The levels of a run of entries. One that is absent is always zero, or is not needed. */
export interface EntryLevels {
  readonly definitions?: Int32Array;
  readonly repetitions?: Int32Array;
}

/** Some rows of a leaf: its values, and the levels that place them in what holds it. */
export interface LeafRows extends EntryLevels {
  readonly vector: Vector;
}

/** About what an entry of a list takes while it is decoded: its value and its levels. */
export const ENTRY_BYTES = 16;

/** A few bytes of a page may stand for any number of levels. */
const LEVELS_AT_ONCE = threshold("parquetLevels", 1 << 19, 16);

const NO_ROWS = new Int32Array(0);

/** Decodes the next entries of a page, or those that are `selected`, which are numbered from `first`. */
type Take<Piece> = (entries: number, selected: Int32Array | null, first: number) => Piece;

/** Reads the rows of one leaf in one row group, a page at a time. A page of which no row is wanted is never opened. */
export class LeafReader {
  private stored: StoredPage | undefined;
  private page: Page | undefined;
  /** The entries of the page that have been read or skipped, and how many of them its decoders have passed. */
  private done = 0;
  private decoded = 0;
  /** The rows after those that are to be skipped. */
  private skipped = 0;
  /** The levels of some entries from `done` on: only the next entry's level says whether a row has ended. */
  private repetitions: Int32Array = new Int32Array(0);

  /** `unopened` counts the entries of the chunk. */
  constructor(
    private readonly leaf: LeafNode,
    private readonly pages: PageReader,
    private unopened: number,
  ) {}

  /** Steps over rows of a leaf that is in no list. It costs nothing unless a later row is read. */
  skip(rows: number): void {
    this.skipped += rows;
  }

  /** How many entries can be read before another page is needed. */
  async ready(): Promise<number> {
    for (;;) {
      const left = (this.stored?.entries ?? 0) - this.done;
      const passed = Math.min(left, this.skipped);
      this.done += passed;
      this.skipped -= passed;
      if (left > passed) return left - passed;
      if (this.unopened === 0) return 0;
      if (this.stored && !this.page) await this.pages.pass(this.stored);
      this.stored = await this.pages.next();
      if ((this.unopened -= this.stored.entries) < 0) throw tooManyValues();
      this.page = undefined;
      this.done = this.decoded = 0;
    }
  }

  /** Has the decoders of the page stand at the next entry, which is `ready`. */
  private async open(): Promise<void> {
    this.page ??= await this.pages.open(this.stored!);
    while (this.decoded < this.done)
      withScratch(() => this.take(Math.min(this.done - this.decoded, BATCH_ROWS), NO_ROWS, 0, SCRATCH));
  }

  /** The dictionary, if the next rows are all codes into one of at most `mostEntries`. */
  async dictionaryFor(rows: number, mostEntries: number): Promise<PageDictionary | undefined> {
    let covered = await this.ready();
    const dictionary = this.stored?.dictionary;
    if (covered === 0 || !dictionary || dictionary.entries === 0 || dictionary.entries > mostEntries)
      return undefined;
    for (let ahead = 0, { unopened } = this; covered < rows; ahead++) {
      const page = unopened > 0 ? await this.pages.peek(ahead) : undefined;
      if (page?.dictionary !== dictionary) return undefined;
      covered += page.entries;
      unopened -= page.entries;
    }
    return this.pages.dictionaryOf(this.stored!);
  }

  /** How many of the next `rows` rows take about `bytes` at most, by the mean size in each page. At least one. */
  async rowsWithin(rows: number, bytes: number): Promise<number> {
    const ready = await this.ready();
    if (ready === 0) return rows;
    if (this.leaf.lists > 0) {
      await this.open();
      return this.listsWithin(rows, bytes);
    }
    const stored = this.stored!;
    let fitting = 0;
    let page = { left: ready, rowBytes: stored.header.fullBytes / stored.entries };
    for (let ahead = 0, unopened = this.unopened; ; ahead++) {
      const taken = Math.min(page.left, rows - fitting, Math.floor(bytes / page.rowBytes));
      fitting += taken;
      bytes -= taken * page.rowBytes;
      if (taken < page.left || fitting === rows) return Math.max(1, fitting);
      if (unopened <= 0) return rows;
      const next = await this.pages.peek(ahead);
      // Codes that are joined to plain values become their texts, whatever those take.
      if (encodingOf(next) !== encodingOf(stored)) return fitting;
      unopened -= next.entries;
      page = { left: next.entries, rowBytes: next.header.fullBytes / next.entries };
    }
  }

  /** Only its levels say how many rows a page of lists has, so these rows all start in the current page. */
  private listsWithin(rows: number, bytes: number): number {
    const { entries, header } = this.stored!;
    const most = Math.ceil(bytes / (ENTRY_BYTES + header.fullBytes / entries));
    const levels = this.levelsAhead(most);
    const counted = levels.subarray(0, most);
    const started = new Int32Array(1);
    DECODE_KERNELS.countStarts(counted, counted.length, rows, started);
    return Math.max(1, started[0]);
  }

  /** The repetition levels of the next entries of the page: this many at least, if it has them. */
  private levelsAhead(count: number): Int32Array {
    const known = this.repetitions;
    const left = this.stored!.entries - this.done;
    if (known.length >= Math.min(count, left)) return known;
    const levels = new Int32Array(Math.min(left, Math.max(count, LEVELS_AT_ONCE)));
    levels.set(known);
    this.page!.repetitions!.read(levels.subarray(known.length), levels.length - known.length);
    return (this.repetitions = levels);
  }

  /** Passes some rows, and gives them all. Of a leaf that is a column by itself, it can give a `selection` that is not empty. */
  async read(rows: number, selection: Int32Array | null, memory: Memory): Promise<LeafRows> {
    const take: Take<LeafRows> = (entries, selected, first) => this.take(entries, selected, first, memory);
    const pieces = await (this.leaf.lists === 0
      ? this.flatPieces(rows, selection, take)
      : this.repeatedPieces(rows, take));
    if (pieces.length === 1) return pieces[0];
    const join = (levels: (Int32Array | undefined)[]): Int32Array | undefined =>
      levels[0] &&
      ((
        concatVectors(
          levels.map((piece) => fixedVector(piece!)),
          memory,
        ) as FixedVector
      ).values as Int32Array);
    // A piece without values would cost the others their dictionary.
    const filled = pieces.map(({ vector }) => vector).filter(({ length }) => length > 0);
    return {
      vector:
        filled.length > 0 ? concatVectors(filled, filled.length > 1 ? memory : undefined) : pieces[0].vector,
      definitions: join(pieces.map(({ definitions }) => definitions)),
      repetitions: join(pieces.map(({ repetitions }) => repetitions)),
    };
  }

  /** As `read`, for rows that have a `dictionaryFor` them. */
  readCodes(rows: number, selection: Int32Array | null, memory: Memory): Promise<Codes[]> {
    return this.flatPieces(rows, selection, (entries, selected, first) => {
      this.decoded += entries;
      return this.page!.codes!(...this.place(entries, selected, first, memory), memory);
    });
  }

  private async flatPieces<Piece>(
    rows: number,
    selection: Int32Array | null,
    take: Take<Piece>,
  ): Promise<Piece[]> {
    const pieces: Piece[] = [];
    for (let first = 0, count; first < rows; first += count) {
      count = Math.min(rows - first, await this.ready());
      if (count === 0) throw tooFewRows();
      const selected =
        selection && selection.subarray(rowsBelow(selection, first), rowsBelow(selection, first + count));
      if (selected?.length !== 0) {
        await this.open();
        pieces.push(withScratch(() => take(count, selected?.length === count ? null : selected, first)));
      }
      this.done += count;
    }
    return pieces;
  }

  private async repeatedPieces(rows: number, take: Take<LeafRows>): Promise<LeafRows[]> {
    const pieces: LeafRows[] = [];
    const started = new Int32Array(1);
    let entries = 0;
    while ((await this.ready()) > 0) {
      await this.open();
      const repetitions = this.levelsAhead(1);
      if (started[0] === 0 && repetitions[0] !== 0) throw new Damaged("a row starts inside a list");
      const end = DECODE_KERNELS.countStarts(repetitions, repetitions.length, rows, started);
      if ((entries += end) > MOST_ENTRIES) {
        throw limitExceeded(
          "The number of elements in one batch of lists",
          MOST_ENTRIES,
          "Write shorter lists.",
        );
      }
      if (end > 0) pieces.push(withScratch(() => take(end, null, 0)));
      this.done += end;
      if (end < repetitions.length) break;
    }
    if (started[0] < rows) throw tooFewRows();
    return pieces;
  }

  private take(entries: number, selected: Int32Array | null, first: number, memory: Memory): LeafRows {
    const { leaf } = this;
    const { definitions: runs, values } = this.page!;
    const repetitions = leaf.lists === 0 ? undefined : this.repetitions.subarray(0, entries);
    if (repetitions) this.repetitions = this.repetitions.subarray(entries);
    this.decoded += entries;
    if (runs === undefined || (leaf.defined === 1 && leaf.nullable))
      return { vector: values(...this.place(entries, selected, first, memory), memory) };
    const definitions = allocateUninitialised(Int32Array, entries, memory);
    runs.read(definitions, entries);
    const { present, nulls } = presenceOf(leaf, { definitions }, memory);
    return { vector: values(present, nulls, null, memory), definitions, repetitions };
  }

  /** Passes levels of at most one bit. Gives how many values they stand for, and the nulls and places of those selected. */
  private place(
    entries: number,
    selected: Int32Array | null,
    first: number,
    memory: Memory,
  ): [number, Nulls, Places] {
    const { nulls = null, present = entries } =
      this.page!.definitions?.zeros(entries, selected ? SCRATCH : memory) ?? {};
    if (selected === null) return [present, nulls, null];
    const placed = placeRows(selected, first, nulls, entries, memory);
    return [present, placed.nulls, placed.places];
  }
}

/** How many of some ascending rows come before `row`. */
function rowsBelow(rows: Int32Array, row: number): number {
  if (row === 0) return 0;
  if (rows[rows.length - 1] < row) return rows.length;
  let low = 0;
  let high = rows.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (rows[middle] < row) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** How many rows a field has among some entries of a leaf under it, and which of them are null. */
export function presenceOf(
  { defined, reached, lists }: Levels,
  { definitions, repetitions }: EntryLevels,
  memory: Memory,
): { rows: number; present: number; nulls: Nulls } {
  const { length } = definitions!;
  const nulls = allocateUninitialised(Uint8Array, length, memory);
  const counts = new Int32Array(2);
  DECODE_KERNELS.findPresence(
    definitions!,
    repetitions ?? null,
    length,
    defined,
    reached,
    lists,
    nulls,
    counts,
  );
  const [rows, present] = counts;
  return { rows, present, nulls: present === rows ? null : nulls.subarray(0, rows) };
}

function tooFewRows(): Damaged {
  return new Damaged("there are fewer rows than the footer says");
}

function tooManyValues(): Damaged {
  return new Damaged("there are more values than the footer says");
}
