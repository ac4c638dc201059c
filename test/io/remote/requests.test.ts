import { expect, it } from "vitest";
import { mapParallel } from "../../../src/io/remote/parallel.js";
import { spansOf } from "../../../src/io/remote/ranges.js";
import { waitAfter } from "../../../src/io/remote/retry.js";

const MB = 1 << 20;

it("joins near ranges into one request, and cuts a long one into several", () => {
  const wanted = [
    [20 * MB, 10 * MB],
    [1000, 10],
    [0, 100],
    [MB, 5],
  ];
  const spans = spansOf(wanted.map(([start, length]) => ({ start, target: new Uint8Array(length) })));
  expect(spans.map(({ start, end }) => [start, end])).toEqual([
    [0, 1010],
    [MB, MB + 5],
    [20 * MB, 28 * MB],
    [28 * MB, 30 * MB],
  ]);
});

it("waits longer each time, as long as Retry-After asks, and never for more than 30 seconds", () => {
  expect(waitAfter(0, "soon")).toBeLessThanOrEqual(100);
  expect(waitAfter(4)).toBeGreaterThanOrEqual(800);
  expect(waitAfter(0, "2")).toBe(2000);
  expect([waitAfter(0, "Fri, 01 Jan 2100 00:00:00 GMT"), waitAfter(99)]).toEqual([30_000, 30_000]);
});

it("starts no more work after a failure, and throws it once the rest has stopped", async () => {
  const events: string[] = [];
  const work = async (item: number, signal: AbortSignal) => {
    events.push(`start ${item}`);
    if (item === 1) throw new Error("first");
    await new Promise((resolve) => signal.addEventListener("abort", resolve));
    events.push(`stop ${item}`);
    throw new Error("second");
  };
  await expect(mapParallel([0, 1, 2], 2, work)).rejects.toThrow("first");
  expect(events).toEqual(["start 0", "start 1", "stop 0"]);
});
