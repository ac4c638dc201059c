import { indexLoop } from "../../../codegen/index-loop.js";
import { ifAnySet } from "../../../columnar/copy.js";
import { ByteCursor, Damaged, EndedEarly } from "../byte-cursor.js";

/** The widest value that one 32-bit load holds at any bit offset. */
const WIDEST_IN_A_WORD = 25;

/** Up to 32 bits from a bit position, lowest first. Bits past the end are zeros. */
export function bitsAt(bytes: Uint8Array, position: number, bit: number, width: number): number {
  const at = position + (bit >>> 3);
  const shift = bit & 7;
  const word = bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);
  const value = shift === 0 ? word : (word >>> shift) | (bytes[at + 4] << (32 - shift));
  return width === 32 ? value : value & ((1 << width) - 1);
}

/** For each byte, its bits inverted and spread over the bytes of two words. */
const ZERO_BITS = Int32Array.from({ length: 512 }, (_, index) => {
  const nibble = ~(index >> 1) >> (4 * (index & 1));
  return (nibble & 1) | ((nibble & 2) << 7) | ((nibble & 4) << 14) | ((nibble & 8) << 21);
});

/** Unpacks values that each lie within one load. The result is negative if any is above `most`. */
const unpackWords = indexLoop<
  [
    from: number,
    view: DataView,
    start: number,
    firstBit: number,
    width: number,
    most: number,
    out: Int32Array,
  ],
  number
>(
  "from, view, start, firstBit, width, most, out",
  `const value = (view.getInt32((base + (bit >>> 3)) | 0, true) >> (bit & 7)) & mask;
  out[index] = value; signs |= limit - value; bit = (bit + step) | 0;`,
  {
    before:
      "index = from | 0; const base = start | 0, step = width | 0, limit = most | 0, mask = (1 << step) - 1; let bit = firstBit | 0, signs = 0;",
    after: "return signs;",
  },
);

/** Reads the hybrid of run-length encoding and bit packing, in which levels and dictionary codes are stored. */
export class Runs {
  private readonly input: ByteCursor;
  /** How many values the current run still has. */
  private left = 0;
  /** The value of a repeated run, or -1 in a packed one. */
  private repeated = -1;
  private packedStart = 0;
  private packedBit = 0;

  /** No value may be above `most`. */
  constructor(
    bytes: Uint8Array,
    private readonly width: number,
    private readonly most: number,
  ) {
    if (width > 32) throw new Damaged("values are wider than 32 bits");
    this.input = new ByteCursor(bytes);
  }

  private nextRun(): void {
    const { input, width } = this;
    const header = input.varint();
    if (header >= 2 ** 32) throw new Damaged("a run is too long");
    if ((header & 1) === 0) {
      this.left = header >>> 1;
      let value = 0;
      for (let bit = 0; bit < width; bit += 8) value |= input.byte() << bit;
      if (value < 0 || value > this.most) throw outOfRange();
      this.repeated = value;
    } else if (width === 0) {
      this.left = Math.min(8 * (header >>> 1), 2 ** 30);
      this.repeated = 0;
    } else {
      // Some writers leave out the padding of the last group.
      const size = Math.min((header >>> 1) * width, input.bytes.length - input.position);
      if (size === 0 && header > 1) throw new EndedEarly();
      this.left = Math.floor((8 * size) / width);
      this.repeated = -1;
      this.packedStart = input.position;
      this.packedBit = 0;
      input.position += size;
    }
  }

  /** Puts the next `count` values at the start of `out`. */
  read(out: Int32Array, count: number): void {
    for (let at = 0; at < count;) {
      while (this.left === 0) this.nextRun();
      const end = Math.min(count, at + this.left);
      const { repeated } = this;
      if (repeated < 0) this.unpack(out, at, end);
      else if (end - at > 32) out.fill(repeated, at, end);
      else for (let index = at; index < end; index++) out[index] = repeated;
      this.left -= end - at;
      at = end;
    }
  }

  private unpack(out: Int32Array, from: number, to: number): void {
    const { width, most, packedStart } = this;
    const { view, bytes } = this.input;
    const whole =
      width > WIDEST_IN_A_WORD ? 0 : (8 * (bytes.length - packedStart - 4) - this.packedBit) / width;
    const wordsEnd = Math.min(to, from + Math.floor(whole));
    let index = Math.max(from, wordsEnd);
    let signs = unpackWords(index, from, view, packedStart, this.packedBit, width, most, out);
    let bit = this.packedBit + (index - from) * width;
    for (; index < to; index++, bit += width) {
      out[index] = bitsAt(bytes, packedStart, bit, width);
      signs |= out[index] | (most - out[index]);
    }
    if (signs < 0) throw outOfRange();
    this.advance(bit);
  }

  private advance(bit: number): void {
    this.packedStart += bit >>> 3;
    this.packedBit = bit & 7;
  }

  /** For values of one bit: a byte for each of the next `count`, 1 where it is zero; `null` if none is. */
  zeros(count: number): Uint8Array | null {
    let flags: Uint8Array | null = null;
    let view: DataView | null = null;
    for (let at = 0; at < count;) {
      while (this.left === 0) this.nextRun();
      const end = Math.min(count, at + this.left);
      if (this.repeated !== 1) {
        flags ??= new Uint8Array(count);
        view ??= new DataView(flags.buffer);
        if (this.repeated === 0) flags.fill(1, at, end);
        else this.unpackZeros(flags, view, at, end);
      }
      this.left -= end - at;
      at = end;
    }
    return ifAnySet(flags);
  }

  private unpackZeros(flags: Uint8Array, view: DataView, from: number, to: number): void {
    const { bytes } = this.input;
    const { packedStart } = this;
    let bit = this.packedBit;
    for (let at = from; at < to;) {
      const byte = bytes[packedStart + (bit >>> 3)];
      if ((bit & 7) === 0 && at + 8 <= to) {
        view.setInt32(at, ZERO_BITS[2 * byte], true);
        view.setInt32(at + 4, ZERO_BITS[2 * byte + 1], true);
        at += 8;
        bit += 8;
      } else flags[at++] = ~(byte >> (bit++ & 7)) & 1;
    }
    this.advance(bit);
  }
}

function outOfRange(): Damaged {
  return new Damaged("a level or a dictionary code is out of range");
}

/** The number of bits that values up to `most` take. */
export function bitWidth(most: number): number {
  return 32 - Math.clz32(most);
}
