import type { Memory } from "../../columnar/memory.js";

/** Smaller arrays cost the collector little. */
const LEAST_BYTES = 4096;
const MOST_KEPT_BYTES = 16 * 2 ** 20;

/**
 * Lends memory to vectors that are soon copied or dropped. New buffers for each chunk would have the collector
 * go through the whole heap several times in a query.
 */
export class Recycler {
  /** By the binary logarithm of their size. */
  private readonly free: ArrayBuffer[][] = Array.from({ length: 33 }, () => []);
  private lent: ArrayBuffer[] = [];
  private keptBytes = 0;

  /** Only the first word is zeroed, so this suits arrays that are written whole, and offsets. */
  readonly memory: Memory = (bytes) => {
    if (bytes < LEAST_BYTES || bytes > MOST_KEPT_BYTES / 4) return new ArrayBuffer(bytes);
    const bits = 32 - Math.clz32(bytes - 1);
    let buffer = this.free[bits].pop();
    if (buffer) new Int32Array(buffer)[0] = 0;
    else if (this.keptBytes + 2 ** bits > MOST_KEPT_BYTES) return new ArrayBuffer(bytes);
    else this.keptBytes += (buffer = new ArrayBuffer(2 ** bits)).byteLength;
    this.lent.push(buffer);
    return buffer;
  };

  /** Takes back all that was lent. Nothing may refer to it any more. */
  reclaim(): void {
    for (const buffer of this.lent) this.free[31 - Math.clz32(buffer.byteLength)].push(buffer);
    this.lent = [];
  }

  /** Lets go of idle buffers if they leave no room for the sizes that another task may need. */
  reset(): void {
    this.reclaim();
    if (this.keptBytes < 0.75 * MOST_KEPT_BYTES) return;
    for (const buffers of this.free) buffers.length = 0;
    this.keptBytes = 0;
  }
}
