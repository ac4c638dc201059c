import type { FormatHost } from "../../formats/contract.js";
import type { ColumnGuess, FileEstimate } from "../../formats/format.js";
import { inputOf } from "../../formats/input.js";
import { FORMATS } from "../../formats/registry.js";
import { spreadSample } from "../../formats/spread-sample.js";
import type { FileSource } from "../../plan/source.js";
import type { ColumnStatistics, TableStatistics } from "../contract.js";
import type { ListedFile } from "../listing/list-files.js";

const SAMPLED_FILES = 4;
/** A run of rows that has this many for each of its values is taken to have met nearly all that the column has. */
const SATURATING_REPEATS = 32;

/** What a few of the files state of themselves, scaled to all. Nothing, if their format states nothing. */
export async function sampleFiles(
  { format, fields }: FileSource,
  files: readonly ListedFile[],
  host: FormatHost,
): Promise<TableStatistics | undefined> {
  const { estimate } = await FORMATS[format].reader();
  if (!estimate || files.length === 0) return undefined;
  const sample = spreadSample(files, SAMPLED_FILES);
  const estimates = await Promise.all(sample.map((file) => estimate(inputOf(file), fields)));
  host.signal.throwIfAborted();
  const bytes = sum(files.map(({ size }) => size));
  const rows = Math.round(
    (sum(estimates.map((each) => each.rows)) * bytes) / sum(sample.map(({ size }) => size)),
  );
  const known = new Map<number, ColumnStatistics>();
  const column = (position: number): ColumnStatistics => {
    if (!known.has(position)) {
      const guesses = estimates.flatMap((each: FileEstimate) => each.column(fields[position]));
      known.set(position, combined(guesses, rows));
    }
    return known.get(position)!;
  };
  return { bytes, rows, column };
}

function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}

function combined(guesses: readonly ColumnGuess[], rows: number): ColumnStatistics {
  const [ranges, shares, counts] = [
    guesses.flatMap(({ range }) => (range ? [range] : [])),
    guesses.flatMap(({ nullShare }) => nullShare ?? []),
    guesses.flatMap(({ distinct }) => distinct ?? []),
  ];
  const isKnown = ({ length }: readonly unknown[]): boolean => length > 0 && length === guesses.length;
  const [least, greatest] = [
    Math.min(...ranges.map(([low]) => low)),
    Math.max(...ranges.map(([, high]) => high)),
  ];
  const seen = sum(guesses.map((guess) => guess.rows));
  const isSaturated = sum(counts) * SATURATING_REPEATS <= seen;
  // Runs of sorted whole numbers are saturated too, but each has others.
  const most = Math.max(...counts);
  const saturated = isKnown(ranges) && isSorted(guesses) ? Math.ceil((sum(counts) * rows) / seen) : most;
  return {
    range: isKnown(ranges) ? [least, greatest] : undefined,
    nullShare: isKnown(shares) ? sum(shares) / shares.length : undefined,
    distinct: isKnown(counts)
      ? isSaturated
        ? saturated
        : Math.ceil((sum(counts) * rows) / seen)
      : undefined,
  };
}

function isSorted(guesses: readonly ColumnGuess[]): boolean {
  const [first, last] = [guesses[0].range!, guesses.at(-1)!.range!];
  return first[1] < last[0] || last[1] < first[0];
}
