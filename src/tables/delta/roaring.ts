/* Roaring bitmaps as https://github.com/RoaringBitmap/RoaringFormatSpec lays them out, and Delta's header for them. */

const PORTABLE_MAGIC = 1681511377;
/** An older header, which the protocol's own example of an inline vector has, in big-endian order. */
const ARRAY_MAGIC = 1681511376;
const COOKIE_WITHOUT_RUNS = 12346;
const COOKIE_WITH_RUNS = 12347;
/** A bitmap with runs has no offsets unless it has this many containers. */
const FEWEST_WITH_OFFSETS = 4;
const LARGEST_ARRAY = 4096;
const CONTAINER_ROWS = 1 << 16;

/** The members that share all but their low 16 bits. */
interface Container {
  readonly kind: "array" | "bitmap" | "runs";
  /** Where its entries start, and how many there are: values, bytes or runs. */
  readonly start: number;
  readonly entries: number;
}

/** A set of row numbers, which stays compressed. Its methods throw a RangeError if the bytes are damaged. */
export class RowSet {
  /** How many members it has. */
  size = 0;
  /** The greatest of them, or -1. */
  last = -1;
  private readonly containers = new Map<number, Container>();
  private readonly view: DataView;
  private at = 0;

  constructor(bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
    const magic = this.word();
    if (magic === PORTABLE_MAGIC) {
      const buckets = this.word() + this.word() * 2 ** 32;
      for (let bucket = 0; bucket < buckets; bucket++) this.readBucket(this.word());
      return;
    }
    if (magic !== ARRAY_MAGIC && this.view.getUint32(0) !== ARRAY_MAGIC)
      throw new RangeError("it is of an unknown format");
    const buckets = this.view.getUint32(this.skip(4), magic === ARRAY_MAGIC);
    for (let bucket = 0; bucket < buckets; bucket++) {
      this.skip(4);
      this.readBucket(bucket);
    }
  }

  /** A flag for each of `length` rows from `first` on, which is 1 for a member. Nothing if none can be one. */
  flags(first: number, length: number): Uint8Array | undefined {
    let flags: Uint8Array | undefined;
    for (let key = Math.floor(first / CONTAINER_ROWS); key * CONTAINER_ROWS < first + length; key++) {
      const container = this.containers.get(key);
      if (!container) continue;
      const [marked, shift] = [(flags ??= new Uint8Array(length)), key * CONTAINER_ROWS - first];
      this.eachRun(container, (from, to) => {
        for (let row = Math.max(0, from + shift); row < Math.min(length, to + shift); row++) marked[row] = 1;
      });
    }
    return flags;
  }

  /** Visits the low bits of the members, as runs with an exclusive end. */
  private eachRun({ kind, start, entries }: Container, visit: (from: number, to: number) => void): void {
    const { view } = this;
    for (let entry = 0; entry < entries; entry++) {
      if (kind === "bitmap") {
        for (let bits = view.getUint8(start + entry); bits !== 0; bits &= bits - 1) {
          const low = 8 * entry + 31 - Math.clz32(bits & -bits);
          visit(low, low + 1);
        }
      } else {
        const at = start + (kind === "runs" ? 4 : 2) * entry;
        const low = view.getUint16(at, true);
        visit(low, low + 1 + (kind === "runs" ? view.getUint16(at + 2, true) : 0));
      }
    }
  }

  /** A bitmap of the members whose high 32 bits are `high`. */
  private readBucket(high: number): void {
    const cookie = this.word();
    const hasRuns = (cookie & 0xffff) === COOKIE_WITH_RUNS;
    if (!hasRuns && cookie !== COOKIE_WITHOUT_RUNS) throw new RangeError("it is not a Roaring bitmap");
    const count = hasRuns ? (cookie >>> 16) + 1 : this.word();
    const runFlags = this.skip(hasRuns ? Math.ceil(count / 8) : 0);
    const headers = this.skip(4 * count);
    if (!hasRuns || count >= FEWEST_WITH_OFFSETS) this.skip(4 * count);
    for (let index = 0; index < count; index++) {
      const key = high * 2 ** 16 + this.view.getUint16(headers + 4 * index, true);
      const members = this.view.getUint16(headers + 4 * index + 2, true) + 1;
      const isRuns = hasRuns && ((this.view.getUint8(runFlags + (index >> 3)) >> (index & 7)) & 1) === 1;
      this.add(key, this.readContainer(isRuns, members), members);
    }
  }

  private readContainer(isRuns: boolean, members: number): Container {
    if (isRuns) {
      const entries = this.view.getUint16(this.skip(2), true);
      return { kind: "runs", start: this.skip(4 * entries), entries };
    }
    if (members <= LARGEST_ARRAY) return { kind: "array", start: this.skip(2 * members), entries: members };
    return { kind: "bitmap", start: this.skip(CONTAINER_ROWS / 8), entries: CONTAINER_ROWS / 8 };
  }

  /** An inline vector has no checksum, so the members themselves are checked. */
  private add(key: number, container: Container, members: number): void {
    const [base, before] = [key * CONTAINER_ROWS, this.size];
    this.eachRun(container, (from, to) => {
      if (base + from <= this.last || to > CONTAINER_ROWS) throw new RangeError("its rows are out of order");
      this.last = base + to - 1;
      this.size += to - from;
    });
    if (this.size - before !== members || this.containers.has(key))
      throw new RangeError("its header does not match its rows");
    this.containers.set(key, container);
  }

  private word(): number {
    return this.view.getUint32(this.skip(4), true);
  }

  /** Gives where the bytes start. */
  private skip(bytes: number): number {
    if (this.at + bytes > this.view.byteLength) throw new RangeError("it is cut short");
    this.at += bytes;
    return this.at - bytes;
  }
}
