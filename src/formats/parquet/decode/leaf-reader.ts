import { concatVectors } from "../../../columnar/concat.js";
import { BATCH_ROWS, type FixedVector, type Vector, fixedVector } from "../../../columnar/vector.js";
import { limitExceeded } from "../../../errors/limits.js";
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

/** Reads the rows of one leaf in one row group, a page at a time. */
export class LeafReader {
  private page: Page | undefined;
  /** The entries of the page that have been read. */
  private done = 0;
  /** Those of the whole page: only the next entry's level says whether a row has ended. */
  private repetitions: Int32Array | undefined;

  /** `unopened` counts the entries of the chunk. */
  constructor(
    private readonly leaf: LeafNode,
    private readonly pages: PageReader,
    private unopened: number,
  ) {}

  /** Steps over the first rows of a leaf that is in no list. */
  skip(rows: number): void {
    while (rows > 0) {
      const stored = this.pages.next();
      if ((this.unopened -= stored.entries) < 0) throw tooManyValues();
      if (stored.entries > rows) {
        this.page = this.pages.open(stored);
        for (; rows > 0; rows -= BATCH_ROWS) this.take(Math.min(rows, BATCH_ROWS));
      }
      rows -= stored.entries;
    }
  }

  /** How many entries can be read before another page is needed. */
  ready(): number {
    if (this.page !== undefined && this.done < this.page.entries) return this.page.entries - this.done;
    if (this.unopened === 0) return 0;
    const stored = this.pages.next();
    if ((this.unopened -= stored.entries) < 0) throw tooManyValues();
    this.page = this.pages.open(stored);
    this.done = 0;
    this.repetitions = this.page.repetitions && new Int32Array(stored.entries);
    this.page.repetitions?.read(this.repetitions!, stored.entries);
    return stored.entries;
  }

  read(rows: number): LeafRows {
    const pieces = this.leaf.lists === 0 ? this.flatPieces(rows) : this.repeatedPieces(rows);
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

  private flatPieces(rows: number): LeafRows[] {
    const pieces: LeafRows[] = [];
    while (rows > 0) {
      const count = Math.min(rows, this.ready());
      if (count === 0) throw tooFewRows();
      pieces.push(this.take(count));
      rows -= count;
    }
    return pieces;
  }

  private repeatedPieces(rows: number): LeafRows[] {
    const pieces: LeafRows[] = [];
    let [started, entries] = [0, 0];
    while (this.ready() > 0) {
      const repetitions = this.repetitions!;
      let end = this.done;
      if (started === 0 && repetitions[end] !== 0) throw new Damaged("a row starts inside a list");
      for (; end < repetitions.length; end++) {
        if (repetitions[end] !== 0) continue;
        if (started === rows) break;
        started++;
      }
      if ((entries += end - this.done) > MOST_ENTRIES) {
        throw limitExceeded(
          "The number of elements in one batch of lists",
          MOST_ENTRIES,
          "Write shorter lists.",
        );
      }
      if (end > this.done) pieces.push(this.take(end - this.done));
      if (end < repetitions.length) break;
    }
    if (started < rows) throw tooFewRows();
    return pieces;
  }

  /** The next entries of the current page. */
  private take(entries: number): LeafRows {
    const { leaf } = this;
    const { definitions: runs, values } = this.page!;
    const repetitions = this.repetitions?.subarray(this.done, this.done + entries);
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
