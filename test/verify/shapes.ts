import { join } from "node:path";
import { beforeAll, expect, it } from "vitest";
import { fixture } from "../formats/parquet/files.js";
import { inFixedOrder, tuples } from "../support/results.js";
import { TestTable, metaData, protocol } from "../tables/delta/table.js";
import { underEachSetting } from "./settings.js";

/** Shapes that random plans seldom have. Keys change their form part of the way through, as real ones do. */
const FACTS = `SELECT id, int(id % 60) AS dim, id % 2 = 1 AS odd, IF(id % 11 = 0, NULL, concat('Text ', id)) AS text,
  IF(id BETWEEN 70 AND 90, NULL, id % 5) AS sparse, IF(id BETWEEN 200 AND 210, id / 7, id % 4) AS mixed,
  IF(id BETWEEN 130 AND 135, 4611686018427387904 + id, id % 3) AS wide,
  binary(concat('bytes ', id * 37 % 1009)) AS bytes FROM range(600)`;

const QUERIES = [
  "SELECT d.id, total FROM dims d JOIN (SELECT dim, sum(id) total FROM facts GROUP BY dim) f ON d.id = f.dim WHERE d.name = 'name 7'",
  "SELECT f.id, a.name, b.name other FROM facts f JOIN dims a ON f.dim = a.id JOIN dims b ON f.sparse = b.id WHERE b.id < 2",
  "SELECT * FROM facts QUALIFY rank() OVER (PARTITION BY sparse ORDER BY dim DESC) <= 2",
  "SELECT id, max(text) OVER (PARTITION BY sparse) most FROM facts",
  "SELECT upper(text) loud, substr(text, 2, 6) part FROM facts WHERE dim < 50",
  `SELECT id, json_tuple(concat('{"a": "', text, '", "b": ', mixed, IF(odd, '}', ', "a": 1e3}')), 'a', 'b', 'c') FROM facts`,
  "SELECT id, posexplode_outer(IF(odd, split(text, '1'), filter(array(text), t -> dim < 9))) FROM facts",
  `SELECT transform(a, (e, i) -> e * dim + i) t, filter(a, e -> e > sparse) f, exists(a, e -> e = 1 OR 6 DIV (e - 1) > 4) e,
    forall(a, e -> e < 30) every FROM (SELECT *, IF(id % 13 = 0, NULL, slice(array(1, dim, sparse), 1, dim % 4)) a FROM facts)`,
  "SELECT odd, NOT odd even FROM facts",
  "SELECT id FROM facts a WHERE EXISTS (SELECT 1 FROM facts b WHERE a.odd = b.odd AND b.id > 3 * a.id)",
  "SELECT id, text FROM stored WHERE id BETWEEN 310 AND 320",
  "SELECT * FROM stored WHERE sparse = 3 AND dim < 40 AND text LIKE '%1%'",
  "SELECT odd, max(text) t, sum(wide) w FROM stored WHERE (sparse IS NULL OR sparse = 1) AND mixed < dim GROUP BY odd",
  "SELECT s.id, s.bytes FROM stored s JOIN dims d ON s.dim = d.id WHERE d.name = 'name 7' AND s.wide <> 2",
  "SELECT count(*) n, count(sparse) c, min(wide) lo, max(wide) hi, max(dim) d FROM groups",
  ...["id", "dim", "text", "wide", "sparse", "bytes"].flatMap((key) => [
    `SELECT a.id, b.id other FROM groups a JOIN (SELECT * FROM facts WHERE id IN (77, 131, 134, 420)) b ON a.${key} <=> b.${key}`,
    `SELECT ${key}, n FROM (SELECT ${key}, count(*) n FROM groups GROUP BY 1) LEFT SEMI JOIN (SELECT * FROM facts WHERE id % 19 = 0) USING (${key})`,
    `SELECT * FROM groups WHERE dim <> 3 ORDER BY ${key} DESC, id LIMIT 7`,
    `SELECT id FROM groups ORDER BY ${key}, id LIMIT 3`,
  ]),
  "SELECT a.id, b.text FROM groups a LEFT JOIN groups b ON a.id = b.id AND b.odd JOIN dims ON a.id = dims.id WHERE name LIKE '%7'",
  "SELECT * FROM indexed WHERE id BETWEEN 1490 AND 1510 OR id = 11999",
  "SELECT id, late FROM indexed WHERE (key = 51 AND id < 6000) OR late = 'late 117'",
  "SELECT count(*) n FROM indexed WHERE name IN ('name 31', 'name 33')",
  "SELECT id FROM lake LEFT SEMI JOIN dims USING (id)",
  "SELECT id FROM lake WHERE id BETWEEN 110 AND 120",
  ...["sparse", "mixed", "wide", "sparse, mixed, wide"].flatMap((keys) => [
    `SELECT ${keys}, count(*) n FROM facts GROUP BY ALL`,
    `SELECT a.id, count(*) n FROM facts a JOIN facts b USING (${keys}) WHERE b.id % 10 = 0 GROUP BY ALL`,
  ]),
  ...["min", "max", "first", "last", "collect_list"].map(
    (name) =>
      `SELECT a.sparse, ${name}(b.bytes) kept, ${name}(array(b.bytes)) nested FROM facts a JOIN facts b ON a.id = 599 - b.id GROUP BY 1`,
  ),
  "SELECT id, size(collect_set(sparse) OVER w) n, mode(dim) OVER w m, min(text) OVER w t FROM facts WINDOW w AS (ORDER BY id ROWS 9 PRECEDING)",
  "SELECT odd, count(DISTINCT dim) a, count(DISTINCT text) b, sum(DISTINCT sparse) c, max(id) d FROM facts GROUP BY odd",
  ...["", "GROUP BY sparse", "GROUP BY dim"].map(
    (grouping) =>
      `SELECT sum(wide * 1000000000000000000BD) s, avg(wide * 1.5) a, min(-wide) l, max(mixed) m, bit_xor(wide) x, max_by(text, wide + id * 4) t,
        min_by(id, text) FILTER (WHERE odd) i, count(text, sparse) n, median(sparse) h FROM facts ${grouping}`,
  ),
  ...["ROLLUP(sparse, odd, text)", "CUBE(sparse, odd)", "GROUPING SETS ((odd), (odd), (sparse), ())"].flatMap(
    (sets) =>
      ["id >= 0", "id * id = 2"].map(
        (kept) =>
          `SELECT sparse, odd, grouping_id() g, count(*) n, max(text) t, avg(dim * 1.0) a FROM facts WHERE ${kept} GROUP BY ${sets}
            UNION ALL SELECT NULL, NULL, -1, 0, NULL, NULL`,
      ),
  ),
  "SELECT dim, avg((150 - id) * 0.01) a, try_sum(IF(dim < 12, 4611686018427387904, wide)) s, percentile(mixed, 0.3) p, round(stddev(nullif(id, dim) % 2), 9) d FROM facts WHERE id < 150 GROUP BY dim",
  "SELECT a.id, b.name FROM facts a LEFT JOIN dims b ON a.dim = b.id AND a.sparse > 2",
  "WITH t AS (SELECT dim, sparse, sum(id) total FROM facts GROUP BY ALL) SELECT a.dim, a.total, b.total other FROM t a JOIN t b USING (dim) WHERE a.sparse = 1 AND b.sparse > 0",
  "WITH t AS (SELECT s.id, name, odd FROM stored s JOIN dims d ON s.dim = d.id) SELECT max(id) m FROM t WHERE name = 'name 3' GROUP BY odd UNION ALL SELECT count(*) FROM t WHERE name = 'name 4'",
  "SELECT (SELECT count(*) FROM stored WHERE dim < 9) a, (SELECT max(text) FROM stored WHERE dim > 50) b, (SELECT sum(id) FROM stored WHERE dim > 99) c",
  "SELECT f.id, d.name FROM facts f LEFT JOIN dims d ON f.sparse + 58 = d.id AND f.dim = d.id WHERE d.id IS NULL",
  "SELECT dim FROM facts UNION SELECT id FROM dims UNION SELECT sparse FROM facts EXCEPT SELECT 7 EXCEPT SELECT 8",
  "SELECT a.id, b.id other FROM facts a FULL JOIN dims b ON a.id BETWEEN 9 * b.id AND 10 * b.id OR a.text = b.name",
  "SELECT id FROM dims a ANTI JOIN facts b ON a.name < b.text AND a.id > b.sparse",
  "SELECT a.id, b.name FROM facts a JOIN dims b ON a.id + 3 > b.id * 9 AND abs(a.id - b.id) < 20",
  "SELECT d.name, odd, count(sparse) n, sum(f.dim) a, sum(CAST(f.dim AS DECIMAL(12, 2))) FILTER (WHERE f.id > 400) b, max(text) t FROM facts f JOIN (SELECT id, substr(name, 1, 6) name FROM dims) d ON f.sparse + 0 = d.id OR f.dim = d.id GROUP BY ALL",
  "SELECT d.name, count(*) n, min(f.id) least FROM facts f JOIN dims d ON f.dim = d.id GROUP BY ALL",
  "SELECT dim, odd FROM facts INTERSECT SELECT dim, odd FROM facts WHERE id > 10",
  "SELECT id FROM facts WHERE odd OR (dim, sparse) NOT IN (SELECT dim, sparse FROM facts WHERE id < 80)",
];

export function itRunsRareShapes(session, folder) {
  beforeAll(async () => {
    const facts = session.sql(FACTS).cache();
    facts.createTempView("facts");
    session.sql("SELECT int(id) id, concat('name ', id) name FROM range(60)").cache().createTempView("dims");
    await facts.repartition(1).write.parquet(join(folder, "stored.parquet"));
    (await session.read.parquet(join(folder, "stored.parquet"))).createTempView("stored");
    const groups = join(folder, "groups.parquet");
    for (let id = 0; id < 600; id += 100)
      await facts.filter(`id BETWEEN ${id} AND ${id + 99}`).write.parquet(groups, { mode: "append" });
    (await session.read.parquet(groups)).createTempView("groups");
    (await session.read.parquet(fixture("indexed.parquet"))).createTempView("indexed");
    const lake = new TestTable(session, join(folder, "lake")).commit(protocol(), metaData({ id: "long" }));
    for (const id of [0, 100]) {
      const stats = { minValues: { id }, maxValues: { id: id + 99 } };
      lake.commit(await lake.file(`SELECT * FROM range(${id}, ${id + 100})`, { stats }));
    }
    (await session.read.delta(lake.root)).createTempView("lake");
  });

  it.each([...QUERIES.entries()])(
    "query %i gives the same rows however fast paths are set: %s",
    async (seed, sql) => {
      const results = new Map();
      await underEachSetting(
        seed,
        async (words) => void results.set(words, inFixedOrder(await tuples(session.sql(sql)))),
      );
      const general = results.get("small,-all");
      expect(general.length).toBeGreaterThan(0);
      for (const [words, rows] of results) expect(rows, words).toEqual(general);
    },
  );
}
