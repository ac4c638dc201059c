import { readFileSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { mapParallel } from "../../src/io/remote/parallel.js";
import { deltaTables } from "../tables/delta/drive.js";
import { metaData, protocol, remove } from "../tables/delta/table.js";
import { VECTOR_FILE, vectorFile, withVector } from "../tables/delta/vectors.js";
import { newFolder, put, remove as removeKey, useProxy } from "./bucket.js";

const proxy = await useProxy();
const { session, newTable, ids, failure } = deltaTables();
const START = [protocol("deletionVectors"), metaData({ id: "long" })];

async function upload({ root }, url = newFolder()) {
  const names = readdirSync(root, { recursive: true, encoding: "utf8" }).filter((name) =>
    statSync(join(root, name)).isFile(),
  );
  await mapParallel(names, 8, (name) => put(`${url}/${name}`, readFileSync(join(root, name))));
  return { root: url };
}

it("reads a Delta table's versions, with a checkpoint, a deletion vector and Hadoop's URLs", async () => {
  const [table, url] = [newTable(), newFolder()];
  const odd = await table.file("SELECT * FROM range(3)", { name: "k=a b%2F/é+1.parquet" });
  const { add } = await table.file("SELECT 7L id");
  const { bytes, descriptors } = vectorFile([[1]]);
  table.save(VECTOR_FILE, bytes);
  table.commit(...START, odd).commit({ add: { ...add, path: `${url.replace("s3:", "s3a:")}/${add.path}` } });
  await table
    .commit(remove(odd), withVector(odd, descriptors[0]), remove({ add }))
    .checkpoint(0, [...START, odd]);
  const stored = await upload(table, url);
  await removeKey(`${url}/_delta_log/00000000000000000000.json`);
  expect([await ids(stored), await ids({ root: `${url}/` }, { version: 1 })]).toEqual([
    [0, 2],
    [0, 1, 2, 7],
  ]);
  await removeKey(`${url}/${add.path}`);
  expect(await failure(stored, { version: 1 })).toContain("VACUUM");
  expect(await failure({ root: newFolder() })).toContain("PATH_NOT_FOUND");
  expect(await failure({ root: `${url}/ab` })).toContain("It lies in the table");
  await expect(session.read.parquet(url)).rejects.toThrow("read.delta");
});

it("finds the many files of a Delta table by a listing", async () => {
  const table = newTable();
  const { add } = await table.file("SELECT 1L id");
  const copies = Array.from({ length: 40 }, (_, index) => ({
    add: { ...add, path: `copy-${index}.parquet` },
  }));
  for (const copy of copies) table.save(copy.add.path, readFileSync(join(table.root, add.path)));
  expect(await ids(await upload(table.commit(...START, ...copies)))).toHaveLength(40);
  expect(proxy.requests.filter(({ method }) => method === "HEAD")).toEqual([]);
});
