import { isRecord } from "../columnar/rows/from-js.js";
import { inferFields, rowsToBatches } from "../columnar/rows/index.js";
import { rowAtIndex } from "../columnar/rows/mismatch.js";
import { rowSnapshot, untypedSnapshot } from "../columnar/rows/snapshot.js";
import type { Batch } from "../columnar/vector.js";
import { DatasetError } from "../errors/dataset-error.js";
import type { UnresolvedPlan } from "../plan/unresolved-plan.js";
import { NO_CONSTRAINTS } from "../schema/constraints.js";
import { describeValue } from "../schema/describe-value.js";
import { threshold } from "../verify/mode.js";
import { invalidArgument } from "./arguments.js";
import type { ResolvedSchema } from "./schema-builder.js";

type Rows = Iterable<unknown> | AsyncIterable<unknown>;

const MOST_STREAMED_ROWS = threshold("streamedRows", 16_384, 16);

function hasMethod(value: unknown, key: symbol): boolean {
  return typeof value === "object" && typeof (value as Record<symbol, unknown> | null)?.[key] === "function";
}

/** The plan of `createDataset`. An iterable is copied now; anything asynchronous is read by each action. */
export function rowsPlan(rows: unknown, schema: ResolvedSchema | undefined): UnresolvedPlan {
  if (hasMethod(rows, Symbol.iterator)) {
    const all = Array.isArray(rows)
      ? rows
      : Array.from(rows as Iterable<unknown>, schema ? rowSnapshot(schema.fields) : untypedSnapshot());
    const records = schema === undefined && holdsBareValues(all) ? all.map((value) => ({ value })) : all;
    const { fields, constraints } = schema ?? { fields: inferFields(records), constraints: NO_CONSTRAINTS };
    return {
      kind: "source",
      fields,
      source: { kind: "local", batches: rowsToBatches(records, fields, constraints), checked: constraints },
    };
  }
  if (typeof rows !== "function" && !hasMethod(rows, Symbol.asyncIterator)) {
    throw invalidArgument("createDataset", "rows as an array, an iterable or a stream", rows);
  }
  if (schema === undefined)
    throw invalidArgument("createDataset", "a schema for rows that come later", schema);
  const open = typeof rows === "function" ? (rows as () => Rows) : onlyOnce(rows as Rows);
  return {
    kind: "source",
    fields: schema.fields,
    source: {
      kind: "stream",
      open: () => streamBatches(open, schema),
      unchecked: () => rowGroups(open, schema),
      checked: schema.constraints,
    },
  };
}

/** Whether the items are values such as numbers, which become one column, rather than rows. */
function holdsBareValues(items: readonly unknown[]): boolean {
  const first = items.find((item) => item !== null && item !== undefined);
  return !isRecord(first) && !Array.isArray(first);
}

/** A stream that has been read gives no rows again, which must not pass for an empty result. */
function onlyOnce(rows: Rows): () => Rows {
  let isUsed = false;
  return () => {
    if (isUsed) {
      throw new DatasetError(
        "STREAM_ALREADY_READ",
        "The rows of this Dataset come from a stream that has been read. " +
          "Give createDataset a function that opens the stream, or call cache() before the first action.",
      );
    }
    isUsed = true;
    return rows;
  };
}

async function* streamBatches(open: () => Rows, schema: ResolvedSchema): AsyncGenerator<Batch> {
  let done = 0;
  for await (const rows of rowGroups(open, schema)) {
    yield* rowsToBatches(rows, schema.fields, schema.constraints, (index) => rowAtIndex(done + index));
    done += rows.length;
  }
}

/** Groups start at one row and double, so that `take` on a slow stream waits for few rows that it does not need. */
async function* rowGroups(open: () => Rows, { fields }: ResolvedSchema): AsyncGenerator<unknown[]> {
  let pending: unknown[] = [];
  let done = 0;
  const snapshot = rowSnapshot(fields);
  const flush = (): unknown[] => {
    const rows = pending;
    done += rows.length;
    pending = [];
    return rows;
  };
  try {
    for await (const row of open()) {
      if (pending.push(snapshot(row)) >= Math.min(done, MOST_STREAMED_ROWS)) yield flush();
    }
  } catch (cause) {
    if (cause instanceof DatasetError) throw cause;
    const reason = cause instanceof Error ? cause.message : describeValue(cause);
    throw new DatasetError(
      "FAILED_READ_STREAM",
      `The stream failed after ${done + pending.length} rows: ${reason}`,
      { cause },
    );
  }
  yield flush();
}
