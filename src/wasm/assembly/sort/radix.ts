import { get, set } from "../parameters";

/* A stable sort of a range of `order` by 32-bit `words`, which move with it. */

/** Below this many rows, insertion beats counting. */
const FEW_ROWS = 24;
const DIGIT_BITS = 11;

const COUNTS = memory.data(4 << DIGIT_BITS, 16);

/** The arrays of the call under way. */
export let order: usize = 0;
export let words: usize = 0;
let spareOrder: usize = 0;
let spareWords: usize = 0;

/** Takes 12 bytes a row of `work`, and gives what follows them. */
export function startSorting(rows: usize, count: i32, work: usize): usize {
  order = rows;
  words = work;
  spareOrder = work + 4 * count;
  spareWords = work + 8 * count;
  return work + 12 * count;
}

function insertionSort(start: i32, end: i32): void {
  const rows = order;
  const keys = words;
  for (let next = start + 1; next < end; next++) {
    const word = get<u32>(keys, next);
    const row = get<i32>(rows, next);
    let place = next;
    for (; place > start && get<u32>(keys, place - 1) > word; place--) {
      set<u32>(keys, place, get<u32>(keys, place - 1));
      set<i32>(rows, place, get<i32>(rows, place - 1));
    }
    set<u32>(keys, place, word);
    set<i32>(rows, place, row);
  }
}

/** Least significant digit first, over `bits` of the words less `low`, past the `ignored` ones. */
function countingSort(start: i32, end: i32, low: u32, ignored: i32, bits: i32): void {
  const passes = (bits + DIGIT_BITS - 1) / DIGIT_BITS;
  const digitBits = (bits + passes - 1) / passes;
  const mask = (1 << digitBits) - 1;
  for (let pass = 0; pass < passes; pass++) {
    const shift = ignored + pass * digitBits;
    const forth = (pass & 1) == 0;
    const keys = forth ? words : spareWords;
    const rows = forth ? order : spareOrder;
    const outKeys = forth ? spareWords : words;
    const outRows = forth ? spareOrder : order;
    memory.fill(COUNTS, 0, 4 << digitBits);
    for (let place = start; place < end; place++) {
      const digit = ((get<u32>(keys, place) - low) >>> shift) & mask;
      set<i32>(COUNTS, digit, get<i32>(COUNTS, digit) + 1);
    }
    for (let digit = 0, next = start; digit <= mask; digit++) {
      const size = get<i32>(COUNTS, digit);
      set<i32>(COUNTS, digit, next);
      next += size;
    }
    for (let place = start; place < end; place++) {
      const word = get<u32>(keys, place);
      const digit = ((word - low) >>> shift) & mask;
      const target = get<i32>(COUNTS, digit);
      set<i32>(COUNTS, digit, target + 1);
      set<u32>(outKeys, target, word);
      set<i32>(outRows, target, get<i32>(rows, place));
    }
  }
  if ((passes & 1) == 0) return;
  memory.copy(order + 4 * start, spareOrder + 4 * start, 4 * (end - start));
  memory.copy(words + 4 * start, spareWords + 4 * start, 4 * (end - start));
}

/** Counts by only as many leading bits as tell most rows apart, and then sorts the runs that those leave out of order. */
export function sortWords(start: i32, end: i32): void {
  if (end - start <= FEW_ROWS) return insertionSort(start, end);
  const keys = words;
  let low = u32.MAX_VALUE;
  let high: u32 = 0;
  let descents = 0;
  for (let place = start, last: u32 = 0; place < end; place++) {
    const word = get<u32>(keys, place);
    low = min(low, word);
    high = max(high, word);
    descents |= <i32>(word < last);
    last = word;
  }
  if (descents == 0) return;
  const bits = 32 - <i32>clz(high - low);
  const rowBits = 32 - clz(end - start);
  const mostBits =
    rowBits < DIGIT_BITS ? rowBits + 1 : ((rowBits + 1 + DIGIT_BITS) / DIGIT_BITS) * DIGIT_BITS;
  const ignored = max(0, bits - mostBits);
  countingSort(start, end, low, ignored, bits - ignored);
  for (let place = start + 1; ignored > 0 && place < end; place++) {
    if (get<u32>(keys, place) >= get<u32>(keys, place - 1)) continue;
    const leading = (get<u32>(keys, place) - low) >>> ignored;
    let first = place - 1;
    while (first > start && (get<u32>(keys, first - 1) - low) >>> ignored == leading) first--;
    while (place + 1 < end && (get<u32>(keys, place + 1) - low) >>> ignored == leading) place++;
    sortWords(first, place + 1);
  }
}
