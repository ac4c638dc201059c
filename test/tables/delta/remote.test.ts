import { existsSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, it, onTestFinished } from "vitest";
import { createSession } from "../../../src/index.js";
import { sendFile, startServer } from "../../support/http.js";
import { failureOf, values } from "../../support/results.js";
import { deltaTables } from "./drive.js";
import { metaData, protocol, remove } from "./table.js";
import { VECTOR_FILE, vectorFile, withVector } from "./vectors.js";

const { newTable, ids, failure } = deltaTables();
const START = [protocol("deletionVectors"), metaData({ id: "long" })];

/** The table's URL has a query, without which the server gives nothing. */
async function served({ root }, ranges = true) {
  const server = await startServer((request, response) => {
    const { pathname, search } = new URL(request.url!, server.url);
    const path = join(root, decodeURIComponent(pathname.replace("/table", "")));
    if (!ranges) delete request.headers.range;
    sendFile(
      request,
      response,
      search === "?key=secret" && existsSync(path) ? readFileSync(path) : undefined,
    );
  });
  onTestFinished(() => server.close());
  return { root: `${server.url}/table?key=secret` };
}

/** From version 11 on, the rows are 0 and 2. Before, each version has its own number. */
async function history() {
  const table = newTable();
  let file = await table.file("SELECT 0L id");
  const files = [file];
  table.commit(...START, file);
  for (let id = 1; id <= 10; id++) {
    files.push(await table.file(`SELECT ${id}L id`));
    table.commit(remove(file), (file = files[id]));
  }
  const { bytes, descriptors } = vectorFile([[1]]);
  table.save(VECTOR_FILE, bytes);
  const last = await table.file("SELECT * FROM range(3)", { name: "k=a b%2F/é+1.parquet" });
  return { table: table.commit(remove(file), withVector(last, descriptors[0])), files };
}

describe("a table on a web server", () => {
  it.each([true, false])("is read without a listing, with ranges: %s", async (ranges) => {
    const url = await served((await history()).table, ranges);
    expect([await ids(url), await ids(url, { version: 3 })]).toEqual([[0, 2], [3]]);
    expect(await failure(url, { version: 40 })).toContain("Its latest is 11");
  });

  it("is found from _last_checkpoint, and earlier versions from the checkpoints before it", async () => {
    const { table, files } = await history();
    const url = await served(table);
    table.save("_delta_log/_last_checkpoint", '{"version":9,"parts":2}');
    expect(await ids(url)).toEqual([0, 2]);
    await table.checkpoint(4, [...START, files[4]]);
    await table.checkpoint(9, START, [files[9]]);
    for (const version of [0, 1, 2, 3]) rmSync(table.log(version));
    expect([await ids(url), await ids(url, { version: 6 })]).toEqual([[0, 2], [6]]);
    expect(await failure(url, { version: 2 })).toContain("DELTA_VERSION_NOT_FOUND");
    table.save("_delta_log/_last_checkpoint", '{"version":4}');
    expect(await ids(url)).toEqual([0, 2]);
  });

  it("shows a gap or a lost file, and never the URL's query", async () => {
    const { table } = await history();
    const url = await served(table);
    rmSync(table.log(7));
    rmSync(join(table.root, "part-2.parquet"));
    const messages = [
      await failure(url),
      await failure(url, { version: 2 }),
      await failure(await served(newTable())),
    ];
    expect(messages.join("\n")).toMatch(/lacks 0+7.json.*\n.*VACUUM.*\n.*no Delta table/);
    expect(messages.join()).not.toContain("secret");
  });

  it("cannot name a file of this machine", async () => {
    const table = newTable();
    const { add } = await table.file("SELECT 1L id");
    table.commit(...START, { add: { ...add, path: pathToFileURL(join(table.root, add.path)).href } });
    expect(await failure(await served(table))).toContain("which is on this machine");
  });
});

it("reads no file that a log names outside the session's allowedPaths", async () => {
  const [table, other] = [newTable(), newTable()];
  const session = createSession({ allowedPaths: [table.root] });
  onTestFinished(() => session.close());
  const [own, { add }] = [await table.file("SELECT 1L id"), await other.file("SELECT 2L id")];
  const { bytes, descriptors } = vectorFile([[0]]);
  const vector = { ...descriptors[0], storageType: "p", pathOrInlineDv: other.save("vector.bin", bytes) };
  symlinkSync(other.root, join(table.root, "link"), "junction");
  const read = () => values(session.read.delta(table.root, { schema: "id BIGINT" }));
  table.commit(...START, own);
  expect(await read()).toEqual([1]);
  const outside = join(other.root, add.path);
  const paths = [pathToFileURL(outside).href, relative(table.root, outside), `link/${add.path}`];
  for (const action of [...paths.map((path) => ({ add: { ...add, path } })), withVector(own, vector)]) {
    table.commit(action);
    expect((await failureOf(read)).code).toBe("PATH_NOT_ALLOWED");
    table.commit(remove(action));
  }
  expect((await failureOf(() => session.read.delta(other.root))).code).toBe("PATH_NOT_ALLOWED");
});
