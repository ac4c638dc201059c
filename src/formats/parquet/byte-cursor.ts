import { viewOf } from "../../columnar/byte-ranges.js";

/** Bytes that break the format's rules. The message is a clause, such as `a page ends early`. */
export class Damaged extends RangeError {}

/** Bytes that end before what they describe does. */
export class EndedEarly extends Damaged {
  constructor() {
    super("data ends early");
  }
}

/** Reads bytes in order, and never past their end. */
export class ByteCursor {
  readonly view: DataView;
  position = 0;

  constructor(readonly bytes: Uint8Array) {
    this.view = viewOf(bytes);
  }

  need(size: number): void {
    if (!(size >= 0 && this.position + size <= this.bytes.length)) throw new EndedEarly();
  }

  skip(size: number): void {
    this.need(size);
    this.position += size;
  }

  /** The next bytes, over the same memory. */
  take(size: number): Uint8Array {
    this.skip(size);
    return this.bytes.subarray(this.position - size, this.position);
  }

  rest(): Uint8Array {
    return this.take(this.bytes.length - this.position);
  }

  /** Bytes that come after their number, which takes four. */
  prefixed(): Uint8Array {
    this.skip(4);
    return this.take(this.view.getInt32(this.position - 4, true));
  }

  byte(): number {
    if (this.position >= this.bytes.length) throw new EndedEarly();
    return this.bytes[this.position++];
  }

  /** Seven bits a byte, the lowest first. Rounded past 2^53. */
  varint(): number {
    let byte = this.byte();
    let value = byte & 0x7f;
    for (let scale = 0x80; byte >= 0x80; scale *= 0x80) {
      if (scale > 2 ** 63) throw new Damaged("a number has no end");
      byte = this.byte();
      value += (byte & 0x7f) * scale;
    }
    return value;
  }

  /** A varint whose lowest bit is its sign. */
  zigzag(): number {
    const value = this.varint();
    if (value <= 0x7fff_ffff) return (value >>> 1) ^ -(value & 1);
    return value % 2 === 0 ? value / 2 : -(value + 1) / 2;
  }
}
