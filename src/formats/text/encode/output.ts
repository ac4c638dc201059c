/** The most that a value of fixed width takes as text. */
export const FIXED_ROOM = 48;

const LARGEST_SPARE = 32 << 20;

/** Kept for the next output of this thread, because fresh memory costs page faults. */
let spare: Buffer | undefined;

/**
 * Text being written. Writers pass the position along themselves. A `margin` is always free after what they
 * reserve, enough for a row's punctuation and values of fixed width, so that those need no check.
 */
export class Output {
  bytes: Buffer;
  view: DataView;
  private readonly margin: number;

  constructor(margin: number) {
    this.margin = margin;
    this.bytes = spare ?? Buffer.allocUnsafeSlow(1 << 12);
    this.view = new DataView(this.bytes.buffer);
    spare = undefined;
  }

  reserve(at: number, extra: number): Buffer {
    if (at + extra + this.margin > this.bytes.length) this.grow(at, extra);
    return this.bytes;
  }

  append(at: number, bytes: Uint8Array): number {
    const target = this.reserve(at, bytes.length);
    for (let index = 0; index < bytes.length; index++) target[at++] = bytes[index];
    return at;
  }

  /** A copy of the first bytes, in a buffer of its own with `slack` more. The output cannot be used again. */
  finish(length: number, slack = 0): Buffer<ArrayBuffer> {
    const result = Buffer.allocUnsafeSlow(length + slack);
    this.bytes.copy(result, 0, 0, length);
    if (this.bytes.length <= LARGEST_SPARE && this.bytes.length > (spare?.length ?? 0)) spare = this.bytes;
    return result;
  }

  private grow(at: number, extra: number): void {
    const larger = Buffer.allocUnsafeSlow(2 * at + extra + this.margin);
    this.bytes.copy(larger, 0, 0, at);
    this.bytes = larger;
    this.view = new DataView(larger.buffer);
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
