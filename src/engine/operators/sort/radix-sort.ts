import { indexLoop } from "../../../codegen/index-loop.js";
import { CHUNK_ARENA } from "../../../columnar/arena.js";
import { threshold } from "../../../verify/mode.js";

/** Below this many rows, insertion beats counting. */
const FEW_ROWS = threshold("insertionSortRows", 24, 4);
const DIGIT_BITS = 11;

/** Loops over places `start` up to their count. */
export const FROM_START = { before: "index = start | 0;" } as const;

const measure = indexLoop<[start: number, words: Uint32Array], [low: number, high: number, descents: number]>(
  "start, words",
  "const word = words[index] ^ 0x80000000; if (word < low) low = word; if (word > high) high = word; descents |= +(word < last); last = word;",
  {
    before: "index = start | 0; let low = 0x7fffffff, high = -0x80000000, last = high, descents = 0;",
    after: "return [low ^ 0x80000000, high ^ 0x80000000, descents];",
  },
);

type Digits = [start: number, words: Uint32Array, counts: Int32Array, low: number, shift: number];

const DIGITS = {
  before: "index = start | 0; const mask = counts.length - 1, base = low | 0, by = shift | 0;",
};

const countDigits = indexLoop<Digits>(
  "start, words, counts, low, shift",
  "counts[((words[index] - base) >>> by) & mask]++;",
  DIGITS,
);

const accumulate = indexLoop<[counts: Int32Array, first: number]>(
  "counts, first",
  "const size = counts[index]; counts[index] = next; next = (next + size) | 0;",
  { before: "let next = first | 0;" },
);

const distribute = indexLoop<[...Digits, order: Int32Array, outWords: Uint32Array, outOrder: Int32Array]>(
  "start, words, counts, low, shift, order, outWords, outOrder",
  "const word = words[index], target = counts[((word - base) >>> by) & mask]++; outWords[target] = word; outOrder[target] = order[index];",
  DIGITS,
);

function takeWords(length: number): Uint32Array {
  const { buffer, byteOffset } = CHUNK_ARENA.take(Int32Array, length);
  return new Uint32Array(buffer, byteOffset, length);
}

/** Stable sorts of ranges of `order` by `words`, which moves with it. It lasts as long as the chunk in hand. */
export class RadixSorter {
  readonly order: Int32Array;
  readonly words: Uint32Array;
  private readonly spareOrder: Int32Array;
  private readonly spareWords: Uint32Array;
  /** Room to count digits of each number of bits. */
  private readonly counts: Int32Array[] = [];

  constructor(order: Int32Array) {
    this.order = order;
    this.words = takeWords(order.length);
    const spare = order.length > FEW_ROWS ? order.length : 0;
    this.spareOrder = CHUNK_ARENA.take(Int32Array, spare);
    this.spareWords = takeWords(spare);
  }

  /** Counts by only as many leading bits as tell most rows apart, and then sorts the runs that those leave out of order. */
  sort(start: number, end: number): void {
    if (end - start <= FEW_ROWS) return insertionSort(this.order, this.words, start, end);
    const bounds = measure(end, start, this.words);
    if (bounds[2] === 0) return;
    const low = bounds[0];
    const bits = 32 - Math.clz32(bounds[1] - low);
    const rowBits = 32 - Math.clz32(end - start);
    const mostBits = rowBits < DIGIT_BITS ? rowBits + 1 : Math.ceil((rowBits + 2) / DIGIT_BITS) * DIGIT_BITS;
    const ignored = Math.max(0, bits - mostBits);
    this.countingSort(start, end, low, ignored, bits - ignored);
    if (ignored > 0) this.sortRuns(start, end, low, ignored);
  }

  /** Least significant digit first, over `bits` of the words less `low`, past the `ignored` ones. */
  private countingSort(start: number, end: number, low: number, ignored: number, bits: number): void {
    const passes = Math.ceil(bits / DIGIT_BITS);
    const digitBits = Math.ceil(bits / passes);
    const counts = (this.counts[digitBits] ??= new Int32Array(1 << digitBits));
    const { order, words, spareOrder, spareWords } = this;
    for (let pass = 0; pass < passes; pass++) {
      const shift = ignored + pass * digitBits;
      const forth = pass % 2 === 0;
      countDigits(end, start, forth ? words : spareWords, counts.fill(0), low, shift);
      accumulate(counts.length, counts, start);
      if (forth) distribute(end, start, words, counts, low, shift, order, spareWords, spareOrder);
      else distribute(end, start, spareWords, counts, low, shift, spareOrder, words, order);
    }
    if (passes % 2 === 0) return;
    order.set(spareOrder.subarray(start, end), start);
    words.set(spareWords.subarray(start, end), start);
  }

  private sortRuns(start: number, end: number, low: number, ignored: number): void {
    const { order, words } = this;
    for (let place = start + 1; place < end; place++) {
      if (words[place] >= words[place - 1]) continue;
      const leading = (words[place] - low) >>> ignored;
      let first = place - 1;
      while (first > start && (words[first - 1] - low) >>> ignored === leading) first--;
      while (place + 1 < end && (words[place + 1] - low) >>> ignored === leading) place++;
      if (place - first < FEW_ROWS) insertionSort(order, words, first, place + 1);
      else this.sort(first, place + 1);
    }
  }
}

function insertionSort(order: Int32Array, words: Uint32Array, start: number, end: number): void {
  for (let next = start + 1; next < end; next++) {
    const word = words[next];
    const row = order[next];
    let place = next;
    for (; place > start && words[place - 1] > word; place--) {
      words[place] = words[place - 1];
      order[place] = order[place - 1];
    }
    words[place] = word;
    order[place] = row;
  }
}
