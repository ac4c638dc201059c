import { CHUNK_ARENA, TASK_ARENA } from "../../../columnar/arena.js";
import { copyInto } from "../../../columnar/copy.js";
import type { Memory } from "../../../columnar/memory.js";
import { counted, threshold, tries } from "../../../verify/mode.js";
import { KEYS_KERNELS } from "../../../wasm/binaries/keys.js";
import { copyTo, lengthen } from "./heap-copies.js";

/** The storage of a table from keys of `width` words to their numbers. Plain data. */
export interface WordSlots {
  readonly width: number;
  /**
   * Direct: one word for each possible key within `lows` and `spans`, holding its number plus one.
   * Hashed, when `spans` is null: open addressing, each slot the number plus one and then the key, or its hash
   * if the key is in `wideKeys`.
   */
  readonly slots: Int32Array;
  /** Hashed keys that would make slots too large for the processor's cache, in order of their numbers. */
  readonly wideKeys: Int32Array;
  readonly lows: readonly number[];
  readonly spans: readonly number[] | null;
}

export const MOST_WORDS_IN_SLOT = 2;

const NO_KEYS = new Int32Array(0);

export interface TableSizing {
  /** The most slots that direct addressing may take. */
  readonly directSlots: number;
  /** How many keys to make room for at once, if they have to be hashed. */
  readonly expectedKeys: number;
  /** Where the table goes when it is shared. */
  readonly memory?: Memory;
}

const LEAST_DIRECT_SLOTS = threshold("directSlots", 1 << 18, 64);
const DIRECT_SLOTS_PER_ROW = 256;

/** After this many changes of range, hashing is cheaper than going on. */
const MOST_RANGE_CHANGES = threshold("rangeChanges", 24, 3);

/**
 * Numbers keys of a few 32-bit words in order of first appearance. While the words keep to small ranges, a key is
 * its own address; otherwise it is hashed.
 */
export class WordTable {
  storage: WordSlots = { width: 0, slots: new Int32Array(1), wideKeys: NO_KEYS, lows: [], spans: [] };
  size = 0;
  private readonly sizing: TableSizing;
  private rangeChanges = 0;

  constructor(sizing: TableSizing) {
    this.sizing = sizing;
  }

  /** Writes each row's number into `ids`, and the rows of new keys into `fresh`. Keys may have gained words. */
  insert(lanes: readonly Int32Array[], ids: Int32Array, fresh: Int32Array): void {
    if (lanes.length > this.storage.width) this.rebuild(lanes);
    const progress = Int32Array.of(0, this.size, 0);
    for (let keys = keysFor(this.storage, lanes, ids.length); ;) {
      number(this.storage, keys, ids, fresh, progress);
      this.size = progress[1];
      if (progress[0] === ids.length) return;
      if (this.storage.spans === null) this.growHashed();
      else {
        this.rebuild(lanes);
        keys = keysFor(this.storage, lanes, ids.length);
      }
    }
  }

  /** The storage, in the sizing's `memory` if it has one. */
  share(): WordSlots {
    const { memory } = this.sizing;
    if (!memory) return this.storage;
    const { wideKeys, width } = this.storage;
    const used = { ...this.storage, wideKeys: wideKeys.subarray(0, this.size * width) };
    const shared = moveSlots(used, (array) => copyTo(memory, array));
    this.release();
    return (this.storage = shared);
  }

  release(): void {
    TASK_ARENA.giveBack(this.storage.slots);
    TASK_ARENA.giveBack(this.storage.wideKeys);
  }

  /** Moves the keys to storage that also has room for those in `lanes`. */
  private rebuild(lanes: readonly Int32Array[]): void {
    const { storage: old, size } = this;
    if (this.extend(lanes)) return;
    const keys = storedKeys(old, size, lanes.length);
    this.release();
    const mayBeDirect =
      old.spans !== null && tries("directAddressing", ++this.rangeChanges <= MOST_RANGE_CHANGES);
    this.storage =
      (mayBeDirect && counted("directAddressing", this.directStorage(keys, lanes))) ||
      this.hashedStorage(lanes.length);
    if (size === 0) return;
    const unused = CHUNK_ARENA.take(Int32Array, size);
    number(this.storage, keysFor(this.storage, keys, size), unused, unused, new Int32Array(3));
    for (const array of [unused, ...keys]) CHUNK_ARENA.giveBack(array);
  }

  private growHashed(): void {
    const old = this.storage;
    const { width } = old;
    const capacity = this.hashedCapacity();
    const slots = TASK_ARENA.zeroed(Int32Array, capacity * slotWords(width));
    KEYS_KERNELS.moveHashed(old.slots, maskOf(old), width, slots, capacity - 1);
    TASK_ARENA.giveBack(old.slots);
    const wideKeys = width > MOST_WORDS_IN_SLOT ? lengthen(old.wideKeys, (capacity / 2) * width) : NO_KEYS;
    this.storage = { ...old, slots, wideKeys };
  }

  /** The most slots for direct addressing. Few rows at a time are a sign of few keys, too sparse to be worth many. */
  private mostSlots(lanes: readonly Int32Array[]): number {
    const rows = Math.max(lanes[0].length, this.size);
    return Math.min(this.sizing.directSlots, Math.max(LEAST_DIRECT_SLOTS, DIRECT_SLOTS_PER_ROW * rows));
  }

  /** Widens the range of a one-word key, as sorted keys keep asking, with one copy and no look at the old keys. */
  private extend(lanes: readonly Int32Array[]): boolean {
    const { width, slots, lows, spans } = this.storage;
    if (width !== 1 || lanes.length !== 1 || spans === null) return false;
    const [low, high] = rangeOf(lanes[0], [lows[0], lows[0] + spans[0] - 1]);
    const needed = high - low + 1;
    const size = Math.min(2 * needed, this.mostSlots(lanes));
    if (size < needed || ++this.rangeChanges > MOST_RANGE_CHANGES) return false;
    const first = low < lows[0] ? high + 1 - size : low;
    const grown = TASK_ARENA.zeroed(Int32Array, size);
    copyInto(grown, slots, lows[0] - first);
    this.release();
    this.storage = { ...this.storage, slots: grown, lows: [first], spans: [size] };
    return true;
  }

  private directStorage(keys: readonly Int32Array[], lanes: readonly Int32Array[]): WordSlots | undefined {
    const old = this.storage;
    const tight = lanes.map((lane, index) => rangeOf(keys[index], rangeOf(lane, [Infinity, -Infinity])));
    // A range that has grown will grow again, as it does on sorted keys.
    const roomy = tight.map(([low, high], index): Range => {
      if (index >= old.width) return [low, high];
      const [oldLow, oldHigh] = [old.lows[index], old.lows[index] + old.spans![index] - 1];
      const width = high - low;
      return [low < oldLow ? low - width : oldLow, high > oldHigh ? high + width : oldHigh];
    });
    for (const ranges of [roomy, tight]) {
      const spans = ranges.map(([low, high]) => high - low + 1);
      const size = spans.reduce((product, span) => product * span, 1);
      if (size > this.mostSlots(lanes)) continue;
      const slots = TASK_ARENA.zeroed(Int32Array, size);
      return { width: lanes.length, slots, wideKeys: NO_KEYS, lows: ranges.map(([low]) => low), spans };
    }
    return undefined;
  }

  private hashedCapacity(): number {
    const { size } = this;
    const keys = Math.max(this.sizing.expectedKeys, size * (size < 1 << 18 ? 4 : 2), 126);
    return 2 ** Math.ceil(Math.log2(2 * keys + 2));
  }

  private hashedStorage(width: number): WordSlots {
    const capacity = this.hashedCapacity();
    const slots = TASK_ARENA.zeroed(Int32Array, capacity * slotWords(width));
    const wideKeys =
      width > MOST_WORDS_IN_SLOT ? TASK_ARENA.take(Int32Array, (capacity / 2) * width) : NO_KEYS;
    return { width, slots, wideKeys, lows: [], spans: null };
  }
}

/** The words in a slot of a hashed table. */
function slotWords(width: number): number {
  return width > MOST_WORDS_IN_SLOT ? 2 : width + 1;
}

function maskOf({ slots, width }: WordSlots): number {
  return slots.length / slotWords(width) - 1;
}

export function moveSlots(storage: WordSlots, move: (array: Int32Array) => Int32Array): WordSlots {
  const { slots, wideKeys } = storage;
  return { ...storage, slots: move(slots), wideKeys: wideKeys.length > 0 ? move(wideKeys) : NO_KEYS };
}

/** The keys as one array: the only lane, or else each row's address or its words side by side. */
function keysFor({ width, lows, spans }: WordSlots, lanes: readonly Int32Array[], count: number): Int32Array {
  if (width === 0) return CHUNK_ARENA.zeroed(Int32Array, count);
  if (width === 1) return lanes[0];
  const keys = CHUNK_ARENA.take(Int32Array, spans ? count : count * width);
  lanes.forEach((words, lane) =>
    spans
      ? KEYS_KERNELS.addressLane(words, lows[lane], spans[lane], lane === 0 ? null : keys, count, keys)
      : KEYS_KERNELS.packLane(words, count, keys, width, lane),
  );
  return keys;
}

function number(
  storage: WordSlots,
  keys: Int32Array,
  ids: Int32Array,
  fresh: Int32Array,
  progress: Int32Array,
): void {
  const { width, slots, wideKeys, lows, spans } = storage;
  const count = ids.length;
  if (spans)
    KEYS_KERNELS.numberDirect(
      keys,
      width === 1 ? lows[0] : 0,
      slots.length,
      count,
      slots,
      ids,
      fresh,
      progress,
    );
  else KEYS_KERNELS.numberHashed(keys, width, count, slots, maskOf(storage), wideKeys, ids, fresh, progress);
}

/** Writes the number of each row's key into `ids`, or -1. */
export function findWords(storage: WordSlots, lanes: readonly Int32Array[], ids: Int32Array): void {
  const { width, slots, wideKeys, lows, spans } = storage;
  const count = ids.length;
  const keys = keysFor(storage, lanes, count);
  if (spans) KEYS_KERNELS.findDirect(keys, width === 1 ? lows[0] : 0, slots.length, count, slots, ids);
  else KEYS_KERNELS.findHashed(keys, width, count, slots, maskOf(storage), wideKeys, ids);
}

type Range = [low: number, high: number];

function rangeOf(words: Int32Array, range: Range): Range {
  if (words.length === 0) return range;
  const own = Int32Array.of(words[0], words[0]);
  KEYS_KERNELS.widenRange(words, words.length, own);
  return [Math.min(own[0], range[0]), Math.max(own[1], range[1])];
}

/** The stored keys in order of their numbers, as `lanes` lanes; those that the table lacks are 0. */
function storedKeys(storage: WordSlots, size: number, lanes: number): Int32Array[] {
  const { width, slots, wideKeys, lows, spans } = storage;
  if (size === 0) return Array.from({ length: lanes }, () => NO_KEYS);
  const keys = Array.from({ length: lanes }, () => CHUNK_ARENA.zeroed(Int32Array, size));
  const addresses = spans && CHUNK_ARENA.take(Int32Array, size);
  if (addresses) KEYS_KERNELS.addressesOfKeys(slots, slots.length, addresses);
  for (let lane = width - 1; lane >= 0; lane--) {
    if (addresses) KEYS_KERNELS.takeLane(addresses, lows[lane], spans[lane], size, keys[lane]);
    else if (width > MOST_WORDS_IN_SLOT) KEYS_KERNELS.unpackLane(wideKeys, width, lane, size, keys[lane]);
    else KEYS_KERNELS.laneOfSlots(slots, maskOf(storage), width, lane, keys[lane]);
  }
  if (addresses) CHUNK_ARENA.giveBack(addresses);
  return keys;
}
