import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { beforeAll, describe, expect, it } from "vitest";
import { tuples, values } from "../support/results.js";
import { deltaTables } from "../tables/delta/drive.js";
import { metaData, protocol, remove } from "../tables/delta/table.js";
import { VECTOR_FILE, inline, vectorFile, withVector } from "../tables/delta/vectors.js";

const { session, newTable } = deltaTables();
const { root: folder } = newTable();
const answerOf = (name: string, version: number | null) => join(folder, `${name}-${version}.arrow`);

/** The versions that are compared. Null is the latest. */
const VERSIONS = {
  history: [0, 4, 5, 6, null],
  changes: [0, 1, 2, 3, 4, 5, 6, null],
  cleaned: [null],
  parsedStats: [null],
  partitioned: [null],
  byName: [3, null],
  byId: [3, null],
};
const vectors = newTable();
const tableOf = (name: string) => (name === "vectors" ? vectors.root : join(folder, name));

/** deltalake reads deletion vectors and puts them in its checkpoints, but does not make them. */
async function writeVectors() {
  const every = (step: number, from: number, count: number) =>
    Array.from({ length: count }, (_, index) => from + index * step);
  const mixed = [...every(999, 3, 60), ...every(3, 65_536, 20_000), ...every(1, 131_080, 69_000)];
  const { bytes, descriptors } = vectorFile([every(7, 0, 10_000)], [mixed, [2, 3]]);
  vectors.save(VECTOR_FILE, bytes);
  const file = await vectors.file("SELECT * FROM range(200100)", {
    stats: { numRecords: 200_100, tightBounds: false },
  });
  const states = [inline([0, 5, 70_000]), ...descriptors].map((vector) => withVector(file, vector));
  vectors.commit(protocol("deletionVectors"), metaData({ id: "long" }), states[0]);
  vectors.commit(states[1], remove(states[0])).commit(remove(states[1]), states[2]);
}

beforeAll(async () => {
  await writeVectors();
  const jobs = Object.entries({ ...VERSIONS, vectors: [0, 1, 2] }).map(([name, versions]) => ({
    write: name === "vectors" ? "checkpoint" : name,
    table: tableOf(name),
    reads: versions.map((version) => [version, answerOf(name, version)]),
  }));
  const script = fileURLToPath(new URL("delta.py", import.meta.url));
  execFileSync(process.env.INTEROP_PYTHON!, [script], { input: JSON.stringify(jobs), stdio: "pipe" });
}, 300_000);

/** As text, so that microseconds count too. */
const spelled = (rows) =>
  tuples(rows.orderBy("id").selectExpr(...rows.columns.map((name) => `string(\`${name}\`)`)));

describe("a table of deltalake's", () => {
  it.each(Object.entries(VERSIONS))(
    "%s reads as deltalake reads it, at the versions %j",
    async (name, versions) => {
      for (const version of versions) {
        const ours = await session.read.delta(tableOf(name), { version: version ?? undefined });
        const theirs = await session.read.arrow(answerOf(name, version));
        expect(ours.columns.toSorted()).toEqual(theirs.columns.toSorted());
        expect(await spelled(ours), `version ${version}`).toEqual(
          await spelled(theirs.select(...ours.columns)),
        );
      }
    },
  );

  it.each(["history", "parsedStats"])(
    "%s loses no row to pruning, by any of its own values",
    async (name) => {
      const rows = await session.read.delta(tableOf(name));
      const columns = rows.dtypes.filter(([, type]) => !/</.test(type) && type !== "binary");
      for (const [column, type] of columns.slice(1)) {
        const texts = await values(rows.selectExpr(`string(\`${column}\`) AS spelled`).distinct());
        const conditions = texts.flatMap((text) =>
          text === null
            ? [`\`${column}\` IS NULL`, `\`${column}\` IS NOT NULL`]
            : ["=", ">", "<"].map((relation) => `\`${column}\` ${relation} CAST('${text}' AS ${type})`),
        );
        const [expected] = await tuples(
          rows.selectExpr(...conditions.map((condition, at) => `count_if(${condition}) AS c${at}`)),
        );
        for (const [at, condition] of conditions.entries())
          expect(await rows.filter(condition).count(), condition).toBe(expected[at]);
      }
    },
  );

  it("has lost its early versions once it is cleaned up", async () => {
    await expect(session.read.delta(tableOf("cleaned"), { version: 1 })).rejects.toThrow(
      "DELTA_VERSION_NOT_FOUND",
    );
  });
});

it.each([0, 1, 2])(
  "deletion vectors leave the rows that deltalake leaves, at version %i",
  async (version) => {
    expect(existsSync(vectors.log(2, "checkpoint.parquet"))).toBe(true);
    const summary = (rows) => tuples(rows.selectExpr("count(*)", "sum(id)", "sum(id * id)"));
    const theirs = await summary(await session.read.arrow(answerOf("vectors", version)));
    expect(theirs[0][0]).toBeLessThan(200_100);
    expect(await summary(await session.read.delta(vectors.root, { version }))).toEqual(theirs);
  },
);
