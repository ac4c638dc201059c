import { createSession } from "typed-dataset";
import { expect, it } from "vitest";
import { TPCH_QUERIES } from "../optimizer/tpch-queries.js";
import { TPCH_TABLES } from "../optimizer/tpch-tables.js";
import { loadTpcds } from "../support/tpcds.js";
import { typeProject } from "./project.js";
import { disagreement, emptyCatalog, judge } from "./statements/judge.js";

const project = typeProject();
const session = createSession({ workers: 0 });

/** What is wrong with each query that is refused, has an `unknown`, or has a type that its schema does not fit. */
async function faultsOf(tables: Record<string, string>, queries: readonly string[]): Promise<string[]> {
  const catalog = emptyCatalog(session, tables);
  const verdicts = await judge(
    project,
    "7",
    queries.map((sql) => ({ catalog, sql })),
  );
  return verdicts.flatMap((verdict, index) => {
    const fault = verdict.thrown ?? disagreement(verdict) ?? verdict.failed.decided;
    return fault ? [`q${index + 1}: ${fault}`] : [];
  });
}

it("each of the 22 queries of TPC-H has a row type with no unknown, which admits its schema", async () => {
  const tables = Object.entries(TPCH_TABLES).map(([name, { ddl }]) => [name, ddl]);
  expect(TPCH_QUERIES).toHaveLength(22);
  expect(await faultsOf(Object.fromEntries(tables), TPCH_QUERIES)).toEqual([]);
});

it("so has each of the 99 of TPC-DS", async () => {
  const { tables, queries } = loadTpcds();
  expect(queries).toHaveLength(99);
  expect(
    await faultsOf(
      tables,
      queries.map(({ sql }) => sql),
    ),
  ).toEqual([]);
});
