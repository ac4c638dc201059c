import { In, InOut, Optional, Out, get, set } from "../parameters";
import { CACHED_SLOTS, FETCHED, RUN_ROWS, hashOfText, originOf, rowAt, sameBytes } from "./values";

/*
 * Open addressing for texts. A slot has a text's hash and its number plus one, and the texts are a vector of
 * `entryOffsets` and `entryBytes`.
 */

const HASHES = memory.data(4 * RUN_ROWS);

/** Hashes a run of texts, and fetches their slots and entries so that the processor overlaps the cache misses. */
function prepareRun(
  offsets: usize,
  origin: usize,
  rows: usize,
  first: i32,
  count: i32,
  slots: usize,
  mask: i32,
  entryOffsets: usize,
  entryBytes: usize,
): void {
  for (let index = 0; index < count; index++) {
    const row = rowAt(rows, first + index);
    const start = get<i32>(offsets, row);
    set<i32>(HASHES, index, hashOfText(origin + start, get<i32>(offsets, row + 1) - start));
  }
  if (mask < CACHED_SLOTS) return;
  let seen = 0;
  for (let index = 0; index < count; index++) {
    const hash = get<i32>(HASHES, index);
    const slot = slots + ((hash & mask) << 3);
    const id = select<i32>(load<i32>(slot, 4), 0, load<i32>(slot) == hash);
    seen ^= load<u8>(entryBytes + get<i32>(entryOffsets, id) - <i32>(id != 0));
  }
  store<i32>(FETCHED, seen);
}

/** The slot that has the text, or the empty one that would. */
function slotOf(
  text: usize,
  size: i32,
  hash: i32,
  slots: usize,
  mask: i32,
  entryOffsets: usize,
  entryBytes: usize,
): usize {
  let place = hash & mask;
  for (; ; place = (place + 1) & mask) {
    const id = load<i32>(slots + (place << 3), 4);
    if (id == 0) break;
    if (load<i32>(slots + (place << 3)) != hash) continue;
    const start = get<i32>(entryOffsets, id - 1);
    if (get<i32>(entryOffsets, id) - start == size && sameBytes(entryBytes + start, text, size)) break;
  }
  return slots + (place << 3);
}

/** Writes the number of each selected text, or -1. `bytes` starts at the first offset. */
export function findTexts(
  offsets: In<i32>,
  bytes: In<u8>,
  rows: Optional<i32>,
  count: i32,
  slots: In<i32>,
  mask: i32,
  entryOffsets: In<i32>,
  entryBytes: In<u8>,
  ids: Out<i32>,
): void {
  const origin = originOf(offsets, bytes);
  for (let first = 0; first < count; first += RUN_ROWS) {
    const end = min(first + RUN_ROWS, count);
    prepareRun(offsets, origin, rows, first, end - first, slots, mask, entryOffsets, entryBytes);
    for (let index = first; index < end; index++) {
      const row = rowAt(rows, index);
      const start = get<i32>(offsets, row);
      const size = get<i32>(offsets, row + 1) - start;
      const hash = get<i32>(HASHES, index - first);
      set<i32>(
        ids,
        index,
        load<i32>(slotOf(origin + start, size, hash, slots, mask, entryOffsets, entryBytes), 4) - 1,
      );
    }
  }
}

/**
 * Numbers the selected texts, until the table is half full or a text does not fit the `room` of its bytes.
 * `progress` has the next row and the number of entries.
 */
export function numberTexts(
  offsets: In<i32>,
  bytes: In<u8>,
  rows: Optional<i32>,
  count: i32,
  slots: InOut<i32>,
  mask: i32,
  entryOffsets: InOut<i32>,
  entryBytes: InOut<u8>,
  room: i32,
  ids: InOut<i32>,
  progress: InOut<i32>,
): void {
  const origin = originOf(offsets, bytes);
  let index = get<i32>(progress, 0);
  let entries = get<i32>(progress, 1);
  for (let end = index; index == end && end < count;) {
    const first = index;
    end = min(first + RUN_ROWS, count);
    prepareRun(offsets, origin, rows, first, end - first, slots, mask, entryOffsets, entryBytes);
    for (; index < end; index++) {
      const row = rowAt(rows, index);
      const start = get<i32>(offsets, row);
      const size = get<i32>(offsets, row + 1) - start;
      const hash = get<i32>(HASHES, index - first);
      const slot = slotOf(origin + start, size, hash, slots, mask, entryOffsets, entryBytes);
      let id = load<i32>(slot, 4);
      if (id == 0) {
        const used = get<i32>(entryOffsets, entries);
        if (entries > mask >> 1 || size > room - used) break;
        copyText(entryBytes + used, origin + start, size, room - used);
        set<i32>(entryOffsets, (id = ++entries), used + size);
        store<i32>(slot, hash);
        store<i32>(slot, id, 4);
      }
      set<i32>(ids, index, id - 1);
    }
  }
  set<i32>(progress, 0, index);
  set<i32>(progress, 1, entries);
}

function copyText(target: usize, source: usize, size: i32, room: i32): void {
  if (ASC_FEATURE_SIMD) {
    if (size <= 256 && size + 16 <= room) {
      for (let at = 0; at < size; at += 16) v128.store(target + at, v128.load(source + at));
      return;
    }
  }
  memory.copy(target, source, size);
}

/** Moves slots to a larger, empty table. */
export function moveTexts(old: In<i32>, oldMask: i32, slots: InOut<i32>, mask: i32): void {
  for (let from = 0; from <= oldMask; from++) {
    if (get<i32>(old, 2 * from + 1) == 0) continue;
    let place = get<i32>(old, 2 * from) & mask;
    while (get<i32>(slots, 2 * place + 1)) place = (place + 1) & mask;
    set<u64>(slots, place, get<u64>(old, from));
  }
}
