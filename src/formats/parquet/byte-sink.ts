import { viewOf } from "../../columnar/byte-ranges.js";

/** Bytes that grow at their end. A loop may `reserve` room, write past `size`, and then move it. */
export class ByteSink {
  bytes: Uint8Array;
  view: DataView;
  size = 0;

  constructor(capacity: number = 256) {
    this.bytes = new Uint8Array(capacity);
    this.view = viewOf(this.bytes);
  }

  reserve(extra: number): void {
    if (this.size + extra <= this.bytes.length) return;
    const grown = new Uint8Array(Math.max(this.size + extra, 2 * this.bytes.length));
    grown.set(this.written());
    this.bytes = grown;
    this.view = viewOf(grown);
  }

  byte(value: number): void {
    this.reserve(1);
    this.bytes[this.size++] = value;
  }

  int32(value: number): void {
    this.reserve(4);
    this.view.setInt32(this.size, value, true);
    this.size += 4;
  }

  varint(value: number): void {
    for (; value >= 0x80; value = Math.floor(value / 0x80)) this.byte((value & 0x7f) | 0x80);
    this.byte(value);
  }

  append(bytes: Uint8Array): void {
    this.reserve(bytes.length);
    this.bytes.set(bytes, this.size);
    this.size += bytes.length;
  }

  /** What has been written, over memory that later writes may change. */
  written(): Uint8Array {
    return this.bytes.subarray(0, this.size);
  }
}
