import { expect, it } from "vitest";
import { BufferPool } from "../../../src/engine/storage/buffer-pool.js";
import { FOR_CHUNK, FOR_TASK, withWorkspace } from "../../../src/engine/storage/workspace.js";

const MIB = 2 ** 20;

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

it("lends each array for its own lifetime, and only within a task", async () => {
  const length = 100_000;
  const lent = await withWorkspace(64 * MIB, async () => {
    const [state, passing] = [FOR_TASK.take(Int32Array, length), FOR_CHUNK.take(Int32Array, length).fill(7)];
    FOR_CHUNK.reclaim();
    const next = FOR_CHUNK.zeroed(Int32Array, length);
    expect(next.buffer).toBe(passing.buffer);
    expect(next.every((value) => value === 0)).toBe(true);
    return [state.buffer, next.buffer];
  });
  expect(lent.includes(FOR_TASK.take(Int32Array, length).buffer)).toBe(false);
});
