import { inspect } from "node:util";
import { col, createSession } from "typed-dataset";
import { describe, expect, it } from "vitest";
import { profileOf } from "../../src/profile/profile.js";
import { bytesText, durationText } from "../../src/profile/units.js";

const operator = (label, inputs, figures = {}) => ({
  label,
  inputs,
  rows: 0,
  milliseconds: 0,
  memoryBytes: 0,
  spilledBytes: 0,
  ...figures,
});

const joined = profileOf({
  milliseconds: 2000,
  operators: [
    operator("Join", [1, 3], { rows: 1, milliseconds: 1234, memoryBytes: 2048, spilledBytes: 3 * 2 ** 30 }),
    operator("Filter", [2], { rows: 1000, milliseconds: 12.34 }),
    operator("Scan left", [], { rows: 1_234_567 }),
    operator("Scan right", []),
  ],
  tasks: [
    { thread: 7, operator: 0, start: 500, end: 1500 },
    { thread: 0, operator: 1, start: 0, end: 400 },
    { thread: 0, operator: 3, start: 100, end: 500 },
  ],
});

describe("a profile", () => {
  it("prints a line for each operator, under its reader", () => {
    expect(inspect(joined).split("\n")).toEqual([
      "1 row in 2.00 s, by 3 tasks on 2 threads",
      "     rows     time    memory     spill  operator",
      "        1   1.23 s  2.00 KiB  3.00 GiB  Join",
      "    1,000  12.3 ms       0 B       0 B  :- Filter",
      "1,234,567  0.00 ms       0 B       0 B  :  Scan left",
      "        0  0.00 ms       0 B       0 B  +- Scan right",
    ]);
  });

  it("draws each task in its thread's lane, and counts overlapping time once", () => {
    const page = joined.toHTML();
    expect(page).toMatch(/Calling thread.*left:0%;width:20%.*left:5%;width:20%.*>25% busy/);
    expect(page).toMatch(/Worker 1.*left:25%;width:50%.*>50% busy/);
    expect(page.match(/<path /g)).toHaveLength(3);
  });

  it("keeps names and values as text, and loads nothing", async () => {
    const name = `"'><img src=x onerror=alert(1)>\x1b[2J`;
    const rows = createSession({ workers: 0 }).createDataset([{ [name]: "</style><script>" }]);
    const profile = await rows.filter(rows.col(name).eq("</style><script>")).profile();
    expect(profile.operators[0].rows).toBe(1);
    expect(profile.toHTML()).toContain("&#60;img src=x");
    expect(profile.toHTML()).not.toMatch(/<img|<script|<link|https?:|url\(/);
    expect(profile.toHTML() + String(profile)).not.toContain("\x1b");
  });

  it("presents a plan of thousands of steps, and a run of no time", () => {
    const operators = Array.from({ length: 5000 }, (_, at) => operator("Step", at < 4999 ? [at + 1] : []));
    const profile = profileOf({ milliseconds: 0, operators, tasks: [] });
    expect(String(profile).split("\n")).toHaveLength(5002);
    expect(profile.toHTML()).not.toMatch(/NaN|Infinity|undefined/);
  });

  it("rounds figures to three digits", () => {
    expect([9.996, 99.96, 999.6].map(durationText)).toEqual(["10.0 ms", "100 ms", "1.00 s"]);
    expect([0, 1023, 1024, 1.5 * 2 ** 20].map(bytesText)).toEqual(["0 B", "1023 B", "1.00 KiB", "1.50 MiB"]);
  });
});

it("console.log shows a Dataset's schema without reading a row", () => {
  const rows = () => expect.unreachable();
  const dataset = createSession().createDataset(rows, "id INT NOT NULL, name STRING").filter(col("id").gt(1));
  expect(inspect(dataset)).toBe("Dataset [id: int, name: string | null]");
});
