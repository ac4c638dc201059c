import { takes, threshold } from "../verify/mode.js";
import { currentHeap } from "../wasm/heap.js";
import { Arena } from "./arena.js";
import type { Memory } from "./memory.js";

/* Kernels reach only the heap, so rows that move from or to other memory pass through it. */

/** Copying a source in pays if it has no more bytes than this for each row that is read, beyond a few. */
const BYTES_PER_READ = 24;
const FEW_BYTES = 8192;

/** A larger copy would leave the processor's cache, and add to the memory that a thread keeps. */
const MOST_COPIED_BYTES = threshold("stagedBytes", 4 * 2 ** 20, 4096);

/** The bytes that a kernel's call would copy for this array. */
export function bytesOutside({ buffer, byteLength }: ArrayBufferView): number {
  return buffer === currentHeap().buffer ? 0 : byteLength;
}

/** Whether a kernel should make this many reads of `source`, or else a loop that reads it where it is. */
export function suitsKernel(source: ArrayBufferView, reads: number, target: ArrayBufferView): boolean {
  const copied = bytesOutside(source);
  const pays =
    copied <= BYTES_PER_READ * reads + FEW_BYTES && copied + bytesOutside(target) <= MOST_COPIED_BYTES;
  return !takes("gatherInPlace", !pays);
}

/** Gives synchronous work uninitialised memory in the heap, until it returns. It needs no task. */
export function withStaging<Result>(work: (staging: Memory) => Result): Result {
  const arena = new Arena(Infinity);
  try {
    return work(arena.memory);
  } finally {
    arena.reclaim();
  }
}
