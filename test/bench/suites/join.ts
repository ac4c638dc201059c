import type { Case, Suite, Table } from "../contract.js";

const COLUMNS = {
  x: ["id1", "id2", "id3", "id4", "id5", "id6", "v1"],
  small: ["id1", "id4", "v2"],
  medium: ["id1", "id2", "id4", "id5", "v2"],
  big: ["id1", "id2", "id3", "id4", "id5", "id6", "v2"],
};

type Name = keyof typeof COLUMNS;

function table(name: Name): Table {
  const categories = COLUMNS[name].filter((column) => column === "id4" || column === "id5");
  return { file: (rows) => `join-${name}-${rows}.parquet`, categories };
}

function joinCase(name: string, right: Name, key: string, how: "inner" | "left"): Case {
  const others = COLUMNS[right].filter((column) => column !== key);
  const added = others.map((column) => `${right}.${column} AS ${right}_${column}`);
  return {
    name,
    sql: `SELECT x.*, ${added.join(", ")} FROM x ${how} JOIN ${right} ON x.${key} = ${right}.${key}`,
    polars: (_, tables) => tables.x.join(tables[right], { on: key, how }),
  };
}

/** The 5 join questions of the H2O db-benchmark. As in its J1 tables, nine keys in ten are on both sides. */
export const join: Suite = {
  name: "join",
  rows: 10_000_000,
  tables: { x: table("x"), small: table("small"), medium: table("medium"), big: table("big") },
  generate: async (data, rows) => {
    const sizes = [Math.max(10, rows / 1e6), Math.max(10, rows / 1e3), rows];
    const write = (name: Name, count: number, unique: number): Promise<void> => {
      const keys = sizes.map((size, level) => {
        const key = level === unique ? "i" : `pick(i, ${level + count}, ${size})`;
        return `(1 + ${key} + ${name === "x" ? 0 : size / 10})::INTEGER AS id${level + 1}`;
      });
      const texts = sizes.map((_, level) => `'id' || id${level + 1} AS id${level + 4}`);
      const value = `pick(i, ${name.length}, 100000000) / 1e6 AS ${COLUMNS[name].at(-1)}`;
      const all = `SELECT i, ${[...keys, ...texts, value].join(", ")} FROM range(${count}) t(i)`;
      return data.write(
        table(name).file(rows),
        `SELECT ${COLUMNS[name].join(", ")} FROM (${all}) ORDER BY hash(i + ${name.length * rows})`,
      );
    };
    await write("x", rows, 2);
    await write("small", sizes[0], 0);
    await write("medium", sizes[1], 1);
    await write("big", rows, 2);
  },
  cases: () => [
    joinCase("q1 small, inner, on an int", "small", "id1", "inner"),
    joinCase("q2 medium, inner, on an int", "medium", "id2", "inner"),
    joinCase("q3 medium, left, on an int", "medium", "id2", "left"),
    joinCase("q4 medium, inner, on a text", "medium", "id5", "inner"),
    joinCase("q5 big, inner, on an int", "big", "id3", "inner"),
  ],
};
