import { limitExceeded } from "../errors/limits.js";
import { poison, threshold, VERIFYING } from "../verify/mode.js";
import { withNewMemory, type KernelMemory } from "./load.js";

/* The memory in which a thread's kernels work. Threads share none of it: what they exchange is copied out. */

/** Below this address each module has a page for its constants (see `scripts/kernels/modules.ts`). */
const FIRST_ADDRESS = 1 << 20;

/** Blocks start at multiples of this, and a kernel may read this far past the end of one. */
export const SLACK_BYTES = 64;

/** Addresses stay positive 32-bit integers. */
const MOST_BYTES = 2 ** 31 - 2 ** 16;
const LEAST_BYTES = FIRST_ADDRESS + threshold("heapBytes", 15 << 20, 1 << 16);

const buffers = new WeakSet<ArrayBufferLike>();

export function isHeap(buffer: ArrayBufferLike): boolean {
  return buffers.has(buffer);
}

/** A WebAssembly memory of fixed size, with a first-fit allocator. Its pages cost nothing until they are touched. */
export class Heap {
  readonly buffer: ArrayBuffer;
  /** Absent where WebAssembly gets no memory, as under `ulimit -v`. */
  readonly memory: KernelMemory | undefined;
  readonly bytes: Uint8Array;
  /** The exports of the modules that work in it. */
  readonly instances: Map<object, unknown> = new Map();
  /** The end of the highest block so far. The system never gets the pages below it back. */
  touched: number = FIRST_ADDRESS;
  /** The start and the end of each free range, in ascending order. */
  private readonly free: number[];
  private readonly ends = new Map<number, number>();

  constructor(size: number, memory: KernelMemory | undefined) {
    this.memory = memory;
    this.buffer = memory?.buffer ?? new ArrayBuffer(size);
    this.bytes = new Uint8Array(this.buffer);
    buffers.add(this.buffer);
    this.free = [FIRST_ADDRESS, this.buffer.byteLength];
  }

  get isEmpty(): boolean {
    return this.ends.size === 0;
  }

  /** The address of an uninitialised block, or nothing if there is no room. */
  allocate(bytes: number): number | undefined {
    const { free } = this;
    const size = blockBytes(bytes);
    for (let at = 0; at < free.length; at += 2) {
      const start = free[at];
      const end = start + size;
      if (end > free[at + 1]) continue;
      if (end < free[at + 1]) free[at] = end;
      else free.splice(at, 2);
      this.ends.set(start, end);
      this.touched = Math.max(this.touched, end);
      if (VERIFYING) poison(this.bytes.subarray(start, end));
      return start;
    }
    return undefined;
  }

  release(start: number): void {
    const { free } = this;
    const end = this.ends.get(start)!;
    this.ends.delete(start);
    if (VERIFYING) poison(this.bytes.subarray(start, end));
    let at = 0;
    while (at < free.length && free[at] < start) at += 2;
    const [joinsLast, joinsNext] = [at > 0 && free[at - 1] === start, at < free.length && free[at] === end];
    if (joinsLast && joinsNext) free.splice(at - 1, 2);
    else if (joinsLast) free[at - 1] = end;
    else if (joinsNext) free[at] = start;
    else free.splice(at, 0, start, end);
  }
}

/** What a block for this many bytes takes. */
export function blockBytes(bytes: number): number {
  return (Math.ceil(bytes / SLACK_BYTES) + 1) * SLACK_BYTES;
}

let current: Heap | undefined;
let expectedBytes = 0;

export function currentHeap(): Heap {
  return current ?? replaceHeap(0);
}

/**
 * Starts a larger heap, with room for this many bytes. What is in the last one stays valid for as long as an
 * array refers to it, and is copied for each call like any other array.
 */
export function replaceHeap(bytes: number): Heap {
  const needed = Math.max(LEAST_BYTES, FIRST_ADDRESS + blockBytes(bytes));
  if (needed > MOST_BYTES) {
    throw limitExceeded("The memory for one step on a batch", MOST_BYTES, "Use shorter values.");
  }
  const roomy = Math.min(MOST_BYTES, Math.max(2 * needed, 4 * (current?.buffer.byteLength ?? 0)));
  const start = (size: number): Heap | undefined => withNewMemory(size, (memory) => new Heap(size, memory));
  const size = bytes === 0 ? needed : roomy;
  // Only WebAssembly's memory is reserved without being counted against a limit on the address space.
  return (current =
    start(Math.min(MOST_BYTES, Math.max(size, expectedBytes))) ?? start(size) ?? new Heap(size, undefined));
}

/** Has the next heap start with this size, so that a task does not outgrow it. */
export function expectHeapBytes(bytes: number): void {
  expectedBytes = bytes;
}

/** Lets go of a heap that holds nothing and has touched more than this, which is the only way to return its pages. */
export function trimHeap(keptBytes: number): void {
  if (current?.isEmpty && current.touched > FIRST_ADDRESS + keptBytes) current = undefined;
}
