import { CHUNK_ARENA } from "../../../columnar/arena.js";
import { concatBatches } from "../../../columnar/concat.js";
import { gatherBatch } from "../../../columnar/gather.js";
import { batchBytes } from "../../../columnar/memory.js";
import { type Batch, storageOf } from "../../../columnar/vector.js";
import { passingRows } from "../../../columnar/passing-rows.js";
import type { ValueFilter } from "../../../columnar/runtime-filter.js";
import { encodeUtf8 } from "../../../host/index.js";
import type { Value } from "../../../values/value.js";
import { takes, threshold } from "../../../verify/mode.js";
import { FILTERS_KERNELS } from "../../../wasm/binaries/filters.js";
import {
  type Chunk,
  countUp,
  type Emit,
  emitBatch,
  type Operator,
  rowCount,
  type TaskContext,
} from "../../core/operator.js";
import { rangeBuckets } from "./range-buckets.js";
import { keyValues } from "./sort-operators.js";
import { type SortKey, sortRows } from "./sort-rows.js";

/** Gives the first `count` rows of the task in sorted order, or, if it has `overflowed`, several such runs. */
export interface TopKStep {
  readonly kind: "topK";
  readonly keys: readonly SortKey[];
  readonly count: number;
}

/** How many rows too many may be held before they are sorted, besides as many as are wanted. */
const SPARE_ROWS = threshold("topSpareRows", 256, 2);

/** Passes the values that do not sort after `last`, unless no filter can tell them. */
export function upTo({ type, descending, nullsFirst }: SortKey, last: Value): ValueFilter | undefined {
  if (storageOf(type) === "list" || storageOf(type) === "struct" || Number.isNaN(last)) return undefined;
  if (last === null) return nullsFirst ? { keepsNulls: true, values: [] } : undefined;
  const bound =
    typeof last === "string" ? encodeUtf8(last).slice() : last instanceof Uint8Array ? last : Number(last);
  return { keepsNulls: nullsFirst, [descending ? "least" : "greatest"]: bound };
}

/** Keeps the best rows so far, and lets in only rows that may beat the last of them. */
export function topKOperator({ keys, count }: TopKStep, emit: Emit, context: TaskContext): Operator {
  const mostRows = 2 * count + SPARE_ROWS;
  let held: Batch[] = [];
  let [heldRows, heldBytes] = [0, 0];
  let last: { readonly values: readonly Value[]; readonly filter?: ValueFilter } | undefined;
  const trim = (): Batch => {
    const all = concatBatches(held);
    const best = gatherBatch(all, sortRows(all, keys).subarray(0, count));
    held = [best];
    [heldRows, heldBytes] = [best.length, batchBytes(best)];
    return best;
  };
  const offer = (chunk: Chunk, offered: Int32Array): void => {
    let rows = last?.filter ? passingRows(last.filter, chunk.columns[keys[0].column], offered) : offered;
    if (last && rows.length > mostRows) rows = rowsBefore(chunk, rows, keys, last.values);
    if (rows.length === 0) return;
    const entering = gatherBatch(chunk, rows);
    held.push(entering);
    heldRows += entering.length;
    heldBytes += batchBytes(entering);
    if (heldRows < mostRows && heldBytes <= context.workingBytes) return;
    const best = trim();
    if (best.length === count) {
      const values = keyValues(best, keys, count - 1);
      last = { values, filter: keys.length > 0 ? upTo(keys[0], values[0]) : undefined };
    }
    if (heldBytes <= context.workingBytes / 2) return;
    [held, heldRows, heldBytes, context.overflowed] = [[], 0, 0, true];
    emitBatch(best, emit, context);
  };
  let seen = 0;
  return {
    push: (chunk) => {
      if (count === 0) return;
      const rows = leadingRows(chunk, keys[0], count, last?.filter);
      // Each run of rows is some times as long as all before it, which have given it a bound that few rows pass.
      for (let start = 0, end; start < rows.length; seen += end - start, start = end) {
        end = Math.min(rows.length, start + Math.max(mostRows, 7 * seen));
        offer(chunk, rows.subarray(start, end));
      }
    },
    endTask: () => held.length > 0 && emitBatch(trim(), emit, context),
  };
}

/** Leaves out rows that `count` others of the chunk beat, if the first key is a number: in whatever order they come. */
function leadingRows(chunk: Chunk, key: SortKey | undefined, count: number, known?: ValueFilter): Int32Array {
  const all = (): Int32Array => chunk.selection ?? countUp(chunk.length, CHUNK_ARENA.memory);
  const vector = key && chunk.columns[key.column];
  if (vector?.kind !== "fixed" || rowCount(chunk) <= count || !takes("leadingRows")) return all();
  const rows = known ? passingRows(known, vector, chunk.selection) : all();
  if (rows.length <= count) return rows;
  const { values, nulls } = vector;
  const heap = CHUNK_ARENA.take(Float64Array, count);
  const sign = key!.descending ? -1 : 1;
  const width = values.BYTES_PER_ELEMENT;
  const bound = FILTERS_KERNELS.kthNumber(
    values,
    width,
    nulls,
    key!.nullsFirst,
    rows,
    rows.length,
    sign,
    heap,
    count,
  );
  return Number.isFinite(bound) ? passingRows(upTo(key!, bound)!, vector, rows) : rows;
}

/** Those of the rows that sort strictly before `last`. */
function rowsBefore(
  chunk: Chunk,
  rows: Int32Array,
  keys: readonly SortKey[],
  last: readonly Value[],
): Int32Array {
  const columns = keys.map(({ column }) => chunk.columns[column]);
  const candidates = gatherBatch({ length: chunk.length, columns }, rows, CHUNK_ARENA.memory);
  const buckets = rangeBuckets(
    keys.map((key, column) => ({ ...key, column })),
    [last],
  )(candidates);
  const before = CHUNK_ARENA.take(Int32Array, rows.length);
  return before.subarray(0, FILTERS_KERNELS.keepWhereZero(rows, buckets, rows.length, before));
}
