import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { ProgressBar } from "../../src/profile/progress-bar.js";
import { withProgressBar } from "../../src/profile/with-progress-bar.js";

const ERASE = "\r\x1b[K";

function terminalBar(terminal = {}) {
  const written = [];
  const bar = new ProgressBar(() => ({ isTTY: true, write: (text) => written.push(text), ...terminal }));
  return { bar, written, line: () => written.join("").split(ERASE).at(-1) };
}

const wait = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

beforeEach(() => {
  vi.useFakeTimers();
  vi.stubEnv("TERM", "xterm");
});

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllEnvs();
});

describe("the progress bar", () => {
  it("appears after a second, and leaves an empty line and no timer", () => {
    const { bar, written, line } = terminalBar();
    const action = bar.track();
    action.onProgress({ completedTasks: 2, totalTasks: 6 });
    vi.advanceTimersByTime(900);
    expect(written).toEqual([]);
    vi.advanceTimersByTime(300);
    expect(line()).toBe("[==========                    ] 2/6 tasks, 1.2 s");
    action.end();
    expect([line(), vi.getTimerCount()]).toEqual(["", 0]);
  });

  it.each([
    ["a pipe", { isTTY: undefined }, "xterm"],
    ["a terminal that cannot erase", {}, "dumb"],
  ])("writes nothing to %s", (_, terminal, name) => {
    vi.stubEnv("TERM", name);
    const { bar, written } = terminalBar(terminal);
    const action = bar.track();
    vi.advanceTimersByTime(5000);
    action.end();
    expect(written).toEqual([]);
  });

  it.each([5, 20, 30])("fits a terminal of %i columns", (columns) => {
    const { bar, line } = terminalBar({ columns });
    bar.track().onProgress({ completedTasks: 10, totalTasks: 100 });
    vi.advanceTimersByTime(1000);
    expect(line().length).toBe(columns - 1);
  });

  it("adds up the actions that run at once", () => {
    const { bar, line } = terminalBar();
    bar.track().onProgress({ completedTasks: 1, totalTasks: 2 });
    bar.track().onProgress({ completedTasks: 3, totalTasks: 8 });
    vi.advanceTimersByTime(1000);
    expect(line()).toContain("4/10 tasks");
  });
});

describe("a backend with a progress bar", () => {
  const slow = {
    async *execute() {
      for (const batch of [1, 2]) yield await wait(1500).then(() => batch);
    },
    write: () => wait(1500).then(() => Promise.reject(new Error("full"))),
  };

  it("clears the line whenever an iterator's caller has the floor", async () => {
    const { bar, line } = terminalBar();
    const batches = withProgressBar(slow, bar).execute({}, {});
    for (const batch of [1, 2]) {
      const next = batches.next();
      await vi.advanceTimersByTimeAsync(1400);
      expect(line()).not.toBe("");
      await vi.advanceTimersByTimeAsync(1000);
      expect([(await next).value, line(), vi.getTimerCount()]).toEqual([batch, "", 0]);
    }
  });

  it("clears the line when the action fails", async () => {
    const { bar, written, line } = terminalBar();
    const failed = expect(withProgressBar(slow, bar).write({}, {}, {})).rejects.toThrow("full");
    await vi.runAllTimersAsync();
    await failed;
    expect([written.length > 1, line()]).toEqual([true, ""]);
  });

  it("leaves progress to a caller that follows it", async () => {
    const { bar, written } = terminalBar();
    void withProgressBar(slow, bar)
      .execute({}, { onProgress() {} })
      .next();
    await vi.runAllTimersAsync();
    expect(written).toEqual([]);
  });
});
