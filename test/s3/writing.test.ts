import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createSession, t } from "typed-dataset";
import { expr, sum } from "typed-dataset/functions";
import { afterAll, describe, expect, it, onTestFinished, vi } from "vitest";
import { BUCKET } from "./account.js";
import {
  SLOW_DOWN,
  get,
  isChange,
  isListing,
  isPart,
  keysIn,
  newFolder,
  put,
  refusal,
  unfinishedUploads,
  useProxy,
} from "./bucket.js";

const proxy = await useProxy();
const tempDir = mkdtempSync(join(tmpdir(), "s3-writes-"));
const session = createSession({ workers: 2, tempDir, remote: { retries: 2 } });
/** Fails at the first fault. */
const brittle = createSession({ workers: 1, remote: { retries: 0 } });
afterAll(async () => {
  await Promise.all([session.close(), brittle.close()]);
  rmSync(tempDir, { recursive: true });
});

const schema = t.struct({ id: t.long });
const rows = (from: number, to: number, on = session) =>
  on.range(from, to).withColumn("half", expr("id % 2"));
const wide = (count: number) => session.range(count).withColumn("text", expr("repeat('x', 1000)"));
const partitionBy = ["half"] as const;
const DENIED = refusal(403, "AccessDenied");

/** The sorted ids at a path, or nothing if there is no such path. */
async function ids(path: string, format: "csv" | "json" | "parquet" | "arrow" = "json") {
  try {
    const found = await session.read[format as "json"](path, { schema }).collect();
    return found.map(({ id }) => id).sort((a, b) => a - b);
  } catch (error) {
    if ((error as { code?: string }).code === "PATH_NOT_FOUND") return undefined;
    throw error;
  }
}

const layoutOf = async (folder: string) =>
  (await keysIn(folder)).map((key) => key.replace(/-[\da-f]{16}/, ""));

describe("formats", () => {
  it.each(["csv", "json", "parquet", "arrow"] as const)(
    "%s is written as a file or a folder",
    async (format) => {
      const folder = newFolder();
      await session.range(3).write[format as "json"](`${folder}/one.${format}`);
      await rows(0, 3).coalesce(1).write[format as "json"](`${folder}/many/`, { partitionBy });
      expect(await ids(`${folder}/one.${format}`, format)).toEqual([0, 1, 2]);
      expect(await ids(`${folder}/many`, format)).toEqual([0, 1, 2]);
      const [extension] = /\.\w+$/.exec((await keysIn(folder))[1])!;
      expect(await layoutOf(folder)).toEqual([
        "many/_SUCCESS",
        `many/half=0/part-00000${extension}`,
        `many/half=1/part-00000${extension}`,
        `one.${format}`,
      ]);
    },
  );

  it("excel is written as a file", async () => {
    const path = `${newFolder()}/a.xlsx`;
    await session.range(3).write.excel(path);
    expect(await session.read.excel(path, { schema }).collect()).toEqual([{ id: 0 }, { id: 1 }, { id: 2 }]);
  });

  it("partition values of any text come back", async () => {
    const named = t.struct({ id: t.int, name: t.string });
    const data = ["a b", "a+b", "50%", "a/b", "é#?", ".."].map((name, id) => ({ id, name }));
    const folder = `${newFolder()}/a b+%#é`;
    await session.createDataset(data, named).write.parquet(folder, { partitionBy: ["name"] });
    expect(await session.read.parquet(folder, { schema: named }).orderBy("id").collect()).toEqual(data);
  });

  it("no rows make a finished folder", async () => {
    const folder = newFolder();
    await rows(0, 0).write.json(folder, { partitionBy });
    expect(await keysIn(folder)).toEqual(["_SUCCESS"]);
    expect(await ids(folder)).toEqual([]);
  });
});

describe("modes", () => {
  it.each([
    ["a file", "a.json", {}],
    ["a folder", "a", {}],
    ["partitions", "a", { partitionBy }],
  ])("hold for %s", async (_, name, options) => {
    const path = `${newFolder()}/${name}`;
    await rows(0, 2).write.json(path, { ...options, mode: "append" });
    await expect(rows(2, 4).write.json(path, options)).rejects.toThrow("PATH_ALREADY_EXISTS");
    await rows(2, 4).write.json(path, { ...options, mode: "ignore" });
    await rows(4, 6).write.json(path, { ...options, mode: "append" });
    expect(await ids(path)).toEqual([0, 1, 4, 5]);
    const source = session.read.json(path, { schema: t.struct({ id: t.long, half: t.long }) });
    await source.filter("id = 5").write.json(path, { ...options, mode: "overwrite" });
    expect(await ids(path)).toEqual([5]);
  });

  it("an overwrite removes another tool's files, and nothing beside the folder", async () => {
    const folder = newFolder();
    for (const key of ["t/", "t/half=0/", "t/half=0/a b.json", "t/x/y/z.json", "t2/a.json", "t.json"])
      await put(`${folder}/${key}`, key.endsWith("/") ? "" : '{"id":9}');
    await rows(0, 1).write.json(`${folder}/t`, { partitionBy, mode: "overwrite" });
    const files = (await layoutOf(folder)).filter((key) => !key.endsWith("/"));
    expect(files).toEqual(["t.json", "t/_SUCCESS", "t/half=0/part-00000.json", "t2/a.json"]);
  });

  it("an overwrite leaves a folder a folder, and an object an object", async () => {
    const folder = newFolder();
    await rows(0, 2).write.json(`${folder}/a.json`, { partitionBy });
    await put(`${folder}/b`, '{"id":9}');
    for (const name of ["a.json", "b"])
      await rows(2, 3).write.json(`${folder}/${name}`, { mode: "overwrite" });
    await expect(rows(4, 6).write.json(`${folder}/b`, { partitionBy, mode: "overwrite" })).rejects.toThrow(
      "Delete it first",
    );
    expect(await layoutOf(folder)).toEqual(["a.json/_SUCCESS", "a.json/part-00000.json", "b"]);
    expect(await ids(folder)).toEqual([2, 2]);
  });

  it("what would do harm is refused", async () => {
    const folder = newFolder();
    await rows(0, 2).write.json(folder);
    await expect(rows(0, 2).write.csv(folder, { mode: "append" })).rejects.toThrow("it holds json files");
    await expect(rows(0, 2).write.csv(`s3://${BUCKET}`, { mode: "overwrite" })).rejects.toThrow(
      "whole bucket",
    );
    await expect(rows(0, 2).write.csv(`${folder}/../a`)).rejects.toThrow("INVALID_OPTIONS");
    await expect(rows(0, 2).write.csv("s3://no-such-bucket/a")).rejects.toThrow("bucket does not exist");
  });
});

describe("large files", () => {
  it("go up in parts, through faults, and can be appended to", async () => {
    const path = `${newFolder()}/a.json`;
    const seen = new Set<string>();
    const faults = [SLOW_DOWN, { drop: "request" }, { drop: "answer" }] as const;
    proxy.fault = (request, index) =>
      request.url!.includes("uploadId") && seen.size < seen.add(request.url!).size && faults[index % 3];
    await wide(20_000).write.json(path);
    expect(new Set(proxy.requests.filter(isPart).map(({ url }) => url)).size).toBe(3);
    await wide(2).write.json(path, { mode: "append" });
    const line = (id: number) => `${JSON.stringify({ id, text: "x".repeat(1000) })}\n`;
    const expected = [...Array(20_000).keys(), 0, 1].map(line).join("");
    expect((await get(path)).equals(Buffer.from(expected))).toBe(true);
  });

  it("in many partitions wait on disk, which is cleared", async () => {
    const folder = newFolder();
    let spilled = 0;
    proxy.fault = () => void (spilled = Math.max(spilled, readdirSync(tempDir).length));
    await wide(30_000)
      .withColumn("day", expr("id % 40"))
      .coalesce(1)
      .write.json(folder, { partitionBy: ["day"] });
    expect([spilled > 0, readdirSync(tempDir)]).toEqual([true, []]);
    const back = session.read.json(folder, { schema: t.struct({ id: t.long, day: t.long }) });
    expect(await back.filter("id % 40 = day").agg(sum("id").as("n")).first()).toEqual({ n: 15_000 * 29_999 });
  });

  it.each(["a.json", "a"])("leave no parts of %s after a failure or an abort", async (name) => {
    const folder = newFolder();
    const path = `${folder}/${name}`;
    proxy.fault = ({ url }) => url!.includes("partNumber=2") && DENIED;
    await expect(wide(20_000).coalesce(1).write.json(path)).rejects.toThrow("403 AccessDenied");
    const controller = new AbortController();
    proxy.fault = ({ url }) => void (url!.includes("partNumber=2") && controller.abort());
    const { signal } = controller;
    await expect(wide(20_000).coalesce(1).write.json(path, { signal })).rejects.toThrow("ABORTED");
    expect([await keysIn(folder), await unfinishedUploads(folder)]).toEqual([[], 0]);
  });
});

describe("a commit", () => {
  const OLD = [0, 1, 2, 3];
  const cases = [
    { mode: "error", before: undefined, after: [4, 5] },
    { mode: "append", before: OLD, after: [...OLD, 4, 5] },
    { mode: "overwrite", before: OLD, after: [4, 5] },
  ] as const;

  /** Lets each change of the commit in turn be the first to meet a fault, until the write has no more of them. */
  async function atEachChange(
    { mode, before, after }: (typeof cases)[number],
    fault: (isFirst: boolean) => ReturnType<typeof proxy.fault>,
    check: (path: string, hasFailed: boolean, keysBefore: string[]) => Promise<void>,
  ) {
    const warnings = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
    onTestFinished(() => warnings.mockRestore());
    for (let step = 0, isHit = true; isHit; step++) {
      const path = newFolder();
      if (before) await rows(0, 4).write.json(path, { partitionBy });
      const keysBefore = await keysIn(path);
      let changes = 0;
      isHit = false;
      proxy.fault = (request) => {
        const isFirst = isChange(request) && changes++ === step;
        return (isHit ||= isFirst) && fault(isFirst);
      };
      const error = await rows(4, 6, brittle)
        .write.json(path, { partitionBy, mode })
        .catch((thrown) => thrown);
      proxy.fault = () => undefined;
      const found = await ids(path);
      if (error?.message.includes("either all of the write counts, or none"))
        expect([before, after]).toContainEqual(found);
      else expect(found, `step ${step}`).toEqual(error ? before : after);
      expect((await ids(`${path}/half=1`)) ?? []).toEqual(found?.filter((id) => id % 2) ?? []);
      await check(path, error !== undefined, keysBefore);
      if (!isHit) expect(step).toBeGreaterThan(6);
    }
  }

  it.each(cases)("in the mode $mode is undone for all tools if one request fails", async (write) => {
    for (const fault of write.mode === "overwrite" ? [DENIED, { drop: "answer" } as const] : [DENIED]) {
      await atEachChange(
        write,
        (isFirst) => isFirst && fault,
        async (path, hasFailed, keysBefore) => {
          if (hasFailed) expect(await keysIn(path)).toEqual(keysBefore);
        },
      );
    }
  });

  it.each(cases)(
    "in the mode $mode is all or nothing if the server is lost, and the next writer clears up",
    (write) =>
      atEachChange(
        write,
        (isFirst) => ({ drop: isFirst ? "answer" : "request" }),
        async (path) => {
          const found = (await ids(path)) ?? [];
          const keys = await keysIn(path);
          const stored = async () => {
            const files = (await keysIn(path)).filter((key) => key !== "_SUCCESS");
            const texts = await Promise.all(files.map((key) => get(`${path}/${key}`)));
            return texts.join("").match(/\d+/g)?.map(Number).sort() ?? [];
          };
          // Other tools go by `_SUCCESS`, which is there only beside exactly the files that count.
          if (keys.includes("_SUCCESS") && !keys.some((key) => key.startsWith("_pending")))
            expect(await stored()).toEqual(found);
          await rows(9, 10).write.json(path, { partitionBy, mode: found.length > 0 ? "append" : "error" });
          expect(await stored()).toEqual([...found, 9]);
        },
      ),
  );

  it("of a process that is killed does not count, and does not hold up the next", async () => {
    const path = newFolder();
    await rows(0, 4).write.json(path, { partitionBy });
    const script = `
      import { createSession } from "./src/index.ts";
      await createSession({ workers: 0 }).range(4, 8).selectExpr("id", "id % 2 as half")
        .write.json("${path}", { partitionBy: ["half"], mode: "overwrite" });`;
    const child = spawn(process.execPath, ["--import", "tsx", "--input-type=module", "-e", script], {
      stdio: "inherit",
    });
    let hasShownFiles = false;
    proxy.fault = (request) => {
      hasShownFiles ||= request.url!.includes("/part-");
      return (
        hasShownFiles && request.url!.includes("_pending") && child.kill("SIGKILL") && { drop: "request" }
      );
    };
    expect(await once(child, "exit")).toEqual([null, "SIGKILL"]);
    proxy.fault = () => undefined;
    expect(await keysIn(path)).not.toContain("_SUCCESS");
    expect([await ids(path), await ids(`${path}/*/*.json`)]).toEqual([OLD, OLD]);
    await rows(8, 9).write.json(path, { partitionBy, mode: "overwrite" });
    expect(await layoutOf(path)).toEqual(["_SUCCESS", "half=0/part-00000.json"]);
  });

  it("of another machine is undone once its marker is stale", async () => {
    const path = newFolder();
    const [marker, id] = [`${path.split("/").at(-1)}/_pending-`, "0123456789abcdef"];
    await put(`${path}/_pending-${id}`, JSON.stringify({ state: "pending", writer: { machine: "other" } }));
    await put(`${path}/part-00000-${id}.json`, '{"id":7}');
    let [own, looks] = ["", 0];
    proxy.fault = (request) => {
      if (request.method === "PUT") own ||= /_pending-(\w+)/.exec(request.url!)![1];
      if (!own || !isListing(request) || !request.url!.endsWith(encodeURIComponent(marker)) || ++looks !== 3)
        return undefined;
      const listed = (key: string, minute: number) =>
        `<Contents><Key>${marker}${key}</Key><LastModified>2030-01-01T00:0${minute}:00Z</LastModified></Contents>`;
      const body = `<ListBucketResult><IsTruncated>false</IsTruncated>${listed(id, 0)}${listed(own, 2)}</ListBucketResult>`;
      return { status: 200, body };
    };
    await rows(0, 1).write.json(path);
    expect(looks).toBeGreaterThanOrEqual(3);
    expect(await layoutOf(path)).toEqual(["_SUCCESS", "part-00000.json"]);
  });

  it("is not begun by a writer that may not delete", async () => {
    const path = newFolder();
    await rows(0, 4).write.json(path);
    const files = await keysIn(path);
    proxy.fault = ({ method, url }) => (method === "DELETE" || url!.includes("?delete")) && DENIED;
    await expect(rows(4, 6).write.json(path, { mode: "overwrite" })).rejects.toThrow("s3:DeleteObject");
    expect((await keysIn(path)).filter((key) => !key.startsWith("_pending"))).toEqual(files);
    expect(await ids(path)).toEqual(OLD);
  });
});

describe("writers that race", () => {
  it.each(["a.json", "a"])("for %s have one winner", async (name) => {
    const path = `${newFolder()}/${name}`;
    const results = await Promise.allSettled([0, 1, 2, 3].map((id) => rows(id, id + 1).write.json(path)));
    const outcomes = results.map((result) => (result.status === "fulfilled" ? "won" : result.reason.code));
    expect(outcomes.toSorted()).toEqual([...Array(3).fill("PATH_ALREADY_EXISTS"), "won"]);
    expect(await ids(path)).toEqual([outcomes.indexOf("won")]);
  });

  it("are told apart by the server, when both have seen no file", async () => {
    const path = `${newFolder()}/a.json`;
    await put(path, '{"id":7}');
    proxy.fault = ({ method }) => method === "HEAD" && !proxy.requests.some(isChange) && { status: 404 };
    await expect(rows(0, 1).write.json(path)).rejects.toThrow("PATH_ALREADY_EXISTS");
    expect(await ids(path)).toEqual([7]);
  });

  it("to append all count, and to overwrite do not mix", async () => {
    const path = newFolder();
    const writeAll = (mode: "append" | "overwrite") =>
      Promise.all([0, 2, 4].map((id) => rows(id, id + 2).write.json(path, { partitionBy, mode })));
    await writeAll("append");
    expect(await ids(path)).toEqual([0, 1, 2, 3, 4, 5]);
    await writeAll("overwrite");
    expect([
      [0, 1],
      [2, 3],
      [4, 5],
    ]).toContainEqual(await ids(path));
  });

  it("with a reader show it each append whole or not at all", async () => {
    const path = newFolder();
    const append = (id: number) => rows(id, id + 4).write.json(path, { partitionBy, mode: "append" });
    await append(0);
    const writes = { isDone: false };
    const writing = append(4)
      .then(() => append(8))
      .finally(() => (writes.isDone = true));
    while (!writes.isDone) {
      const [whole, odd] = await Promise.all([ids(path), ids(`${path}/half=1`)]);
      expect([4, 8, 12]).toContain(whole!.length);
      expect([2, 4, 6]).toContain(odd!.length);
    }
    await writing;
    expect(await ids(path)).toHaveLength(12);
  });

  it("need no server with conditional writes", async () => {
    const folder = newFolder();
    proxy.fault = ({ method, headers }) =>
      method === "PUT" &&
      Boolean(headers["if-match"] ?? headers["if-none-match"]) &&
      refusal(501, "NotImplemented");
    for (const name of ["a.json", "b"]) await rows(0, 1).write.json(`${folder}/${name}`);
    expect(await ids(folder)).toEqual([0, 0]);
  });
});
