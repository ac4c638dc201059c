import { CHUNK_ARENA } from "../../../columnar/arena.js";
import type { Vector } from "../../../columnar/vector.js";
import type { DataType } from "../../../schema/data-type.js";
import { KEYS_KERNELS } from "../../../wasm/binaries/keys.js";
import { Scratch, type TaskContext } from "../operator.js";
import { HeapCopies } from "./heap-copies.js";
import { type Lane, LaneEncoder } from "./lanes.js";
import type { SharedTextIndex } from "./text-index.js";
import { findWords, moveSlots, type TableSizing, type WordSlots, WordTable } from "./word-table.js";

/** A finished `KeyTable`, as plain data that any thread can look keys up in. */
export interface SharedKeyTable {
  readonly types: readonly DataType[];
  readonly texts: readonly (SharedTextIndex | undefined)[];
  readonly lanesInUse: readonly number[];
  readonly storage: WordSlots;
}

export interface Numbered {
  /** The number of each row's key. */
  readonly ids: Int32Array;
  /** The positions of the first row of each new key. */
  readonly fresh: Int32Array;
}

function encode(
  encoders: readonly LaneEncoder[],
  keys: readonly Vector[],
  rows: Int32Array | null,
  count: number,
): Lane[] {
  const lanes: Lane[] = [];
  encoders.forEach((encoder, index) => encoder.encode(keys[index], rows, count, lanes));
  return lanes;
}

/** How many slots a table of one task's groups may take for direct addressing. */
export function directSlotsFor({ expectedRows, workingBytes }: TaskContext): number {
  return Math.max(256, Math.min(4 * expectedRows, workingBytes / 16, 1 << 22));
}

/** Numbers the distinct keys of any types, null included, in order of first appearance. */
export class KeyTable {
  private readonly types: readonly DataType[];
  private readonly encoders: readonly LaneEncoder[];
  private readonly words: WordTable;
  private readonly lanesInUse: number[] = [];

  private readonly ids = new Scratch();
  private readonly fresh = new Scratch();

  constructor(types: readonly DataType[], sizing: TableSizing) {
    this.types = types;
    this.encoders = types.map((type) => new LaneEncoder(type));
    this.words = new WordTable(sizing);
  }

  get size(): number {
    return this.words.size;
  }

  /** Whether keys are their own addresses, which makes even a new key cheap. */
  get direct(): boolean {
    return (
      this.words.storage.spans !== null && this.encoders.every(({ texts }) => !texts || texts.bytes < 1 << 20)
    );
  }

  get bytes(): number {
    return this.encoders.reduce(
      (sum, { texts }) => sum + (texts?.bytes ?? 0),
      this.words.storage.slots.byteLength + this.words.storage.wideKeys.byteLength,
    );
  }

  /** Numbers `count` selected rows. The result is valid until the next call. */
  insert(keys: readonly Vector[], rows: Int32Array | null, count: number): Numbered {
    const lanes = encode(this.encoders, keys, rows, count);
    const ids = this.ids.take(count);
    const fresh = this.fresh.take(count);
    const before = this.size;
    if (count > 0) {
      const inUse = new Set(this.lanesInUse);
      lanes.forEach((lane, index) => lane !== null && !inUse.has(index) && this.lanesInUse.push(index));
      const words = this.lanesInUse.map((index) => lanes[index] ?? CHUNK_ARENA.zeroed(Int32Array, count));
      this.words.insert(words, ids, fresh);
    }
    return { ids, fresh: fresh.subarray(0, this.size - before) };
  }

  /** Gives back its memory. The table is of no use after that. */
  release(): void {
    this.words.release();
    for (const owner of [this.ids, this.fresh, ...this.encoders]) owner.release();
  }

  /** Moves the table to the `memory` of its sizing, if that has one. No key may be added after that. */
  share(): SharedKeyTable {
    const texts = this.encoders.map((encoder) => encoder.texts?.share());
    for (const encoder of this.encoders) encoder.release();
    return { types: this.types, texts, lanesInUse: this.lanesInUse, storage: this.words.share() };
  }
}

/** Gives the number of each selected row's key, or -1. The result is valid until the next call. */
export interface KeyFinder {
  (keys: readonly Vector[], rows: Int32Array | null, count: number): Int32Array;
  /** Gives back its copy of the table before its task ends. It is of no use after that. */
  readonly release?: () => void;
}

/** It copies the table into its task's arena when it is first called, unless the table is in the heap. */
export function keyFinder({ types, texts, lanesInUse, storage }: SharedKeyTable): KeyFinder {
  const encoders = types.map((type, index) => new LaneEncoder(type, texts[index]));
  const scratch = new Scratch();
  const copies = new HeapCopies();
  let near: WordSlots | undefined;
  const find: KeyFinder = (keys, rows, count) => {
    const lanes = encode(encoders, keys, rows, count);
    const ids = scratch.take(count);
    const words = lanesInUse.map((index) => lanes[index] ?? CHUNK_ARENA.zeroed(Int32Array, count));
    findWords((near ??= moveSlots(storage, (array) => copies.of(array))), words, ids);
    for (const index of lanesInUse) lanes[index] = null;
    // In a lane that the table does not have, every stored key is 0.
    for (const lane of lanes) if (lane !== null) KEYS_KERNELS.replaceFlagged(ids, lane, -1, count, ids);
    return ids;
  };
  const release = (): void => [scratch, copies, ...encoders].forEach((owner) => owner.release());
  return Object.assign(find, { release });
}
