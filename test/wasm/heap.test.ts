import { expect, it } from "vitest";
import { CHUNK_ARENA, TASK_ARENA, TaskArenas } from "../../src/columnar/arena.js";
import { VECTORS_KERNELS } from "../../src/wasm/binaries/vectors.js";
import { Heap, blockBytes, currentHeap, isHeap } from "../../src/wasm/heap.js";

it("never hands out overlapping blocks, and is whole again when all are back", () => {
  const heap = new Heap(2 << 20, undefined);
  const blocks: [start: number, end: number][] = [];
  for (let step = 1, seed = 7; step < 2000; step++) {
    seed = (seed * 48_271) % 2_147_483_647;
    const bytes = seed % 20_000;
    const start = seed % 3 === 0 ? undefined : heap.allocate(bytes);
    if (start !== undefined) {
      expect(blocks.filter(([from, to]) => from < start + bytes && start < to)).toEqual([]);
      blocks.push([start, start + blockBytes(bytes)]);
    } else if (blocks.length > 0) heap.release(blocks.splice(seed % blocks.length, 1)[0][0]);
  }
  for (const [start] of blocks) heap.release(start);
  expect(heap.allocate((1 << 20) - 64)).toBe(1 << 20);
});

it("runs a kernel alike on arrays in the heap, in private memory and in shared memory", () => {
  const arenas = new TaskArenas(1 << 24);
  const own = arenas.enter(() => CHUNK_ARENA.take(Int32Array, 5001));
  expect(isHeap(own.buffer)).toBe(true);
  const nulls = Uint8Array.from({ length: 5001 }, (_, row) => row % 2);
  for (const rows of [own, new Int32Array(5001), new Int32Array(new SharedArrayBuffer(20_008), 4)]) {
    VECTORS_KERNELS.countUp(rows, 5001);
    expect(VECTORS_KERNELS.keepPresent(rows, nulls, 5001)).toBe(2501);
    expect([...rows.subarray(2499, 2502)]).toEqual([4998, 5000, 2501]);
  }
  arenas.close();
});

it("keeps an array valid when a call outgrows the heap that it is in", () => {
  const arenas = new TaskArenas(1 << 24);
  const rows = arenas.enter(() => TASK_ARENA.take(Int32Array, 4096));
  VECTORS_KERNELS.countUp(rows, 4096);
  const nulls = new Uint8Array(currentHeap().buffer.byteLength).fill(1, 0, 4000);
  expect(VECTORS_KERNELS.keepPresent(rows, nulls, 4096)).toBe(96);
  expect(rows.buffer).not.toBe(currentHeap().buffer);
  expect(rows[95]).toBe(4095);
  arenas.close();
});

it("gives tasks that take turns their own arrays, and new ones outside a task", () => {
  const [first, second] = [new TaskArenas(1 << 24), new TaskArenas(1 << 24)];
  const kept = first.enter(() => TASK_ARENA.take(Int32Array, 4096).fill(1));
  second.enter(() => TASK_ARENA.take(Int32Array, 4096).fill(2));
  second.close();
  second.enter(() => TASK_ARENA.take(Int32Array, 8192).fill(3));
  expect(new Set(kept)).toEqual(new Set([1]));
  expect(isHeap(TASK_ARENA.take(Int32Array, 4096).buffer)).toBe(false);
  for (const arenas of [first, second]) arenas.close();
});
