/** One line of a `.jsonl` file of Spark's answers. */
export interface Case {
  readonly sql: string;
  readonly setup?: boolean;
  readonly schema?: string;
  readonly output?: string;
  readonly ordered?: boolean;
  readonly trim?: boolean;
  readonly error?: string;
}

export type Columns = readonly (readonly [name: string, type: string])[];

const TOLERANCE = 1e-12;
const FLOATING = /(-?\d+\.\d+(?:E-?\d+)?)/;

export function schemaText(columns: Columns): string {
  return `struct<${columns.map(([name, type]) => `${name}:${type}`)}>`;
}

/** The names in Spark's schema, if it has these types. Its names are unquoted and can hold any character. */
export function namesIfTypesMatch(schema: string, columns: Columns): string[] | undefined {
  if (schema === schemaText(columns)) return columns.map(([name]) => name);
  const names: string[] = [];
  let start = "struct<".length;
  for (const [index, [, type]] of columns.entries()) {
    const isLast = index === columns.length - 1;
    const ending = `:${type}${isLast ? ">" : ","}`;
    const end = isLast ? schema.length - ending.length : schema.indexOf(ending, start);
    if (end < start || !schema.startsWith(ending, end)) return undefined;
    names.push(schema.slice(start, end));
    start = end + ending.length;
  }
  return start === schema.length ? names : undefined;
}

/** Spark spells a generated name from its expression, so one that is a plain word is taken to be the query's own. */
export function isGenerated(name: string): boolean {
  return !/^[a-z_]\w*$/i.test(name);
}

export function outputMatches(
  { output = "", ordered, trim }: Case,
  rows: readonly string[],
  columns: Columns,
): boolean {
  const lines = (text: string): string[] => text.split("\n").map((line) => (trim ? line.trim() : line));
  // The end of Spark's text was trimmed after its rows were sorted, which may have shortened the last row.
  const normalize = (all: string[]): string[] =>
    (ordered ? all : all.sort()).join("\n").trimEnd().split("\n");
  const [expected, found] = [normalize(lines(output)), normalize(lines(rows.join("\n")))];
  const same = (first: string[], second: string[]): boolean =>
    first.length === second.length && first.every((line, index) => lineMatches(line, second[index], columns));
  if (same(expected, found)) return true;
  const inOrder = (ordered ? rows : rows.toSorted()).join("\n").trimEnd();
  return same(normalize(lines(output)), normalize(lines(inOrder)));
}

function lineMatches(expected: string, found: string, columns: Columns): boolean {
  if (expected === found) return true;
  const [wanted, cells] = [expected.split("\t"), found.split("\t")];
  if (wanted.length !== cells.length || cells.length > columns.length) return false;
  return cells.every(
    (cell, index) =>
      cell === wanted[index] || (/\bdouble\b/.test(columns[index][1]) && isClose(wanted[index], cell)),
  );
}

function isClose(expected: string, found: string): boolean {
  const [wanted, parts] = [expected.split(FLOATING), found.split(FLOATING)];
  const partMatches = (part: string, index: number): boolean =>
    part === wanted[index] ||
    (index % 2 === 1 && Math.abs(Number(part) / Number(wanted[index]) - 1) <= TOLERANCE);
  return wanted.length === parts.length && parts.every(partMatches);
}
