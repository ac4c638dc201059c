import { rmSync } from "node:fs";
import type { Case, Foreign } from "./contract.js";
import { ANSWERS_PATH } from "./data-folder.js";
import { connectDuckDb, quoted } from "./engines/duckdb.js";
import { type SuiteReport, find } from "./report.js";

/*
 * Answers are compared row by row, in DuckDB. Unless the hashes of their whole rows add up to the same, both are sorted
 * by all of their columns.
 */

/** Sums of doubles depend on their order. */
const TOLERANCE = 1e-7;

/** Rows with equal keys may come in any order, and the first ones of a large sort have none. */
const LEADING_ROWS = 1000;

interface Column {
  readonly name: string;
  readonly type: string;
}

const isFloat = ({ type }: Column): boolean => type === "DOUBLE" || type === "FLOAT";
const placesOf = ({ type }: Column): number | undefined =>
  Number(/^DECIMAL\(\d+,(\d+)/.exec(type)?.[1]) || undefined;

/** How far two values may be apart besides their share: a quotient of decimals is rounded, where DuckDB gives a double. */
function slackOf(columns: readonly Column[], tolerance: number | undefined): number | undefined {
  const places = columns.map(placesOf);
  if (!columns.some(isFloat) && places[0] === places[1] && tolerance === undefined) return undefined;
  return Math.max(1e-9, ...places.map((each) => (each === undefined ? 0 : 10 ** -each)));
}

/** What differs between the rows of two files, if anything does. */
export async function differenceOf(
  connection: Foreign,
  paths: readonly string[],
  { orderedBy, tolerance }: Partial<Case> = {},
): Promise<string | undefined> {
  const rowsOf = async (sql: string): Promise<unknown[][]> => (await connection.runAndReadAll(sql)).getRows();
  const sides: { columns: Column[]; rows: number; source: string }[] = [];
  for (const path of paths) {
    const described = await rowsOf(`DESCRIBE FROM ${quoted(path)}`);
    const [[rows]] = await rowsOf(`SELECT count(*) FROM ${quoted(path)}`);
    const columns = described.map(([name, type]) => ({ name: String(name), type: String(type) }));
    sides.push({
      columns,
      rows: Number(rows),
      source: `${quoted(path)} t(${columns.map((_, at) => `c${at}`)})`,
    });
  }
  const [left, right] = sides;
  const shapes = sides.map(({ rows, columns }) => `${rows} rows of ${columns.length} columns`);
  if (shapes[0] !== shapes[1]) return shapes.join(" and ");

  const places = [...left.columns.keys()];
  const slacks = places.map((at) => slackOf([left.columns[at], right.columns[at]], tolerance));
  const value = (at: number): string => {
    const types = sides.map(({ columns }) => columns[at].type);
    if (slacks[at] !== undefined) return `c${at}::DOUBLE`;
    if (types[0] === types[1]) return `c${at}`;
    return `c${at}::${types.every((type) => /INT/.test(type)) ? "HUGEINT" : "VARCHAR"}`;
  };
  const hashes: unknown[] = [];
  for (const { source } of sides)
    hashes.push((await rowsOf(`SELECT sum(hash(hash(${places.map(value)}))) FROM ${source}`))[0][0]);
  const same = (at: number): string =>
    `(a.c${at} IS NOT DISTINCT FROM b.c${at}` +
    (slacks[at] === undefined
      ? ")"
      : ` OR coalesce(abs(a.c${at} - b.c${at}) <= ${slacks[at]} + ${tolerance ?? TOLERANCE} * abs(a.c${at}), false))`);
  const firstUnlike = async (compared: readonly number[], ending: string): Promise<string | undefined> => {
    const [a, b] = sides.map(
      ({ source }) =>
        `(FROM (SELECT ${compared.map((at) => `${value(at)} AS c${at}`)} FROM ${source}) ${ending})`,
    );
    const unlike = `NOT (${compared.map(same).join(" AND ")})`;
    const [row] = await rowsOf(
      `SELECT a::VARCHAR, b::VARCHAR FROM ${a} a POSITIONAL JOIN ${b} b WHERE ${unlike} LIMIT 1`,
    );
    return row?.join(" and ");
  };
  const keys = [
    ...places.filter((at) => slacks[at] === undefined).map((at) => `c${at}`),
    ...places.filter((at) => slacks[at] !== undefined).map((at) => `c${at}::FLOAT`),
  ];
  const ordered = Math.max(
    ...sides.map(({ columns }) => columns.findIndex(({ name }) => name === orderedBy)),
  );
  return (
    (hashes[0] === hashes[1] ? undefined : await firstUnlike(places, `ORDER BY ${keys}`)) ??
    (ordered < 0 ? undefined : await firstUnlike([ordered], `LIMIT ${LEADING_ROWS}`))
  );
}

/** A sentence for each answer that differs from the first contender's. The answers' files are removed. */
export async function disagreements(report: SuiteReport, cases: readonly Case[]): Promise<string[]> {
  const connection = await connectDuckDb();
  const [first, ...others] = Object.keys(report.results).filter((contender) => contender !== "tenth");
  const sentences: string[] = [];
  for (const { name, answer } of report.results[first]?.measurements ?? []) {
    for (const contender of others) {
      const other = find(report, contender, name)?.answer;
      const work = cases.find((each) => each.name === name);
      const difference = answer && other && (await differenceOf(connection, [answer, other], work));
      if (difference)
        sentences.push(`${report.suite}, ${name}: ${first} and ${contender} gave ${difference}`);
    }
  }
  connection.closeSync();
  rmSync(ANSWERS_PATH, { recursive: true, force: true });
  return sentences;
}
