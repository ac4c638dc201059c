import { SCRATCH_ARENA } from "../../../columnar/scratch-arena.js";
import { bytesFound, spread } from "../ascii.js";

/** The most that a value of fixed width takes as text. */
export const FIXED_ROOM = 48;

const LEAST_BYTES = 1 << 12;

/**
 * Text being written. Writers pass the position along themselves. A `margin` is always free after what they
 * reserve, enough for a row's punctuation and values of fixed width, so that those need no check.
 */
export class Output {
  bytes: Uint8Array;
  view: DataView;
  private readonly margin: number;

  constructor(margin: number, expectedBytes: number = 0) {
    this.margin = margin;
    this.bytes = new Uint8Array(
      SCRATCH_ARENA.borrow(Uint8Array, Math.max(expectedBytes, LEAST_BYTES)).buffer,
    );
    this.view = new DataView(this.bytes.buffer);
  }

  reserve(at: number, extra: number): Uint8Array {
    if (at + extra + this.margin > this.bytes.length) this.grow(at, extra);
    return this.bytes;
  }

  append(at: number, bytes: Uint8Array): number {
    const target = this.reserve(at, bytes.length);
    for (let index = 0; index < bytes.length; index++) target[at++] = bytes[index];
    return at;
  }

  /** Lends the first bytes to a function that copies them. The output cannot be used again. */
  finish(length: number, copy: (text: Uint8Array) => Uint8Array): Uint8Array {
    const result = copy(this.bytes.subarray(0, length));
    SCRATCH_ARENA.giveBack(this.bytes);
    return result;
  }

  private grow(at: number, extra: number): void {
    const larger = new Uint8Array(SCRATCH_ARENA.borrow(Uint8Array, 2 * at + extra + this.margin).buffer);
    larger.set(this.bytes.subarray(0, at));
    this.bytes = larger;
    this.view = new DataView(larger.buffer);
  }
}

/** Copies text a word at a time, as far as it has none of the bytes that `bytesFound` looks for. */
export class PlainCopier {
  private text: Uint8Array = new Uint8Array(0);
  private source: DataView = new DataView(this.text.buffer);
  private readonly first: number;
  private readonly second: number;
  private readonly below: number;

  constructor(first: number, second: number, below: number) {
    [this.first, this.second, this.below] = [first, second, below].map(spread);
  }

  /** Gives how many bytes it copied. The rest are up to the caller. */
  copy({ view }: Output, at: number, text: Uint8Array, start: number, end: number): number {
    if (end - start < 4) return 0;
    if (text !== this.text)
      this.source = new DataView((this.text = text).buffer, text.byteOffset, text.length);
    const { source, first, second, below } = this;
    const last = end - start - 4;
    // The last word overlaps the one before it.
    for (let done = 0; ; done = Math.min(done + 4, last)) {
      const word = source.getInt32(start + done, true);
      if (bytesFound(word, first, second, below) !== 0) return done;
      view.setInt32(at + done, word, true);
      if (done === last) return end - start;
    }
  }
}

/** Writes the rows of one vector that are not null. */
export interface CellWriter {
  /** Gives the position after what it wrote. */
  write(output: Output, at: number, row: number): number;
}

/** Writes UTF-8 as a format's string, quoted and escaped as it must be. Gives the position after it. */
export type TextEscaper = (
  output: Output,
  at: number,
  text: Uint8Array,
  start: number,
  end: number,
) => number;
