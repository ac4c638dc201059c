import { totalmem } from "node:os";
import type { Memory } from "../memory.js";
import { heapHasRoom, heapLimit } from "./heap-room.js";
import { allocateUntouched } from "./untouched-buffer.js";

/**
 * V8 starts a collection, without stopping the thread, when a thread's array buffers have grown by 64 MB since the
 * last one. It does not count shared memory.
 */
const PROMPT_BYTES = 72 * 2 ** 20;

/** glibc's allocator keeps released memory once it has seen a large block released. This is the largest that counts. */
const ADAPTING_BYTES = 31 * 2 ** 20;

let isKeeping = false;

export const memory: Memory = {
  size: () => Math.min(totalmem(), process.constrainedMemory() || Infinity),
  heapLimit,
  heapHasRoom,
  shareable: (length) => new SharedArrayBuffer(length),
  promptCollection: () => allocateUntouched(PROMPT_BYTES),
  keepReleasedMemory(workingBytes) {
    if (isKeeping || workingBytes < 8 * ADAPTING_BYTES) return;
    isKeeping = true;
    allocateUntouched(ADAPTING_BYTES);
  },
};
