import { beforeEach, expect, it } from "vitest";
import { BufferPool } from "../../src/columnar/buffer-pool.js";
import { CHUNK_ARENA, TASK_ARENA, TaskArenas } from "../../src/columnar/arena.js";
import { SCRATCH_ARENA, limitScratch } from "../../src/columnar/scratch-arena.js";

const MIB = 2 ** 20;

// Earlier tests of this thread leave idle buffers, which a limit of nothing drops.
beforeEach(() => {
  for (const workingBytes of [0, 512 * MIB]) limitScratch(workingBytes);
});

it("gives a buffer again once it is back, and not before", () => {
  const pool = new BufferPool();
  pool.limitTo(8 * MIB);
  const first = pool.take(MIB - 100);
  expect(pool.take(MIB)).not.toBe(first);
  pool.give(first);
  expect(pool.take(MIB)).toBe(first);
});

it("keeps within its limit by dropping idle buffers, and then declines", () => {
  const pool = new BufferPool();
  pool.limitTo(4 * MIB);
  const held = Array.from({ length: 4 }, () => pool.take(MIB));
  expect(pool.take(MIB)).toBeUndefined();
  held.slice(0, 2).forEach((buffer) => pool.give(buffer));
  expect(pool.take(2 * MIB).byteLength).toBe(2 * MIB);
  expect(pool.take(MIB)).toBeUndefined();
});

it("hands out each array for its own lifetime, and only within a task", () => {
  const length = 100_000;
  const arenas = new TaskArenas(64 * MIB);
  const taken = arenas.enter(() => {
    const [state, passing] = [
      TASK_ARENA.take(Int32Array, length),
      CHUNK_ARENA.take(Int32Array, length).fill(7),
    ];
    arenas.chunk.reclaim();
    const next = CHUNK_ARENA.zeroed(Int32Array, length);
    expect([next.buffer === passing.buffer, next.byteOffset]).toEqual([true, passing.byteOffset]);
    expect(next.byteOffset).not.toBe(state.byteOffset);
    expect(next.every((value) => value === 0)).toBe(true);
    return [state.buffer, next.buffer];
  });
  arenas.close();
  expect(taken.includes(TASK_ARENA.take(Int32Array, length).buffer)).toBe(false);
});

it("reuses a scratch array outside a task, once however often it is given back", () => {
  const first = SCRATCH_ARENA.borrow(Uint8Array, 5 * MIB);
  SCRATCH_ARENA.giveBack(first);
  SCRATCH_ARENA.giveBack(first);
  const again = [4, 4].map((size) => SCRATCH_ARENA.borrow(Uint8Array, size * MIB));
  expect(again.map(({ buffer }) => buffer === first.buffer)).toEqual([true, false]);
});

it("loses no room to scratch arrays that never come back", () => {
  for (let round = 0; round < 20; round++) SCRATCH_ARENA.borrow(Uint8Array, 8 * MIB);
  const last = SCRATCH_ARENA.borrow(Uint8Array, 8 * MIB);
  SCRATCH_ARENA.giveBack(last);
  expect(SCRATCH_ARENA.borrow(Uint8Array, 8 * MIB).buffer === last.buffer).toBe(true);
});
