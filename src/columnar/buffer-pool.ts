import { poison, threshold, VERIFYING } from "../verify/mode.js";

/** Smaller buffers cost the collector little. */
export const LEAST_REUSED_BYTES: number = threshold("pooledBytes", 8192, 1);

/** Each doubling of the size has this many classes, as a power of two. */
const FINE_BITS = 2;

/** The size of the smallest class that holds this many bytes. */
function roundUp(bytes: number): number {
  const step = 2 ** (31 - Math.clz32(bytes - 1) - FINE_BITS);
  return Math.ceil(bytes / step) * step;
}

/**
 * Buffers that a thread uses again and again. V8 goes through its whole heap for each 64 MB of new ones that
 * outlive a moment, and then compiles much of the engine anew.
 */
export class BufferPool {
  /** By size. The size that was given back last comes last. */
  private readonly idle = new Map<number, ArrayBuffer[]>();
  private ownedBytes = 0;
  private mostBytes = 0;

  /** Sets how much the pool may own, whether in use or idle. */
  limitTo(bytes: number): void {
    this.mostBytes = bytes;
    this.makeRoom(0);
  }

  /**
   * An uninitialised buffer of at least this size, or nothing if it is not the pool's to give. An idle one serves if
   * it is of that class, or up to `largerClasses` above it.
   */
  take(bytes: number, largerClasses: number = 1): ArrayBuffer | undefined {
    if (bytes < LEAST_REUSED_BYTES || bytes > this.mostBytes / 2) return undefined;
    // Smaller classes would not be whole words.
    const size = roundUp(Math.max(bytes, 32));
    let used = this.idle.get(size)?.pop();
    for (let step = 0, larger = size; !used && step < largerClasses; step++)
      used = this.idle.get((larger = roundUp(larger + 1)))?.pop();
    if (used || !this.makeRoom(size)) return used;
    this.ownedBytes += size;
    return new ArrayBuffer(size);
  }

  give(buffer: ArrayBuffer): void {
    if (VERIFYING) poison(new Uint8Array(buffer));
    const buffers = this.idle.get(buffer.byteLength) ?? [];
    buffers.push(buffer);
    this.idle.delete(buffer.byteLength);
    this.idle.set(buffer.byteLength, buffers);
  }

  /** Stops counting a buffer that was taken, and that may never come back. */
  disown(buffer: ArrayBuffer): void {
    this.ownedBytes -= buffer.byteLength;
  }

  /** Takes back a buffer that was disowned, if there is room for it. */
  adopt(buffer: ArrayBuffer): void {
    if (!this.makeRoom(buffer.byteLength)) return;
    this.ownedBytes += buffer.byteLength;
    this.give(buffer);
  }

  private makeRoom(bytes: number): boolean {
    for (const [size, buffers] of this.idle) {
      while (this.ownedBytes + bytes > this.mostBytes && buffers.pop()) this.ownedBytes -= size;
    }
    return this.ownedBytes + bytes <= this.mostBytes;
  }
}
