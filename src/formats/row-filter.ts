import type { Memory } from "../columnar/memory.js";
import type { Batch, Vector } from "../columnar/vector.js";
import type { Field } from "../schema/data-type.js";

/** A condition that the query applies anyway. It may be evaluated on any values, and any number of times. */
export interface RowFilter {
  /** Tells it from other conditions, so that what it has dropped is remembered from task to task. */
  readonly key: string;
  /** The declared names of the columns that it reads. */
  readonly columns: readonly string[];
  /** The rows of those columns that pass, or `null` for all. Valid until any filter is next called. */
  select(batch: Batch, memory?: Memory): Int32Array | null;
}

/** Lets a reader leave rows out before it has decoded all their columns. It must hide no bad record by that. */
export interface RowFilters {
  /** The `pushedFilters` that suit it. */
  readonly filters: readonly RowFilter[];
  /** The names of the columns under a rule of the schema. */
  readonly ruled: ReadonlySet<string>;
  /** Whether the values keep those rules, and are null only where the field allows it. */
  isSound(field: Field, vector: Vector): boolean;
}

const MOST_REMEMBERED = 256;
const LONGEST_BACK_OFF = 32;

/** Where a filter keeps more than this share, it is quicker to decode every row. */
const MOST_KEPT = 0.5;

const remembered = new Map<string, Selectivity>();

/** What this thread has seen of a filter. It decides only how soon rows are dropped. */
export class Selectivity {
  /** About what share of the rows that it is given it keeps. */
  kept: number = MOST_KEPT;
  private backOff = 0;
  private waiting = 0;

  static of({ key }: RowFilter): Selectivity {
    if (!remembered.has(key)) {
      if (remembered.size >= MOST_REMEMBERED) remembered.clear();
      remembered.set(key, new Selectivity());
    }
    return remembered.get(key)!;
  }

  /** Whether to try the filter on the next batch. */
  isDue(): boolean {
    return this.waiting === 0 || this.waiting-- < 0;
  }

  /** Gives whether it pays to drop the other rows. */
  record(kept: number, rows: number): boolean {
    const pays = kept <= MOST_KEPT * rows;
    this.kept = (this.kept + 3 * (kept / rows)) / 4;
    this.waiting = this.backOff = pays ? 0 : Math.min(LONGEST_BACK_OFF, 2 * this.backOff + 1);
    return pays;
  }
}
