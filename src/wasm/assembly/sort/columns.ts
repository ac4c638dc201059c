import { In, InOut, Optional, Scratch, get, set } from "../parameters";
import { order, sortWords, startSorting, words } from "./radix";
import { doubleWords, intWords, textWords } from "./words";

/*
 * Each sorts by one more column, within the runs of `rows` that tie so far. `shared` has 16 bits for each place: `tied`
 * if its row ties with the one before, and else the key that told them apart, as `key` does now. A run whose first row
 * is null is left alone. `work` has 18 bytes a row. Each gives whether any rows may still tie.
 */

const enum Kind {
  flags,
  ints,
  doubles,
  texts,
}

/** The column of the call under way. For text, `values` has the offsets. */
let kind: Kind = Kind.ints;
let values: usize = 0;
let bytes: usize = 0;
let codes: usize = 0;
let stride = 1;

function wordsOf(start: i32, end: i32, depth: i32): i32 {
  if (kind == Kind.texts) return textWords(values, bytes, codes, start, end, depth);
  if (kind == Kind.doubles) return doubleWords(values, stride, start, end, depth);
  return kind == Kind.ints ? intWords<i32>(values, start, end) : intWords<u8>(values, start, end);
}

/** `stack` holds the ties that the next word of the same column may break. They never overlap. */
function sortRun(start: i32, end: i32, shared: usize, key: i32, descending: bool, stack: usize): i32 {
  const keys = words;
  let ties = 0;
  for (let depth = 0, top = stack; ;) {
    const deeper = wordsOf(start, end, depth);
    if (descending)
      for (let place = start; place < end; place++) set<u32>(keys, place, ~get<u32>(keys, place));
    sortWords(start, end);
    for (let place = start + 1, first = start; place <= end; place++) {
      if (place < end && get<u32>(keys, place) == get<u32>(keys, place - 1)) continue;
      if (place < end) set<u16>(shared, place, <u16>key);
      if (place - first > 1) {
        if (deeper == 0) ties = 1;
        else {
          store<i32>(top, first);
          store<i32>(top, place, 4);
          store<i32>(top, deeper, 8);
          top += 12;
        }
      }
      first = place;
    }
    if (top == stack) break;
    top -= 12;
    start = load<i32>(top);
    end = load<i32>(top, 4);
    depth = load<i32>(top, 8);
  }
  return ties;
}

function sortRuns(
  rows: usize,
  shared: usize,
  count: i32,
  tied: i32,
  key: i32,
  descending: bool,
  nulls: usize,
  work: usize,
): i32 {
  const stack = startSorting(rows, count, work);
  let ties = 0;
  for (let place = 1; place < count; place++) {
    if (<i32>get<u16>(shared, place) != tied) continue;
    const start = place - 1;
    while (place < count && <i32>get<u16>(shared, place) == tied) place++;
    if (nulls != 0 && get<u8>(nulls, get<i32>(order, start)) != 0) ties = 1;
    else ties |= sortRun(start, place, shared, key, descending, stack);
  }
  return ties;
}

export function sortByFlags(
  rows: InOut<i32>,
  shared: InOut<void>,
  count: i32,
  tied: i32,
  key: i32,
  descending: bool,
  nulls: Optional<u8>,
  work: Scratch,
  column: In<u8>,
): i32 {
  kind = Kind.flags;
  values = column;
  return sortRuns(rows, shared, count, tied, key, descending, nulls, work);
}

export function sortByInts(
  rows: InOut<i32>,
  shared: InOut<void>,
  count: i32,
  tied: i32,
  key: i32,
  descending: bool,
  nulls: Optional<u8>,
  work: Scratch,
  column: In<i32>,
): i32 {
  kind = Kind.ints;
  values = column;
  return sortRuns(rows, shared, count, tied, key, descending, nulls, work);
}

/** A row has every `step`th of the doubles. */
export function sortByDoubles(
  rows: InOut<i32>,
  shared: InOut<void>,
  count: i32,
  tied: i32,
  key: i32,
  descending: bool,
  nulls: Optional<u8>,
  work: Scratch,
  column: In<f64>,
  step: i32,
): i32 {
  kind = Kind.doubles;
  values = column;
  stride = step;
  return sortRuns(rows, shared, count, tied, key, descending, nulls, work);
}

/** `text` starts at the first offset. */
export function sortByTexts(
  rows: InOut<i32>,
  shared: InOut<void>,
  count: i32,
  tied: i32,
  key: i32,
  descending: bool,
  nulls: Optional<u8>,
  work: Scratch,
  offsets: In<i32>,
  text: In<u8>,
  entries: Optional<i32>,
): i32 {
  kind = Kind.texts;
  values = offsets;
  bytes = text - get<i32>(offsets, 0);
  codes = entries;
  return sortRuns(rows, shared, count, tied, key, descending, nulls, work);
}
