import { concatVectors } from "../../columnar/concat.js";
import { allocateUninitialised } from "../../columnar/memory.js";
import { nullVector } from "../../columnar/null-vector.js";
import type { Vector } from "../../columnar/vector.js";
import { counted, takes, tries } from "../../verify/mode.js";
import { DECODE_KERNELS } from "../../wasm/binaries/decode.js";
import { type ParseError, alwaysFits, convertColumn } from "../columnar/conversion.js";
import { passingRows } from "../../columnar/passing-rows.js";
import { type RowFilter, type RowFilters, Selectivity } from "../row-filter.js";
import type { RuntimeFilter } from "../../columnar/runtime-filter.js";
import { type PageDictionary, keepCodes, lookUp } from "./decode/dictionary.js";
import type { FileColumn, LazyBatch } from "./lazy-batch.js";

const NO_ROWS = new Int32Array(0);

/** Decoding and testing a value takes about as long as expanding this many bytes of a page. */
const VALUE_COST_BYTES = 2;

/** A filter on the columns of one file. */
interface Test {
  readonly filter: RowFilter;
  readonly positions: readonly number[];
  readonly selectivity: Selectivity;
  /** Whether a null passes, once that is known. */
  keepsNulls?: boolean;
  /** Which entries of the last dictionary pass. Nothing if one of them is at fault. */
  entries?: { readonly dictionary: PageDictionary; readonly passes?: Uint8Array };
}

function asRowFilter(filter: RuntimeFilter): RowFilter {
  const { column, keys, least, greatest } = filter;
  return {
    key: [column, least, greatest, keys?.bits.length].join(),
    columns: [column],
    select: ({ length, columns }, memory) =>
      passingRows(filter, columns[0], null, allocateUninitialised(Int32Array, length, memory)),
  };
}

/** Gives what drops rows of each batch of a file, decoding only the columns that it takes to do so. */
export function batchFilter(
  columns: readonly FileColumn[],
  { filters, ruled, isSound }: RowFilters,
  runtimeFilters: readonly RuntimeFilter[] = [],
): (batch: LazyBatch) => Promise<void> {
  const positions = new Map(columns.map(({ field }, position) => [field.name, position]));
  const tests = [...filters, ...runtimeFilters.map(asRowFilter)]
    .filter((filter) => filter.columns.every((name) => positions.has(name)))
    .map((filter): Test => ({
      filter,
      positions: filter.columns.map((name) => positions.get(name)!),
      selectivity: Selectivity.of(filter),
    }));
  // A bad value is found whether or not its row would be dropped, so these are decoded for all rows.
  const doubtful = [...columns.keys()].filter((position) => {
    const { field, stored } = columns[position];
    if (ruled.has(field.name) || (!field.nullable && (stored?.node.nullable ?? true))) return true;
    return stored !== undefined && !(stored.node.kind === "leaf" && alwaysFits(stored.node.type, field.type));
  });
  return async (batch) => {
    const due = tests.filter(({ selectivity }) => tries("scanFilter", selectivity.isDue()));
    if (due.length === 0) return;
    for (const position of doubtful)
      if (!isSound(columns[position].field, await batch.vector(position))) return;
    const costOfDrop = ({ positions: read, selectivity }: Test): number =>
      read.reduce((sum, position) => sum + VALUE_COST_BYTES + batch.columns[position].rowBytes, 0) /
      (1.01 - selectivity.kept);
    for (const test of due.sort((left, right) => costOfDrop(left) - costOfDrop(right))) {
      if (batch.length === 0 || batch.faults.length > 0) return;
      if (!(await applyToCodes(test, batch))) await apply(test, batch);
    }
  };
}

function pays({ selectivity }: Test, kept: number, batch: LazyBatch): boolean {
  return takes("scanFilter", selectivity.record(kept, batch.length));
}

async function apply(test: Test, batch: LazyBatch): Promise<void> {
  const columns: Vector[] = [];
  for (const position of test.positions) columns.push(await batch.vector(position));
  if (batch.faults.length > 0) return;
  const kept = test.filter.select({ length: batch.length, columns }, batch.memory);
  if (pays(test, kept?.length ?? batch.length, batch) && kept) batch.narrow(kept);
}

/** Evaluates a filter of one column on its dictionary, and looks up only the rows that pass. Gives whether it could. */
async function applyToCodes(test: Test, batch: LazyBatch): Promise<boolean> {
  if (test.positions.length > 1 || !tries("scanDictionaryFilter")) return false;
  const [position] = test.positions;
  const column = batch.columns[position];
  const dictionary = await batch.dictionary(
    position,
    tries("scanDictionaryFilter", false) ? Infinity : 2 * batch.length,
  );
  if (dictionary === undefined) return false;
  test.keepsNulls ??=
    column.stored!.node.nullable &&
    test.filter.select({ length: 1, columns: [nullVector(column.field.type, 1)] })?.length !== 0;
  if (test.keepsNulls) return false;
  if (test.entries?.dictionary !== dictionary)
    test.entries = { dictionary, passes: passingEntries(test.filter, column, dictionary) };
  const { passes } = test.entries;
  if (counted("scanDictionaryFilter", passes) === undefined) return false;
  if (!passes!.includes(1)) {
    if (pays(test, 0, batch)) batch.narrow(NO_ROWS);
    return true;
  }
  const { memory } = batch;
  const pieces = await batch.codes(position);
  const { rows, kept } = keepCodes(pieces, passes!, memory);
  const narrows = pays(test, rows.length, batch);
  if (narrows) batch.narrow(rows);
  const vectors = (narrows ? [kept] : pieces).map((codes) => lookUp(dictionary, codes, memory));
  batch.provide(position, concatVectors(vectors, vectors.length > 1 ? memory : undefined));
  return true;
}

function passingEntries(
  filter: RowFilter,
  { field, stored }: FileColumn,
  { entries }: PageDictionary,
): Uint8Array | undefined {
  const faults: ParseError[] = [];
  const values = convertColumn(stored!.convert, entries, field.name, faults);
  if (faults.length > 0) return undefined;
  const kept = filter.select({ length: entries.length, columns: [values] });
  const passes = new Uint8Array(entries.length);
  if (kept) DECODE_KERNELS.flagRows(kept, kept.length, passes, passes.length);
  return kept ? passes : passes.fill(1);
}
