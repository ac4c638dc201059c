import type { Measurements, OperatorProfile } from "../backend/measurements.js";
import { printable } from "../schema/describe-value.js";
import { bytesText, countText, durationText } from "./units.js";

/** An operator with its place in the plan. */
export interface OutlineEntry {
  readonly index: number;
  readonly operator: OperatorProfile;
  /** The operator's label, safe to print. */
  readonly label: string;
  /** How many operators stand between it and the result. */
  readonly depth: number;
  /** The branches that lead to it, as text. Only an operator with several inputs indents them. */
  readonly branches: string;
}

/** The operators from the result down to the sources, each before its inputs. */
export function outlineOf({ operators }: Measurements): OutlineEntry[] {
  const entries: OutlineEntry[] = [];
  const seen = new Set<number>();
  const pending = operators.length > 0 ? [{ index: 0, depth: 0, branches: "", below: "" }] : [];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { index, depth, branches, below } = next;
    if (seen.has(index)) continue;
    seen.add(index);
    const operator = operators[index];
    entries.push({ index, operator, label: printable(operator.label), depth, branches });
    const { inputs } = operator;
    for (let at = inputs.length - 1; at >= 0; at--) {
      const [own, rest] =
        inputs.length === 1 ? ["", ""] : at < inputs.length - 1 ? [":- ", ":  "] : ["+- ", "   "];
      pending.push({ index: inputs[at], depth: depth + 1, branches: below + own, below: below + rest });
    }
  }
  return entries;
}

export const FIGURE_NAMES = ["rows", "time", "memory", "spill"] as const;

/** An operator's figures, in the order of `FIGURE_NAMES`. */
export function figuresOf({ rows, milliseconds, memoryBytes, spilledBytes }: OperatorProfile): string[] {
  return [countText(rows), durationText(milliseconds), bytesText(memoryBytes), bytesText(spilledBytes)];
}

/** The threads that ran tasks, the calling thread (0) first. */
export function threadsOf({ tasks }: Measurements): number[] {
  return [...new Set(tasks.map(({ thread }) => thread))].sort((left, right) => left - right);
}

export function summaryOf(measurements: Measurements): string {
  const { milliseconds, operators, tasks } = measurements;
  const counted = (count: number, noun: string): string =>
    `${countText(count)} ${noun}${count === 1 ? "" : "s"}`;
  const work = `${counted(tasks.length, "task")} on ${counted(threadsOf(measurements).length, "thread")}`;
  return `${counted(operators[0]?.rows ?? 0, "row")} in ${durationText(milliseconds)}, by ${work}`;
}
