import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { inspect } from "node:util";
import { gzipSync } from "node:zlib";
import { createSession, t } from "typed-dataset";
import { expr, sum } from "typed-dataset/functions";
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from "vitest";
import { mapParallel } from "../../src/io/remote/parallel.js";
import { BUCKET, OWNER, READER, useTestAccount } from "./account.js";
import {
  ENDPOINT,
  SLOW_DOWN,
  get,
  isListing,
  isRange,
  newFolder,
  put,
  refusal,
  remove,
  useProxy,
} from "./bucket.js";

const proxy = await useProxy();
const session = createSession({ workers: 2, remote: { retries: 3 } });
afterAll(() => session.close());

const schema = t.struct({ id: t.int });
const ids = async (path: string) =>
  (await session.read.csv(path, { schema, header: true }).collect()).map(({ id }) => id);
const failureOf = (action: Promise<unknown>) =>
  action.then(
    () => expect.unreachable(),
    (error) => error,
  );

/** Large enough to be read on the workers. */
const ROWS = 1_500_000;
const large = `${newFolder()}/large.parquet`;
const total = async (path = large) =>
  (await session.read
    .parquet(path, { schema: t.struct({ id: t.long }) })
    .agg(sum("id").as("n"))
    .first())!.n;
const TOTAL = (ROWS * (ROWS - 1)) / 2;

beforeAll(async () => {
  useTestAccount(ENDPOINT);
  await session.range(ROWS).withColumn("text", expr("md5(cast(id as string))")).write.parquet(large);
});

describe("keys", () => {
  it("are taken as they stand, in paths and in listings", async () => {
    const folder = newFolder();
    const names = ["a b", "b+c", "c%20d", "d%", "e#f", "f?g=1", "gé日本😀", "h&i<'\">", "i[1]*", "j@k:l"];
    for (const [id, name] of names.entries()) await put(`${folder}/${name}.csv`, `id\n${id}\n`);
    for (const [id, name] of names.entries()) expect(await ids(`${folder}/${name}.csv`)).toEqual([id]);
    expect(await ids(folder)).toEqual([...names.keys()]);
    expect(await ids(`${folder}/*.csv`)).toEqual([...names.keys()]);
  });

  it("make folders, without markers, hidden files or the keys beside them", async () => {
    const folder = newFolder();
    for (const marker of ["t/", "t/empty/", "t/a_$folder$", "t/_SUCCESS"])
      await put(`${folder}/${marker}`, "");
    for (const [id, key] of ["t/a/1.csv", "t/b.csv", "t/_temporary/c.csv", "t2/d.csv", "t.csv"].entries())
      await put(`${folder}/${key}`, `id\n${id}\n`);
    expect(await ids(`${folder}/t`)).toEqual([0, 1]);
    expect(await ids(`${folder}/t/`)).toEqual([0, 1]);
    expect(await ids(`${folder}/t/empty`)).toEqual([]);
    expect(await ids(`${folder}/{t,t2}/*.csv`)).toEqual([1, 3]);
    expect(await ids(`${folder}/t/**/*.csv`)).toEqual([0, 1]);
    expect(await ids(`${folder}/t`.replace("s3:", "s3a:"))).toEqual([0, 1]);
  });

  it("that are both an object and a prefix lose no rows", async () => {
    const folder = newFolder();
    await put(`${folder}/a`, "id\n1\n");
    await put(`${folder}/b`, "id\n2\n");
    // SeaweedFS keeps keys in folders, and cannot list such a pair.
    const contents = ["a", "a/b"].map(
      (key) =>
        `<Contents><Key>${folder.split("/").at(-1)}/${key}</Key><Size>5</Size><ETag>"1"</ETag></Contents>`,
    );
    const body = `<ListBucketResult><IsTruncated>false</IsTruncated>${contents.join("")}</ListBucketResult>`;
    proxy.fault = (request) =>
      isListing(request) && !request.url!.includes("_pending") && { status: 200, body };
    expect(await ids(`${folder}/a`)).toEqual([1]);
    await expect(ids(folder)).rejects.toThrow(/\/a: it is both an object and the folder of others/);
  });

  it("are listed in pages, with no request for each file or partition", async () => {
    const folder = newFolder();
    const chunks: Uint8Array[] = [];
    for await (const chunk of session.createDataset([{ id: 7 }], schema).toStream("parquet"))
      chunks.push(chunk);
    const days = Array.from({ length: 1100 }, (_, day) => day);
    await mapParallel(days, 16, (day) => put(`${folder}/day=${day}/0.parquet`, Buffer.concat(chunks)));
    const table = session.read.parquet(folder, { schema: t.struct({ id: t.int, day: t.int }) });
    expect(await table.filter("day in (0, 999)").collect()).toEqual([
      { id: 7, day: 0 },
      { id: 7, day: 999 },
    ]);
    expect(proxy.requests.some(({ url }) => url!.includes("continuation-token"))).toBe(true);
    expect(proxy.requests.length).toBeLessThan(50);
  });
});

it("a Delta table is read by its log, and is not taken for plain Parquet", async () => {
  const folder = newFolder();
  const adds = [];
  for (const [id, name] of ["old.parquet", "a b+%.parquet"].entries()) {
    await session.createDataset([{ id }], schema).write.parquet(`${folder}/${name}`);
    const { length: size } = await get(`${folder}/${name}`);
    adds.push({
      add: { path: encodeURI(name), partitionValues: {}, size, modificationTime: 0, dataChange: true },
    });
  }
  const fields = [{ name: "id", type: "integer", nullable: true, metadata: {} }];
  const schemaString = JSON.stringify({ type: "struct", fields });
  const metaData = {
    id: "1",
    format: { provider: "parquet" },
    schemaString,
    partitionColumns: [],
    configuration: {},
  };
  const commits = [
    [{ protocol: { minReaderVersion: 1, minWriterVersion: 2 } }, { metaData }, adds[0]],
    [{ remove: { path: "old.parquet", dataChange: true } }, adds[1]],
  ];
  for (const [version, actions] of commits.entries()) {
    const lines = actions.map((action) => JSON.stringify(action));
    await put(`${folder}/_delta_log/${`${version}`.padStart(20, "0")}.json`, lines.join("\n"));
  }
  expect(await session.read.delta(folder, { schema }).collect()).toEqual([{ id: 1 }]);
  expect(await session.read.delta(folder, { schema, version: 0 }).collect()).toEqual([{ id: 0 }]);
  for (const path of [folder, `${folder}/a*`])
    await expect(session.read.parquet(path, { schema }).count()).rejects.toThrow("table of Delta Lake");
});

describe("ranges", () => {
  it("fetch only the Parquet columns that are needed", async () => {
    expect(await total()).toBe(TOTAL);
    const lengths = proxy.requests.filter(isRange).map(({ headers }) => {
      const [first, last] = headers.range!.slice("bytes=".length).split("-").map(Number);
      return last - first;
    });
    expect(lengths.reduce((a, b) => a + b)).toBeLessThan(ROWS * 12);
  });

  it("give the stored bytes of an object with a Content-Encoding", async () => {
    const path = `${newFolder()}/a.csv.gz`;
    await put(path, gzipSync("id\n4\n"), { ContentEncoding: "gzip" });
    // SeaweedFS would unpack it for a client that does not say this.
    proxy.fault = ({ headers }) => void (headers["accept-encoding"] = "gzip");
    expect(await ids(path)).toEqual([4]);
  });

  it.each([
    ["has changed", (path: string) => put(path, "id\n2\n")],
    ["was removed", remove],
  ])("fail if the object %s", async (how, change) => {
    const path = `${newFolder()}/a.csv`;
    await put(path, "id\n1\n");
    let isChanged = false;
    proxy.fault = (request) => {
      if (!isRange(request) || isChanged) return undefined;
      void change(path).then(() => (isChanged = true));
      return { ...SLOW_DOWN, headers: { "retry-after": "1" } };
    };
    await expect(ids(path)).rejects.toThrow(new RegExp(`it (${how}|has changed) since the query began`));
  });

  it("go by Content-Range, whatever the status", async () => {
    const path = `${newFolder()}/a.csv`;
    await put(path, "id\n1\n");
    proxy.fault = (request) => {
      if (!isRange(request)) return undefined;
      if (request.headers.range === "bytes=0-4") return { cutAfter: 3 };
      return { status: 200, headers: { "content-range": "bytes 3-4/5", "content-length": "2" }, body: "1\n" };
    };
    expect(await ids(path)).toEqual([1]);
  });

  it("fail if a server that ignores If-Match sends another version", async () => {
    const path = `${newFolder()}/a.csv`;
    await put(path, "id\n1\n");
    const headers = { etag: '"other"', "content-range": "bytes 0-4/5" };
    proxy.fault = (request) => isRange(request) && { status: 206, headers, body: "id\n2\n" };
    await expect(ids(path)).rejects.toThrow("it has changed since the query began");
  });
});

describe("faults", () => {
  it.each([SLOW_DOWN, { cutAfter: 40 }, { drop: "request" }, { drop: "answer" }] as const)(
    "that pass are retried: %j",
    async (fault) => {
      const seen = new Set<string>();
      proxy.fault = ({ method, url, headers }) => {
        const request = `${method} ${url} ${headers.range?.split("-")[1]}`;
        return seen.size < seen.add(request).size && fault;
      };
      expect(await total(large.replace("/large.parquet", ""))).toBe(TOTAL);
    },
  );

  it.each([
    ["a listing", isListing],
    ["a range", isRange],
  ])("that last in %s end the query after a few tries", async (_, isHit) => {
    const folder = newFolder();
    await put(`${folder}/a.csv`, "id\n1\n");
    proxy.fault = (request) => isHit(request) && SLOW_DOWN;
    await expect(ids(folder)).rejects.toThrow("the server answered 503 SlowDown, in the last of 4 tries");
  });

  it("of silence end by the timeout, or at once by an abort", async () => {
    const impatient = createSession({ workers: 1, remote: { retries: 0, timeout: 200 } });
    onTestFinished(() => impatient.close());
    const folder = newFolder();
    await put(`${folder}/a.csv`, "id\n1\n");
    proxy.fault = (request) => isListing(request) && { stallAfter: 10 };
    await expect(impatient.read.csv(folder, { schema }).count()).rejects.toThrow("FAILED_READ_FILE");
    const signal = AbortSignal.timeout(100);
    await expect(session.read.csv(folder, { schema }).count({ signal })).rejects.toThrow("ABORTED");
  });
});

describe("errors", () => {
  it("say what is missing", async () => {
    await expect(ids("s3://no-such-bucket/a.csv")).rejects.toThrow(/PATH_NOT_FOUND.*bucket does not exist/);
    await expect(ids(`s3://${BUCKET}/none.csv`)).rejects.toThrow(/PATH_NOT_FOUND.*none.csv does not exist/);
    await expect(ids(`s3://${BUCKET}/none/*.csv`)).rejects.toThrow(/PATH_NOT_FOUND.*No file matches/);
    await expect(ids("s3://localhost:9000/a/b.csv")).rejects.toThrow("goes in AWS_ENDPOINT_URL");
    delete process.env.AWS_ACCESS_KEY_ID;
    await expect(total()).rejects.toThrow("the AWS SDK got no credentials");
    process.env.AWS_ENDPOINT_URL = "not a URL";
    await expect(total()).rejects.toThrow(/INVALID_OPTIONS.*AWS_ENDPOINT_URL/);
  });

  it("tell wrong credentials from missing permissions", async () => {
    useTestAccount(proxy.url, { ...OWNER, secretAccessKey: "wrong" });
    await expect(total()).rejects.toThrow("403 SignatureDoesNotMatch. The credentials are wrong");
    useTestAccount(proxy.url, READER);
    expect(await total()).toBe(TOTAL);
    await expect(session.range(1).write.csv(newFolder())).rejects.toThrow(
      /TASK_WRITE_FAILED.*403 AccessDenied.*s3:PutObject/,
    );
  });

  it("show no secret that the server repeats, and follow no redirect", async () => {
    const echo = `<Message>${OWNER.accessKeyId}</Message><AWSAccessKeyId>${OWNER.accessKeyId}</AWSAccessKeyId>`;
    const answers = [
      refusal(403, "InvalidToken", echo),
      { status: 307, headers: { location: ENDPOINT + "/tests/ready" } },
    ];
    for (const answer of answers) {
      for (const isHit of [() => true, isRange]) {
        proxy.fault = (request) => isHit(request) && answer;
        const shown = inspect(await failureOf(total()), { depth: null, showHidden: true });
        expect(shown).toContain(`the server answered ${answer.status}`);
        expect(shown).not.toContain("test-owner");
      }
    }
  });

  it.each(["hunter2", "hun/ter2"])("show no password %s of a URL, nor do plans", async (password) => {
    const table = session.read.csv(`s3://me:${password}@${BUCKET}/a.csv`, { schema });
    const actions = [table.collect(), session.range(1).write.csv(`s3://me:${password}@${BUCKET}/a`)];
    for (const error of await Promise.all(actions.map(failureOf))) {
      const shown = inspect(error);
      expect(shown).toContain("holds no credentials");
      expect(shown).not.toContain("ter2");
    }
    const printed = vi.spyOn(console, "log").mockImplementation(() => {});
    onTestFinished(() => printed.mockRestore());
    table.explain();
    expect(printed.mock.calls.join()).toContain("s3://tests/a.csv");
    expect(printed.mock.calls.join()).not.toContain("ter2");
  });
});

describe("configuration", () => {
  const signers = () =>
    new Set(proxy.requests.map(({ headers }) => /Credential=([^/]*)/.exec(headers.authorization!)![1]));

  it("that changes after the workers have started holds for them too", async () => {
    const profile = await session.read
      .parquet(large, { schema: t.struct({ text: t.string }) })
      .distinct()
      .profile();
    expect(JSON.stringify(profile)).not.toContain("test-owner");
    proxy.requests.length = 0;
    useTestAccount(proxy.url, READER);
    expect(await total()).toBe(TOTAL);
    expect(signers()).toEqual(new Set([READER.accessKeyId]));
  });

  it("comes from a profile, and a server with a name is addressed by path", async () => {
    const folder = mkdtempSync(join(tmpdir(), "aws-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const settings = {
      endpoint_url: proxy.url.replace("127.0.0.1", "localhost"),
      region: "eu-north-1",
      aws_access_key_id: READER.accessKeyId,
      aws_secret_access_key: READER.secretAccessKey,
    };
    const lines = Object.entries(settings).map((setting) => setting.join(" = "));
    writeFileSync(join(folder, "config"), ["[profile work]", ...lines].join("\n"));
    for (const name of ["ENDPOINT_URL", "REGION", "ACCESS_KEY_ID", "SECRET_ACCESS_KEY"])
      delete process.env[`AWS_${name}`];
    Object.assign(process.env, { AWS_PROFILE: "work", AWS_CONFIG_FILE: join(folder, "config") });
    expect(await total()).toBe(TOTAL);
    for (const { url, headers } of proxy.requests) {
      expect(url).toMatch(new RegExp(`^/${BUCKET}/`));
      expect(headers.authorization).toMatch(/test-reader-id\/\d+\/eu-north-1\//);
    }
  });

  it("needs no region, and follows a bucket to its own", async () => {
    delete process.env.AWS_REGION;
    proxy.fault = ({ headers }) =>
      !headers.authorization!.includes("/ap-south-1/") && {
        ...refusal(301, "PermanentRedirect"),
        headers: { "x-amz-bucket-region": "ap-south-1" },
      };
    expect(await total()).toBe(TOTAL);
    expect(
      proxy.requests.filter(({ headers }) => headers.authorization!.includes("/us-east-1/")),
    ).toHaveLength(1);
  });

  it("of allowed paths holds for reads and writes", async () => {
    const folder = newFolder();
    const limited = createSession({ workers: 1, allowedPaths: [`${folder}/open`] });
    onTestFinished(() => limited.close());
    await put(`${folder}/open-not/a.csv`, "1\n");
    await limited.range(2).write.parquet(`${folder}/open/t`);
    expect(await limited.read.parquet(`${folder}/open/t`, { schema: t.struct({ id: t.long }) }).count()).toBe(
      2,
    );
    for (const path of ["open-not", "open*", "open/../open-not"])
      await expect(limited.read.csv(`${folder}/${path}`, { schema }).count()).rejects.toThrow(
        "PATH_NOT_ALLOWED",
      );
    await expect(limited.range(2).write.csv(`${folder}/other`)).rejects.toThrow("PATH_NOT_ALLOWED");
  });
});
