import { col, type Session } from "typed-dataset";
import { openSession } from "../../src/api/session-open.js";
import { createLocalBackend, type LocalOptions } from "../../src/engine/local-backend.js";
import { columnTypeOf } from "../../src/api/column-type.js";
import { isNumeric } from "../../src/schema/data-type.js";
import { typeName } from "../../src/schema/type-name.js";
import { type PlanOptions, randomPlan } from "./plans.js";
import { loosened } from "./sources.js";
import type { Builder, Table } from "./table.js";
import { holds, keyOf, type Row, type Value } from "./values.js";

/** Sizes under which a few dozen rows are split, shuffled and sent to workers. */
export const TINY_SIZES = { partRows: 24, smallRows: 8, partitionRows: 60 };

/** A session in UTC with tiny sizes, unless the options say otherwise. */
export function referenceSession(options: Partial<LocalOptions> = {}): Session {
  return openSession(createLocalBackend({ timeZone: "UTC", sizes: TINY_SIZES, ...options }), "UTC");
}

/** `count` seeds from `first`, or those that `TYPED_DATASET_SEED` (the first) and `TYPED_DATASET_SEEDS` (how many) choose. */
export function seeds(count: number, first = 0): number[] {
  const { TYPED_DATASET_SEED: start, TYPED_DATASET_SEEDS: many } = process.env;
  const length = Number(many ?? (start === undefined ? count : 1));
  return Array.from({ length }, (_, index) => Number(start ?? first) + index);
}

function textsOf(table: Table, rows: readonly Row[]): string[] {
  const texts = rows.map((row) =>
    table.columns.map(({ name, type }) => keyOf(type, row[name], table.signedZeros)).join(" | "),
  );
  return table.ordered ? texts : texts.sort();
}

/** Numbers are read in the exact view of their type, whichever view the query gives them. */
function exactly(dataset: Value, { columns }: Table): Value {
  return dataset.select(
    columns.map(({ name, type }) =>
      holds(type, isNumeric)
        ? col(name)
            .cast(columnTypeOf({ type: loosened(type), nullable: true }))
            .as(name)
        : name,
    ),
  );
}

async function differenceOf(builder: Builder, table: Table): Promise<string | undefined> {
  const dataset = builder.dataset(table);
  const columns = table.columns.map(({ name, type }) => [name, typeName(type)]).join("; ");
  if (dataset.dtypes.join("; ") !== columns)
    return `expected ${columns}\nreceived ${dataset.dtypes.join("; ")}`;
  const rows: Row[] = await exactly(dataset, table).collect();
  for (const { name, nullable } of dataset.schema.fields) {
    if (!nullable && rows.some((row) => row[name] === null))
      return `${name} is declared not null, but holds null`;
  }
  const [expected, received] = [table.rows, rows].map((each) => textsOf(table, each));
  const at = (expected.length > received.length ? expected : received).findIndex(
    (_, index) => expected[index] !== received[index],
  );
  if (at < 0) return undefined;
  const excerpt = (texts: string[]): string =>
    `${texts.length} rows:\n  ${texts
      .slice(at, at + 3)
      .map((text) => text.slice(0, 400))
      .join("\n  ")}`;
  const where = `row ${at}${table.ordered ? "" : " in sorted order"}`;
  return `from ${where}, of ${columns}\nexpected ${excerpt(expected)}\nreceived ${excerpt(received)}`;
}

function sourcesOf(table: Table): Set<Table> {
  return new Set(
    table.inputs.length === 0 ? [table] : table.inputs.flatMap((input) => [...sourcesOf(input)]),
  );
}

/** How the session's answer differs from the reference's, or the error that it gave. */
export async function faultOf(session: Session, table: Table): Promise<string | undefined> {
  const built = new Map<Table, Value>();
  const builder: Builder = {
    session,
    dataset: (one) => built.get(one) ?? built.set(one, one.build(builder)).get(one),
  };
  try {
    for (const source of sourcesOf(table)) await source.prepare?.(session);
    return await differenceOf(builder, table);
  } catch (error) {
    const { stack, cause } = error as Error;
    return `${stack}${cause instanceof Error ? `\ncaused by ${cause.stack}` : ""}`;
  } finally {
    for (const dataset of built.values()) dataset.unpersist();
  }
}

/** The report of the smallest part of a failing query that fails by itself. */
async function smallestFailure(session: Session, table: Table, fault: string): Promise<string> {
  for (const input of table.inputs) {
    const earlier = await faultOf(session, input);
    if (earlier) return smallestFailure(session, input, earlier);
  }
  return `${table.text}\n${fault}`;
}

/** Throws, with the query and the first rows that differ, unless each session gives the reference's answer. */
export async function checkSeed(
  sessions: Session | Readonly<Record<string, Session>>,
  seed: number,
  options?: PlanOptions,
): Promise<void> {
  const table = randomPlan(seed, options);
  const named = typeof sessions.sql === "function" ? { "the session": sessions as Session } : sessions;
  for (const [name, session] of Object.entries(named)) {
    const fault = await faultOf(session, table);
    if (fault)
      throw new Error(
        `TYPED_DATASET_SEED=${seed} on ${name}:\n${await smallestFailure(session, table, fault)}`,
      );
  }
}
