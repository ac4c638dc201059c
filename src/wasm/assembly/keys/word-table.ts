import { In, InOut, Out, get, set } from "../parameters";
import { CACHED_SLOTS, FETCHED, RUN_ROWS } from "./values";

/*
 * Open addressing for keys of `width` words. A slot has the key's number plus one, and then the key. A key of more
 * than two words is in `wideKeys`, by its number, and its slot has its hash. The functions are compiled once for each
 * `Key`: `u32`, `u64`, and `u8` for wide keys.
 */

const HASHES = memory.data(4 * RUN_ROWS);

function isWide<Key>(): bool {
  return sizeof<Key>() == 1;
}

function slotAt<Key>(slots: usize, place: u32): usize {
  return slots + place * (sizeof<Key>() == 8 ? 12 : 8);
}

function hashOf<Key>(key: usize, width: i32): u32 {
  let hash = load<u32>(key) * 0x9e3779b1;
  if (sizeof<Key>() == 8) hash = (hash ^ (hash >> 15) ^ load<u32>(key, 4)) * 0x9e3779b1;
  if (isWide<Key>()) {
    for (let lane = 1; lane < width; lane++) hash = (hash ^ (hash >> 15) ^ get<u32>(key, lane)) * 0x9e3779b1;
  }
  return (hash ^ (hash >> 15)) * 0x85ebca6b;
}

/** Hashes a run of keys, and fetches their slots so that the processor overlaps the cache misses. */
function prepareRun<Key>(keys: usize, width: i32, count: i32, slots: usize, mask: u32): void {
  for (let index = 0; index < count; index++)
    set<u32>(HASHES, index, hashOf<Key>(keys + ((index * width) << 2), width));
  if (mask < <u32>CACHED_SLOTS) return;
  const shift = clz(mask);
  let seen = 0;
  for (let index = 0; index < count; index++)
    seen ^= load<i32>(slotAt<Key>(slots, get<u32>(HASHES, index) >> shift));
  store<i32>(FETCHED, seen);
}

function holds<Key>(slot: usize, key: usize, hash: u32, width: i32, wideKeys: usize): bool {
  if (!isWide<Key>()) return load<Key>(slot, 4) == load<Key>(key);
  if (load<u32>(slot, 4) != hash) return false;
  const stored = wideKeys + (((load<i32>(slot) - 1) * width) << 2);
  let differences = 0;
  for (let lane = 0; lane < width; lane++) differences |= get<i32>(stored, lane) ^ get<i32>(key, lane);
  return differences == 0;
}

/** The slot that has the key, or the empty one that would. */
function slotOf<Key>(key: usize, hash: u32, width: i32, slots: usize, mask: u32, wideKeys: usize): usize {
  let place = hash >> clz(mask);
  let slot = slotAt<Key>(slots, place);
  while (load<i32>(slot) && !holds<Key>(slot, key, hash, width, wideKeys))
    slot = slotAt<Key>(slots, (place = (place + 1) & mask));
  return slot;
}

function find<Key>(
  keys: usize,
  width: i32,
  count: i32,
  slots: usize,
  mask: u32,
  wideKeys: usize,
  ids: usize,
): void {
  for (let first = 0; first < count; first += RUN_ROWS) {
    const end = min(first + RUN_ROWS, count);
    prepareRun<Key>(keys + ((first * width) << 2), width, end - first, slots, mask);
    for (let index = first; index < end; index++) {
      const key = keys + ((index * width) << 2);
      const slot = slotOf<Key>(key, get<u32>(HASHES, index - first), width, slots, mask, wideKeys);
      set<i32>(ids, index, load<i32>(slot) - 1);
    }
  }
}

function insert<Key>(
  keys: usize,
  width: i32,
  count: i32,
  slots: usize,
  mask: u32,
  wideKeys: usize,
  ids: usize,
  fresh: usize,
  progress: usize,
): void {
  let index = get<i32>(progress, 0);
  let size = get<i32>(progress, 1);
  const known = size - get<i32>(progress, 2);
  for (let end = index; index == end && end < count;) {
    const first = index;
    end = min(first + RUN_ROWS, count);
    prepareRun<Key>(keys + ((first * width) << 2), width, end - first, slots, mask);
    for (; index < end; index++) {
      const key = keys + ((index * width) << 2);
      const hash = get<u32>(HASHES, index - first);
      const slot = slotOf<Key>(key, hash, width, slots, mask, wideKeys);
      let id = load<i32>(slot);
      if (id == 0) {
        if (<u32>size >= mask >> 1) break;
        if (isWide<Key>()) {
          store<u32>(slot, hash, 4);
          for (let lane = 0; lane < width; lane++)
            set<i32>(wideKeys, size * width + lane, get<i32>(key, lane));
        } else store<Key>(slot, load<Key>(key), 4);
        set<i32>(fresh, size - known, index);
        store<i32>(slot, (id = ++size));
      }
      set<i32>(ids, index, id - 1);
    }
  }
  set<i32>(progress, 0, index);
  set<i32>(progress, 1, size);
  set<i32>(progress, 2, size - known);
}

/** Writes the number of each key, or -1. There are `mask + 1` slots. */
export function findHashed(
  keys: In<i32>,
  width: i32,
  count: i32,
  slots: In<i32>,
  mask: u32,
  wideKeys: In<i32>,
  ids: Out<i32>,
): void {
  if (width == 1) find<u32>(keys, 1, count, slots, mask, wideKeys, ids);
  else if (width == 2) find<u64>(keys, 2, count, slots, mask, wideKeys, ids);
  else find<u8>(keys, width, count, slots, mask, wideKeys, ids);
}

/** Like `numberDirect`, until the table is half full. */
export function numberHashed(
  keys: In<i32>,
  width: i32,
  count: i32,
  slots: InOut<i32>,
  mask: u32,
  wideKeys: InOut<i32>,
  ids: InOut<i32>,
  fresh: InOut<i32>,
  progress: InOut<i32>,
): void {
  if (width == 1) insert<u32>(keys, 1, count, slots, mask, wideKeys, ids, fresh, progress);
  else if (width == 2) insert<u64>(keys, 2, count, slots, mask, wideKeys, ids, fresh, progress);
  else insert<u8>(keys, width, count, slots, mask, wideKeys, ids, fresh, progress);
}

function move<Key>(old: usize, oldMask: u32, slots: usize, mask: u32): void {
  for (let from: u32 = 0; from <= oldMask; from++) {
    const source = slotAt<Key>(old, from);
    if (load<i32>(source) == 0) continue;
    let place = (isWide<Key>() ? load<u32>(source, 4) : hashOf<Key>(source + 4, 0)) >> clz(mask);
    while (load<i32>(slotAt<Key>(slots, place))) place = (place + 1) & mask;
    const slot = slotAt<Key>(slots, place);
    store<u64>(slot, load<u64>(source));
    if (sizeof<Key>() == 8) store<u32>(slot, load<u32>(source, 8), 8);
  }
}

/** Moves slots to a larger, empty table. They are placed by the high bits of their hashes, and so stay in order. */
export function moveHashed(old: In<i32>, oldMask: u32, width: i32, slots: InOut<i32>, mask: u32): void {
  if (width == 1) move<u32>(old, oldMask, slots, mask);
  else if (width == 2) move<u64>(old, oldMask, slots, mask);
  else move<u8>(old, oldMask, slots, mask);
}

/** Writes one word of each key that is in a slot, by its number. */
export function laneOfSlots(slots: In<i32>, mask: u32, width: i32, lane: i32, words: Out<i32>): void {
  for (let place = 0; place <= <i32>mask; place++) {
    const id = get<i32>(slots, place * (width + 1));
    if (id) set<i32>(words, id - 1, get<i32>(slots, place * (width + 1) + 1 + lane));
  }
}
