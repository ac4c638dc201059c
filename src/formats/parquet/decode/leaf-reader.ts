import { concatVectors } from "../../../columnar/concat.js";
import { BATCH_ROWS, type FixedVector, type Vector, fixedVector } from "../../../columnar/vector.js";
import { limitExceeded } from "../../../errors/limits.js";
import { threshold } from "../../../verify/mode.js";
import { Damaged } from "../byte-cursor.js";
import type { LeafNode, Levels } from "../schema-tree.js";
import { MOST_ENTRIES, type Page, type PageReader } from "./pages.js";
import { type Nulls, countPresent } from "./spread.js";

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

/** Reads the rows of one leaf in one row group, a page at a time. */
export class LeafReader {
  private page: Page | undefined;
  /** The entries of the page that have been read. */
  private done = 0;
  /** The levels of some entries from `done` on: only the next entry's level says whether a row has ended. */
  private repetitions: Int32Array = new Int32Array(0);

  /** `unopened` counts the entries of the chunk. */
  constructor(
    private readonly leaf: LeafNode,
    private readonly pages: PageReader,
    private unopened: number,
  ) {}

  /** Steps over the first rows of a leaf that is in no list. */
  async skip(rows: number): Promise<void> {
    while (rows > 0) {
      const stored = await this.pages.next();
      if ((this.unopened -= stored.entries) < 0) throw tooManyValues();
      if (stored.entries > rows) {
        this.page = await this.pages.open(stored);
        for (; rows > 0; rows -= BATCH_ROWS) this.take(Math.min(rows, BATCH_ROWS));
      }
      rows -= stored.entries;
    }
  }

  /** How many entries can be read before another page is needed. */
  async ready(): Promise<number> {
    if (this.page !== undefined && this.done < this.page.entries) return this.page.entries - this.done;
    if (this.unopened === 0) return 0;
    const stored = await this.pages.next();
    if ((this.unopened -= stored.entries) < 0) throw tooManyValues();
    // The last page can be collected while the next is decompressed.
    this.page = undefined;
    this.page = await this.pages.open(stored);
    this.done = 0;
    return stored.entries;
  }

  /** How many of the next `rows` rows take about `bytes` at most, by the mean size in each page. At least one. */
  async rowsWithin(rows: number, bytes: number): Promise<number> {
    const ready = await this.ready();
    if (ready === 0) return rows;
    if (this.leaf.lists > 0) return this.listsWithin(rows, bytes);
    let fitting = 0;
    let page = { left: ready, rowBytes: this.page!.bytes / this.page!.entries };
    for (let ahead = 0, unopened = this.unopened; ; ahead++) {
      const taken = Math.min(page.left, rows - fitting, Math.floor(bytes / page.rowBytes));
      fitting += taken;
      bytes -= taken * page.rowBytes;
      if (taken < page.left || fitting === rows) return Math.max(1, fitting);
      if (unopened <= 0) return rows;
      const { entries, header } = await this.pages.peek(ahead);
      // Codes that are joined to plain values become their texts, whatever those take.
      if ((header.dataV2 ?? header.data)!.encoding !== this.page!.encoding) return fitting;
      unopened -= entries;
      page = { left: entries, rowBytes: header.fullBytes / entries };
    }
  }

  /** Only its levels say how many rows a page of lists has, so these rows all start in the current page. */
  private listsWithin(rows: number, bytes: number): number {
    const { entries, bytes: pageBytes } = this.page!;
    const most = Math.ceil(bytes / (ENTRY_BYTES + pageBytes / entries));
    const levels = this.levelsAhead(most);
    const end = Math.min(most, levels.length);
    let started = 0;
    for (let entry = 0; entry < end && started < rows; entry++) if (levels[entry] === 0) started++;
    return Math.max(1, started);
  }

  /** The repetition levels of the next entries of the page: this many at least, if it has them. */
  private levelsAhead(count: number): Int32Array {
    const known = this.repetitions;
    const left = this.page!.entries - this.done;
    if (known.length >= Math.min(count, left)) return known;
    const levels = new Int32Array(Math.min(left, Math.max(count, LEVELS_AT_ONCE)));
    levels.set(known);
    this.page!.repetitions!.read(levels.subarray(known.length), levels.length - known.length);
    return (this.repetitions = levels);
  }

  async read(rows: number): Promise<LeafRows> {
    const pieces = await (this.leaf.lists === 0 ? this.flatPieces(rows) : this.repeatedPieces(rows));
    if (pieces.length === 1) return pieces[0];
    const join = (levels: (Int32Array | undefined)[]): Int32Array | undefined =>
      levels[0] &&
      ((concatVectors(levels.map((piece) => fixedVector(piece!))) as FixedVector).values as Int32Array);
    // A piece without values would cost the others their dictionary.
    const filled = pieces.map(({ vector }) => vector).filter(({ length }) => length > 0);
    return {
      vector: filled.length > 0 ? concatVectors(filled) : pieces[0].vector,
      definitions: join(pieces.map(({ definitions }) => definitions)),
      repetitions: join(pieces.map(({ repetitions }) => repetitions)),
    };
  }

  private async flatPieces(rows: number): Promise<LeafRows[]> {
    const pieces: LeafRows[] = [];
    while (rows > 0) {
      const count = Math.min(rows, await this.ready());
      if (count === 0) throw tooFewRows();
      pieces.push(this.take(count));
      rows -= count;
    }
    return pieces;
  }

  private async repeatedPieces(rows: number): Promise<LeafRows[]> {
    const pieces: LeafRows[] = [];
    let [started, entries] = [0, 0];
    while ((await this.ready()) > 0) {
      const repetitions = this.levelsAhead(1);
      let end = 0;
      if (started === 0 && repetitions[end] !== 0) throw new Damaged("a row starts inside a list");
      for (; end < repetitions.length; end++) {
        if (repetitions[end] !== 0) continue;
        if (started === rows) break;
        started++;
      }
      if ((entries += end) > MOST_ENTRIES) {
        throw limitExceeded(
          "The number of elements in one batch of lists",
          MOST_ENTRIES,
          "Write shorter lists.",
        );
      }
      if (end > 0) pieces.push(this.take(end));
      if (end < repetitions.length) break;
    }
    if (started < rows) throw tooFewRows();
    return pieces;
  }

  /** The next entries of the current page. */
  private take(entries: number): LeafRows {
    const { leaf } = this;
    const { definitions: runs, values } = this.page!;
    const repetitions = leaf.lists === 0 ? undefined : this.repetitions.subarray(0, entries);
    if (repetitions) this.repetitions = this.repetitions.subarray(entries);
    this.done += entries;
    if (runs === undefined) return { vector: values(entries, null) };
    if (leaf.defined === 1 && leaf.nullable) {
      const nulls = runs.zeros(entries);
      return { vector: values(countPresent(nulls, entries), nulls) };
    }
    const definitions = new Int32Array(entries);
    runs.read(definitions, entries);
    const { rows, nulls } = presenceOf(leaf, { definitions });
    return { vector: values(countPresent(nulls, rows), nulls), definitions, repetitions };
  }
}

/** How many rows a field has among some entries of a leaf under it, and which of them are null. */
export function presenceOf(
  { defined, reached, lists }: Levels,
  { definitions, repetitions }: EntryLevels,
): { rows: number; nulls: Nulls } {
  const levels = definitions!;
  const nulls = new Uint8Array(levels.length);
  let [rows, anyNull] = [0, 0];
  for (let entry = 0; entry < levels.length; entry++) {
    const level = levels[entry];
    if (level < reached || (repetitions !== undefined && repetitions[entry] > lists)) continue;
    anyNull |= nulls[rows++] = (level - defined) >>> 31;
  }
  return { rows, nulls: anyNull === 0 ? null : nulls.subarray(0, rows) };
}

function tooFewRows(): Damaged {
  return new Damaged("there are fewer rows than the footer says");
}

function tooManyValues(): Damaged {
  return new Damaged("there are more values than the footer says");
}
