import { SCRATCH_ARENA } from "../../columnar/scratch-arena.js";
import { BATCH_ROWS } from "../../columnar/vector.js";
import { decodeUtf8, findBytes } from "../../host/index.js";
import type { ReadOptions } from "../../plan/file-options.js";
import { threshold } from "../../verify/mode.js";
import { type Fault, ROWS_PAST_FAULT, type ReadBatch, type WrittenRecord } from "../format.js";
import { LF } from "./ascii.js";
import { type LoadedSplit, placesIn } from "./splits.js";
import type { Sink } from "./sinks/sink.js";
import { Pace } from "./tiles/pace.js";
import { type Tile, tileFor } from "./tiles/tile.js";

/** Short records of a very wide schema must not make a batch of gigabytes. */
const BATCH_CELLS = threshold("textBatchCells", 1 << 22, 128);
const SAMPLED_LINES = 64;
const SMALL_SPLIT_BYTES = threshold("smallTextBytes", 1 << 10, 64);

/** Thrown at text that no mode can read past, because where the next record starts is not known. */
export class BrokenText extends Error {
  /** In the split. */
  readonly position: number;

  constructor(position: number, reason: string) {
    super(reason);
    this.position = position;
  }
}

/** Turns the records of one split into batches. */
export abstract class RecordParser {
  /** The faults of the batch that is being filled. */
  faults: Fault[] = [];
  protected readonly source: LoadedSplit;
  protected readonly bytes: Uint8Array;
  protected readonly end: number;
  private readonly failFast: boolean;
  private readonly tile: Tile | undefined;
  private readonly pace = new Pace();

  constructor(source: LoadedSplit, { mode = "failFast" }: ReadOptions) {
    this.source = source;
    this.bytes = source.bytes;
    // Sizes from the file system are boxed doubles, and one such position would slow every loop.
    this.end = source.split.bytes | 0;
    this.failFast = mode === "failFast";
    this.tile = tileFor(this.end);
  }

  /** The start of the first record; `end` or more if there is none. */
  protected abstract first(): number;

  /** The same for the record after one that has ended. */
  protected abstract next(recordEnd: number): number;

  /** Sets a row of every sink from the record at `start`, and gives the record's end. */
  protected abstract record(start: number, row: number): number;

  /** Finds the cells of up to `most` records of a tile that follows the end of a record. Gives their number. */
  protected abstract tokenize(tile: Tile, most: number, previousEnd: number): number;

  /** Sets the rows from `row` on of every sink from a tile that has been split. */
  protected abstract takeTile(tile: Tile, row: number): void;

  /** Sees the start and the end of each record of a batch. */
  protected inspect?(bounds: Int32Array, rows: number): void;

  /** The record at `start`, for the report of its faults. */
  protected written?(start: number): WrittenRecord;

  /** `columns` counts those inside nested values too. If it `validates`, the records before broken text are given first. */
  *batches(
    sinks: readonly Sink[],
    columns: number = sinks.length,
    validates: boolean = false,
  ): Generator<ReadBatch> {
    const { bytes } = this.source;
    const placeOf = placesIn(this.source);
    const most = Math.max(16, Math.min(BATCH_ROWS, Math.floor(BATCH_CELLS / (columns + 1))));
    let recordBytes = this.bytesPerLine();
    for (let at = this.first(); at < this.end;) {
      const expected = (this.end - at) / recordBytes;
      const capacity = Math.min(most, Math.ceil((1.1 * expected) / Math.ceil(expected / most)) + 8);
      for (const sink of sinks) sink.reserve(capacity);
      const bounds = SCRATCH_ARENA.borrow(Int32Array, 2 * capacity + 1);
      const faults: Fault[] = (this.faults = []);
      const { length, broken } = this.fill(at, capacity, bounds);
      if (broken && (!validates || length === 0)) throw broken;
      this.inspect?.(bounds, length);
      recordBytes = (bounds[2 * length] - at) / length;
      at = bounds[2 * length];
      yield {
        batch: { length, columns: sinks.map((sink) => sink.finish(length)) },
        faults,
        locate: (row) => placeOf(bounds[2 * row]),
        written: this.written && ((row) => this.written!(bounds[2 * row])),
        recordText: (row) => decodeUtf8(bytes, bounds[2 * row], bounds[2 * row + 1]),
      };
      SCRATCH_ARENA.giveBack(bounds);
      if (broken) throw broken;
    }
  }

  /**
   * Reads by turns a record on the general path, and a tile of the regular records that follow it. Gives the number
   * of whole rows. `bounds` gets the start and end of each record, and then the start of the next.
   */
  private fill(at: number, capacity: number, bounds: Int32Array): { length: number; broken?: BrokenText } {
    const { end, faults, failFast, tile } = this;
    const goesOn = (): boolean =>
      row < capacity &&
      at < end &&
      !(failFast && faults.length > 0 && row >= faults[0].row + ROWS_PAST_FAULT);
    let row = 0;
    try {
      while (goesOn()) {
        const start = (bounds[2 * row] = at);
        const recordEnd = (bounds[2 * row + 1] = this.record(start, row));
        row++;
        at = this.next(recordEnd);
        const bytes = tile && goesOn() ? this.pace.nextBytes(at - start) : 0;
        if (!tile || bytes === 0) continue;
        const { TILE_BYTES, TILE_ROWS } = tile.layout;
        tile.load(this.bytes, at, Math.min(end, at + Math.min(bytes, TILE_BYTES)));
        const rows = (tile.rows = this.tokenize(tile, Math.min(capacity - row, TILE_ROWS), recordEnd));
        if (rows > 0) {
          tile.copyTo(bounds, row, tile.layout.BOUNDS, 2);
          this.takeTile(tile, row);
          row += rows;
          at = this.next(bounds[2 * row - 1]);
        }
        this.pace.took(at - tile.origin);
      }
    } catch (error) {
      if (!(error instanceof BrokenText)) throw error;
      while (faults.at(-1)?.row === row) faults.pop();
      return { length: row, broken: error };
    }
    bounds[2 * row] = at;
    return { length: row };
  }

  /** From lines spread over the split. It only sizes the first batch. */
  private bytesPerLine(): number {
    const { bytes, end } = this;
    if (end < SMALL_SPLIT_BYTES) return 16;
    let total = 0;
    for (let sample = 0; sample < SAMPLED_LINES; sample++) {
      const start = findBytes(bytes, LF, Math.floor((sample * end) / SAMPLED_LINES));
      if (start >= end) return sample === 0 ? 64 : total / sample;
      total += findBytes(bytes, LF, start + 1) - start;
    }
    return total / SAMPLED_LINES;
  }
}
