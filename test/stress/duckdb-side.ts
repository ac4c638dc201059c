import { linkSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { connectDuckDb, quoted } from "../bench/engines/duckdb.js";
import { COLUMNS, EVENTS_PER_CUSTOMER, FILES, type StressCase } from "./cases.js";

/** The CSV files of each view. */
export type Inputs = Record<keyof typeof COLUMNS, readonly string[]>;

/** The number of rows, and a sum of their hashes. */
export type Digest = readonly [rows: bigint, hashes: bigint];

/** Makes the input with DuckDB, and has it give the answers to compare with. */
export async function openDuckDbSide(folder: string, events: number) {
  const connection = await connectDuckDb();
  await connection.run(`SET temp_directory = ${quoted(join(folder, "duckdb"))}; SET memory_limit = '3GB'`);
  const customers = Math.ceil(events / EVENTS_PER_CUSTOMER);
  const eventFile = (index: number): string => join(folder, "input", `events-${index}.csv`);
  const customerFile = join(folder, "input", "customers.csv");

  const generate = async (): Promise<void> => {
    mkdirSync(join(folder, "input"));
    const perFile = Math.ceil(events / FILES);
    for (let file = 0; file < FILES; file++) {
      const rows = `SELECT range AS id, (hash(range, 1) % ${customers})::BIGINT AS customer,
          'v' || hex(hash(hash(range, 2) % ${events})) AS visit, (hash(range, 3) % 1000000)::INT AS amount,
          repeat(hex(hash(range, 4)) || ' ', 10) AS note
        FROM range(${file * perFile}, ${(file + 1) * perFile})`;
      await connection.run(`COPY (${rows}) TO ${quoted(eventFile(file))}`);
      for (let again = 1; again < 10; again++) linkSync(eventFile(file), eventFile(again * FILES + file));
    }
    const rows = `SELECT range AS customer, repeat(hex(hash(range, 8)), 6) AS name,
        (hash(range, 10) % 5000)::INT AS credit FROM range(${customers})`;
    await connection.run(`COPY (${rows}) TO ${quoted(customerFile)}`);
  };

  const inputsOf = (files: number): Inputs => ({
    events: Array.from({ length: files }, (_, index) => eventFile(index)),
    customers: [customerFile],
  });

  /** Values are hashed as text or as BIGINT, since the engines give a sum different types. */
  const digestOf = async (relation: string): Promise<Digest> => {
    const described: unknown[][] = (await connection.runAndReadAll(`DESCRIBE ${relation}`)).getRows();
    const values = described.map(
      ([name, type]) => `"${String(name)}"${type === "VARCHAR" ? "" : "::BIGINT"}`,
    );
    const sql = `SELECT count(*), coalesce(sum(hash(${values.join(", ")})), 0) FROM (${relation})`;
    return (await connection.runAndReadAll(sql)).getRows()[0];
  };

  const expected = async ({ sql, files }: StressCase): Promise<Digest> => {
    for (const [view, paths] of Object.entries(inputsOf(Math.min(files, FILES)))) {
      const columns = COLUMNS[view as keyof Inputs]
        .split(", ")
        .map((column) => column.split(" ").map(quoted).join(": "));
      const options = `header = true, auto_detect = false, columns = {${columns.join(", ")}}`;
      await connection.run(
        `CREATE OR REPLACE VIEW ${view} AS FROM read_csv([${paths.map(quoted).join()}], ${options})`,
      );
    }
    const [rows, hashes] = await digestOf(sql);
    const repeats = BigInt(Math.ceil(files / FILES));
    return [rows * repeats, hashes * repeats];
  };

  const found = (output: string): Promise<Digest> => digestOf(`FROM ${quoted(output)}`);

  /** The rows of a file that do not come after the row before them. */
  const misplaced = async (output: string, keys: readonly string[]): Promise<bigint> => {
    const earlier = keys.map((key) => `lag(${key}) OVER ()`);
    const sql = `SELECT count(*) FROM (FROM ${quoted(output)} QUALIFY (${keys.join()}) <= (${earlier.join()})
      AND ${earlier[0]} IS NOT NULL)`;
    return (await connection.runAndReadAll(sql)).getRows()[0][0];
  };

  return { generate, inputsOf, expected, found, misplaced, close: (): void => connection.closeSync() };
}
