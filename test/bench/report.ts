import type { Measurement, SuiteResult } from "./contract.js";
import { geometricMean } from "./statistics.js";

/** One suite's results, by contender. */
export interface SuiteReport {
  readonly suite: string;
  readonly rows?: number;
  readonly results: Readonly<Record<string, SuiteResult>>;
}

export function find({ results }: SuiteReport, contender: string, name: string): Measurement | undefined {
  return results[contender]?.measurements.find((measurement) => measurement.name === name);
}

type Time = (contender: string) => number;

const fastest = (time: Time, ...contenders: string[]): number =>
  Math.min(...contenders.map((name) => time(name) || Infinity));

/** Each is NaN or 0 where a contender is missing. */
const RATIOS: Readonly<Record<string, (time: Time) => number>> = {
  "÷ faster peer": (time) => time("ours") / fastest(time, "polars", "duckdb"),
  "÷ categorical": (time) => time("ours") / fastest(time, "polars-categorical", "duckdb-enum"),
  "arquero ÷": (time) => time("arquero") / time("ours"),
  "1 worker ÷": (time) => time("one-worker") / time("ours"),
  "http ÷ local": (time) => time("http") / time("local"),
  "÷ tenth": (time) => time("ours") / time("tenth"),
};

const figure = (value: number, digits: number): string => (value > 0 ? value.toFixed(digits) : "");
const milliseconds = (value: number): string => figure(value, value < 1 ? 2 : value < 10 ? 1 : 0);

/** A Markdown table of medians in milliseconds, their ratios, and peak memory. */
export function formatReport(report: SuiteReport): string {
  const contenders = Object.keys(report.results);
  const names = report.results[contenders[0]].measurements.map(({ name }) => name);
  const timeOf =
    (name: string): Time =>
    (contender) =>
      find(report, contender, name)?.milliseconds ?? NaN;
  const columns = contenders.map((contender) => [
    contender,
    ...names.map((name) => milliseconds(timeOf(name)(contender))),
    "",
    figure(report.results[contender].peakBytes / 2 ** 20, 0),
  ]);
  for (const [title, ratio] of Object.entries(RATIOS)) {
    const values = names.map((name) => ratio(timeOf(name)));
    const known = values.filter((value) => value > 0);
    if (known.length > 0)
      columns.push([title, ...[...values, geometricMean(known)].map((value) => figure(value, 2)), ""]);
  }
  const blocked = names.map((name) => find(report, "ours", name)?.blockedMilliseconds ?? 0);
  if (blocked.some(Boolean))
    columns.push(["loop blocked", ...blocked.map((value) => figure(value, 0)), "", ""]);
  return markdownTable([
    [
      report.suite + (report.rows ? `, ${report.rows.toLocaleString("en")} rows` : ""),
      ...names,
      "geometric mean",
      "peak MiB",
    ],
    ...columns,
  ]);
}

function markdownTable(columns: readonly (readonly string[])[]): string {
  const padded = columns.map(([title, ...cells], index) => {
    const width = Math.max(3, title.length, ...cells.map((cell) => cell.length));
    const rule = index === 0 ? "-".repeat(width) : `${"-".repeat(width - 1)}:`;
    return [title, rule, ...cells].map((cell) => (index === 0 ? cell.padEnd(width) : cell.padStart(width)));
  });
  return padded[0].map((_, row) => `| ${padded.map((cells) => cells[row]).join(" | ")} |`).join("\n");
}
