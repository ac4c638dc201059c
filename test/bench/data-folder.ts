import { existsSync, mkdirSync, renameSync } from "node:fs";
import { join } from "node:path";
import type { DataFolder } from "./contract.js";
import { connectDuckDb, quoted } from "./engines/duckdb.js";
import { BENCH_FOLDER } from "./peers.js";

export const DATA_PATH: string = join(BENCH_FOLDER, "data");

export const ANSWERS_PATH: string = join(DATA_PATH, "answers");

/** The start of the path of a new file for an answer. */
export function answerStem(): string {
  mkdirSync(ANSWERS_PATH, { recursive: true });
  return join(ANSWERS_PATH, crypto.randomUUID());
}

/** The generated files. In a query, `pick(i, seed, n)` is a whole number below `n` that depends only on `i` and `seed`. */
export async function openDataFolder(): Promise<DataFolder> {
  mkdirSync(DATA_PATH, { recursive: true });
  const connection = await connectDuckDb();
  await connection.run("CREATE MACRO pick(i, seed, n) AS (hash(hash(i) // 64 + seed) % n::UBIGINT)::INTEGER");
  const write = async (file: string, query: string): Promise<void> => {
    if (existsSync(join(DATA_PATH, file))) return;
    console.error(`Generating ${file}`);
    const partial = join(DATA_PATH, `partial-${file}`);
    await connection.run(`COPY (${query}) TO ${quoted(partial)}`);
    renameSync(partial, join(DATA_PATH, file));
  };
  return { path: DATA_PATH, write };
}
