import { counted, poison, threshold, tries } from "../verify/mode.js";
import { BufferPool } from "./buffer-pool.js";
import type { ArrayConstructorOf, ArrayKind } from "./memory.js";
import type { FixedValues } from "./vector.js";

const MOST_BYTES = threshold("scratchBytes", 64 * 2 ** 20, 1 << 19);

const pool = new BufferPool();
pool.limitTo(MOST_BYTES);

/** Keeps the idle buffers in proportion to what an operator may hold. */
export function limitScratch(workingBytes: number): void {
  pool.limitTo(Math.min(MOST_BYTES, workingBytes / 2));
}

/** Sizes vary from file to file, and an idle buffer of each would add up. So one of up to four times the size serves. */
const SCRATCH_CLASSES = 8;

/**
 * For arrays whose user knows when they are dead, as the formats do. It works on any thread and at any time, since
 * fresh memory costs a page fault every few kilobytes. An array that is never given back is simply collected.
 */
class ScratchArena {
  private readonly borrowed = new WeakSet<ArrayBufferLike>();

  /** An uninitialised array at the start of its buffer, until `giveBack`. */
  borrow<Values extends FixedValues>(kind: ArrayKind<Values>, length: number): Values {
    const Kind = kind as unknown as ArrayConstructorOf<Values>;
    const bytes = length * kind.BYTES_PER_ELEMENT;
    const buffer = tries("arena") ? counted("arena", pool.take(bytes, SCRATCH_CLASSES)) : undefined;
    if (buffer === undefined) return poison(new Kind(length));
    pool.disown(buffer);
    this.borrowed.add(buffer);
    poison(new Uint8Array(buffer));
    new Int32Array(buffer, 0, 1)[0] = 0;
    return new Kind(buffer, 0, length);
  }

  /** Takes back an array's buffer, if it came from here. Nothing may refer to it any more. */
  giveBack({ buffer }: FixedValues): void {
    if (this.borrowed.delete(buffer)) pool.adopt(buffer as ArrayBuffer);
  }
}

export const SCRATCH_ARENA: ScratchArena = new ScratchArena();
