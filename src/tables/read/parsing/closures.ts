import { findViolations } from "../../../columnar/check.js";
import { concatVectors, shareVector } from "../../../columnar/concat.js";
import type { Vector } from "../../../columnar/vector.js";
import type { Fault } from "../../../formats/format.js";
import type { FileScan } from "../../contract.js";
import { checkedFields } from "../file-read.js";
import type { FileSplit } from "../plan-scan.js";
import { storedBatches } from "../stored-batches.js";
import type { Closures } from "./bind-scan.js";
import { SplitParser, parsingRead } from "./split-parser.js";

/*
 * A closure cannot go to a worker, and the place of a record cannot come back from one. So the calling thread reads
 * the closures' own columns of a split first, and the worker joins the results to the other columns by position.
 */

/** What the closures have made of all the rows of a split. Plain data. */
export interface ClosureResults {
  readonly rows: number;
  readonly vectors: ReadonlyMap<string, Vector>;
  /** Those of the columns in `vectors`, in row order. */
  readonly faults: readonly Fault[];
  /** Those of the refinements, in row order. */
  readonly refusals: readonly Fault[];
}

export async function runClosures(
  scan: FileScan,
  { parsers, refinements }: Closures,
  split: FileSplit,
  signal: AbortSignal,
): Promise<FileSplit> {
  const parsing = scan.parsing!;
  const own = parsing.parsers.filter(({ step }) => !step);
  const made = own.flatMap(({ outputs }) => outputs.map(({ name }) => name));
  const names = new Set([...made, ...refinements.flatMap(({ columns }) => columns)]);
  const fields = checkedFields(scan).filter(({ name }) => names.has(name));
  const needed = parsers.filter(({ outputs }) => outputs.some(({ name }) => names.has(name)));
  const parser = new SplitParser(scan, needed, fields);
  const read = parsingRead(scan, split, parser.inputs);
  const ownInputs = new Set<unknown>(own.flatMap(({ inputs }) => inputs.map(({ field }) => field.name)));
  const isOwn = (fault: Fault): boolean =>
    !fault.spoilsRecord && (fault.voidsRow !== undefined || ownInputs.has(fault.column));

  const parts = new Map(made.map((name): [string, Vector[]] => [name, []]));
  const [faults, refusals]: Fault[][] = [[], []];
  let rows = 0;
  for await (const [stored] of storedBatches(scan.source, split, read, parser.inputs)) {
    signal.throwIfAborted();
    const parsed = parser.parse(stored);
    const moved = (fault: Fault): Fault => ({ ...fault, row: rows + fault.row });
    fields.forEach(({ name }, index) => parts.get(name)?.push(parsed.batch.columns[index]));
    for (const fault of parsed.faults ?? []) if (isOwn(fault)) faults.push(moved(fault));
    const constraints = { rules: scan.source.constraints.rules, refinements };
    for (const found of refinements.length > 0 ? findViolations(parsed.batch, fields, constraints, true) : [])
      if (found.basis) refusals.push(moved(found));
    rows += parsed.batch.length;
  }
  const vectors = new Map(
    rows === 0 ? [] : [...parts].map(([name, some]) => [name, shareVector(concatVectors(some))]),
  );
  faults.sort((left, right) => left.row - right.row);
  return { ...split, closureResults: { rows, vectors, faults, refusals } };
}
