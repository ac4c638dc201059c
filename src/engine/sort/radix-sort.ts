/** Below this many rows, insertion beats counting. */
const FEW_ROWS = 40;

/** Stable sorts of ranges of `order` by `words`, which moves with it. */
export class RadixSorter {
  readonly order: Int32Array;
  readonly words: Uint32Array;
  private readonly spareOrder: Int32Array;
  private readonly spareWords: Uint32Array;
  private readonly counts: Int32Array;

  constructor(order: Int32Array) {
    this.order = order;
    this.words = new Uint32Array(order.length);
    const spare = order.length > FEW_ROWS ? order.length : 0;
    this.spareOrder = new Int32Array(spare);
    this.spareWords = new Uint32Array(spare);
    this.counts = new Int32Array(spare && 1 << 11);
  }

  sort(start: number, end: number): void {
    if (end - start <= FEW_ROWS) return this.insertionSort(start, end);
    const { words } = this;
    let low = words[start];
    let high = low;
    let sorted = true;
    for (let place = start + 1; place < end; place++) {
      const word = words[place];
      if (word < low) low = word;
      if (word < high) sorted = false;
      else high = word;
    }
    if (!sorted) this.countingSort(start, end, low | 0, 32 - Math.clz32(high - low));
  }

  private insertionSort(start: number, end: number): void {
    const { order, words } = this;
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

  /** Least significant digit first, over only the `bits` in which the words less `low` can differ. */
  private countingSort(start: number, end: number, low: number, bits: number): void {
    const passes = Math.ceil(bits / (end - start < 2048 ? 8 : 11));
    const digitBits = Math.ceil(bits / passes);
    const counts = this.counts.subarray(0, 1 << digitBits);
    const sides = [
      { order: this.order, words: this.words },
      { order: this.spareOrder, words: this.spareWords },
    ];
    for (let pass = 0; pass < passes; pass++) {
      distribute(sides[pass & 1], sides[~pass & 1], start, end, low, pass * digitBits, counts.fill(0));
    }
    if (passes % 2 === 0) return;
    this.order.set(this.spareOrder.subarray(start, end), start);
    this.words.set(this.spareWords.subarray(start, end), start);
  }
}

interface Side {
  readonly order: Int32Array;
  readonly words: Uint32Array;
}

function distribute(
  from: Side,
  to: Side,
  start: number,
  end: number,
  low: number,
  shift: number,
  counts: Int32Array,
): void {
  const { order, words } = from;
  const { order: outOrder, words: outWords } = to;
  const mask = counts.length - 1;
  for (let place = start; place < end; place++) counts[((words[place] - low) >>> shift) & mask]++;
  for (let digit = 0, next = start; digit <= mask; digit++) {
    const count = counts[digit];
    counts[digit] = next;
    next += count;
  }
  for (let place = start; place < end; place++) {
    const word = words[place];
    const target = counts[((word - low) >>> shift) & mask]++;
    outWords[target] = word;
    outOrder[target] = order[place];
  }
}
