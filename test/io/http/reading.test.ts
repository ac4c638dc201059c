import { readFileSync } from "node:fs";
import type { IncomingMessage, ServerResponse } from "node:http";
import { inspect } from "node:util";
import { gzipSync } from "node:zlib";
import { type SessionOptions, createSession } from "typed-dataset";
import { afterAll, afterEach, beforeAll, describe, expect, it, vi } from "vitest";
import { scratchFolder } from "../../formats/drive.js";
import { type FaultyProxy, sendFile, startProxy, startServer } from "../../support/http.js";

const scratch = scratchFolder();
const ROWS = 20_000;
const FORMATS = ["csv", "json", "parquet", "arrow"] as const;
const schema = "id BIGINT, hash STRING";
const TOTALS = [{ rows: ROWS, total: (ROWS * (ROWS - 1)) / 2, hashes: ROWS }];
const files: Record<string, Uint8Array> = {};
const plain = createSession({ workers: 0 });
const opened: { close(): Promise<void> }[] = [];

const kept = <Thing extends { close(): Promise<void> }>(thing: Thing) => (opened.push(thing), thing);
const sessionWith = (options: SessionOptions) => kept(createSession({ workers: 0, ...options }));
const fileFor = (request: IncomingMessage) => files[/\.(\w+)(\?|$)/.exec(request.url!)?.[1] ?? ""];
const asStatic = (request: IncomingMessage, response: ServerResponse) =>
  void sendFile(request, response, fileFor(request));
const serve = async (handle = asStatic) => kept(await startServer(handle));
const faulty = async (fault: FaultyProxy["fault"]) => kept(await startProxy((await serve()).url, fault));
const isProbe = (request: IncomingMessage) => request.headers.range === "bytes=0-0";
const totals = (
  url: string,
  session = plain,
  format: (typeof FORMATS)[number] = "csv",
  signal?: AbortSignal,
) =>
  session.read[format](url, { schema })
    .selectExpr("count(*) AS rows", "sum(id) AS total", "count(DISTINCT hash) AS hashes")
    .collect({ signal });
const failureOf = (action: Promise<unknown>) =>
  action.then(
    () => expect.unreachable(),
    (error) => error,
  );

beforeAll(async () => {
  for (const format of FORMATS) {
    const path = scratch.path(`rows.${format}`);
    await plain.range(ROWS).selectExpr("id", "md5(CAST(id AS STRING)) AS hash").write[format](path);
    files[format] = readFileSync(path);
  }
});
afterEach(() => Promise.all(opened.splice(0).map((thing) => thing.close())));
afterAll(() => plain.close());

describe("a server with ranges", () => {
  it.each(FORMATS)("gives %s, with and without a schema, by GET alone", async (format) => {
    const { url, requests } = await serve();
    expect(await totals(`${url}/a.${format}`, plain, format)).toEqual(TOTALS);
    expect((await plain.read[format](new URL(`${url}/a.${format}`))).columns.toSorted()).toEqual([
      "hash",
      "id",
    ]);
    expect(requests.filter(({ method, headers }) => method !== "GET" || !headers.range)).toEqual([]);
  });

  it("is asked for a URL as it is, whose extension is that of its path", async () => {
    const { url, requests } = await serve(
      (request, response) => void sendFile(request, response, Buffer.from("a,b\tc\nx,y\t3\n")),
    );
    const rows = await (await plain.read.csv(`${url}/[x]*.tsv?q={a,b}&n=y.csv`)).collect();
    expect(rows).toMatchObject([{ c: 3 }]);
    expect([...new Set(requests.map((request) => request.url))]).toEqual(["/[x]*.tsv?q={a,b}&n=y.csv"]);
  });

  it("may send shorter ranges than were asked for, or at times the whole file", async () => {
    const { url, requests } = await serve((request, response) => {
      const [start, last] = request.headers.range!.slice(6).split("-").map(Number);
      request.headers.range =
        requests.length === 3 ? undefined : `bytes=${start}-${Math.min(last, start + 300_000)}`;
      asStatic(request, response);
    });
    expect(await totals(`${url}/a.csv`)).toEqual(TOTALS);
  });

  it("cannot be written to", async () => {
    const { url, requests } = await serve();
    await expect(plain.range(1).write.csv(`${url}/a.csv`)).rejects.toThrow(/http:\/\/ URLs can only be read/);
    expect(requests).toEqual([]);
  });
});

describe("a server without usable ranges", () => {
  const servers: Record<string, typeof asStatic> = {
    "ignores them": (request, response) => void response.end(fileFor(request)),
    "gives no length": (request, response) => void response.write(fileFor(request), () => response.end()),
    "gives no version": (request, response) =>
      void sendFile(request, response, fileFor(request), { etag: null }),
    "encodes its answers": (request, response) =>
      void sendFile(request, response, gzipSync(fileFor(request), { level: 1 }), {
        "content-encoding": "gzip",
      }),
  };

  it.each(Object.keys(servers))("is asked for the whole file once if it %s", async (name) => {
    const { url, requests } = await serve(servers[name]);
    for (const format of ["csv", "parquet"] as const) {
      requests.length = 0;
      expect(await totals(`${url}/a.${format}`, plain, format)).toEqual(TOTALS);
      expect(requests.filter((request) => !isProbe(request)).length).toBeLessThanOrEqual(1);
    }
  });

  it.each(["ignores them", "gives no length"])("is asked again after a cut if it %s", async (name) => {
    const { url } = kept(
      await startProxy((await serve(servers[name])).url, (_, index) => index === 0 && { cutAfter: 100_000 }),
    );
    expect(await totals(`${url}/a.csv`)).toEqual(TOTALS);
  });

  it.each([true, false])(
    "is not believed at once if it closes the connection to end a body (chunked: %s)",
    async (chunked) => {
      const { url, requests } = await serve((request, response) => {
        response.useChunkedEncodingByDefault = chunked;
        response.writeHead(200, { connection: "close" });
        if (requests.length > 1) response.end(files.csv);
        else
          response.write(files.csv.subarray(0, files.csv.indexOf(10, 1000) + 1), () => request.socket.end());
      });
      expect(await totals(`${url}/a.csv`)).toEqual(TOTALS);
    },
  );

  it("may have an empty file", async () => {
    const { url } = await serve((request, response) => void sendFile(request, response, new Uint8Array(0)));
    expect(await plain.read.json(`${url}/a.json`, { schema }).count()).toBe(0);
  });
});

it("fetches only the wanted columns of Parquet, and its footer only once", async () => {
  let sent = 0;
  const { url, requests } = await serve(
    (request, response) => void (sent += sendFile(request, response, files.parquet)),
  );
  const ids = plain.read.parquet(`${url}/a.parquet`, { schema }).selectExpr("max(-id) AS first");
  for (const _ of [1, 2]) expect(await ids.collect()).toEqual([{ first: 0 }]);
  expect(sent).toBeLessThan(files.parquet.length / 2);
  // The size and the column for each query, and the footer.
  expect(requests).toHaveLength(5);
});

it("refuses an unknown scheme by its name", async () => {
  await expect(totals("gopher://127.0.0.1/a.csv")).rejects.toThrow("no store for gopher:// URLs");
});

describe("a failing server", () => {
  it.each([
    [404, "PATH_NOT_FOUND", "does not exist"],
    [403, "FAILED_READ_FILE", "access is denied (403)"],
    [400, "FAILED_READ_FILE", "answered 400"],
  ])("is asked only once if it answers %i", async (status, code, text) => {
    const { url, requests } = await faulty(() => ({ status }));
    expect(await failureOf(totals(`${url}/a.csv`))).toMatchObject({
      code,
      message: expect.stringContaining(text),
    });
    expect(requests).toHaveLength(1);
  });

  it("is asked again after a 503, a 429 and a dropped connection", async () => {
    const faults = [{ status: 503 }, undefined, { status: 429 }, undefined, { drop: "request" } as const];
    const { url } = await faulty((_, index) => faults[index]);
    expect(await totals(`${url}/a.parquet`, plain, "parquet")).toEqual(TOTALS);
  });

  it("is asked only for the rest of a body that was cut, as often as that gets on", async () => {
    const { url } = await faulty(() => ({ cutAfter: 150_000 }));
    expect(await totals(`${url}/a.csv`, sessionWith({ remote: { retries: 1 } }))).toEqual(TOTALS);
  });

  it.each([
    [{ status: 503 }, "answered 503, in the last of 2 tries"],
    [{ cutAfter: 10 }, "the connection was cut"],
    [{ stallAfter: 10 }, "sent nothing for 200 ms"],
  ])("is given up on after %o each time", async (fault, text) => {
    const { url } = await faulty(() => fault);
    const timeout = "stallAfter" in fault ? 200 : undefined;
    await expect(totals(`${url}/a.csv`, sessionWith({ remote: { retries: 1, timeout } }))).rejects.toThrow(
      text,
    );
  });

  it.each([0, 1, 3])("does not hold up an abort at its request %i", async (silent) => {
    const controller = new AbortController();
    const { url, requests } = await serve((request, response) =>
      requests.length > silent ? controller.abort() : asStatic(request, response),
    );
    await expect(totals(`${url}/a.csv`, plain, "csv", controller.signal)).rejects.toMatchObject({
      code: "ABORTED",
    });
  });
});

describe("an answer", () => {
  it.each([
    ["a strong ETag", {}, {}],
    ["a weak ETag", { etag: 'W/"1"' }, { etag: 'W/"2"' }],
    [
      "a date",
      { etag: null, "last-modified": "Mon, 01 Jan 2024 00:00:00 GMT" },
      { etag: null, "last-modified": "Mon, 01 Jan 2024 00:00:01 GMT" },
    ],
  ])("of another version is an error, by %s", async (_, before, after) => {
    const changed = Buffer.from(files.csv).fill("z", 100_000, 100_001);
    for (const ignoresConditions of [false, true]) {
      const { url, requests } = await serve((request, response) => {
        if (ignoresConditions) delete request.headers["if-match"];
        if (requests.length > 2) sendFile(request, response, changed, after);
        else sendFile(request, response, files.csv, before);
      });
      await expect(totals(`${url}/a.csv`)).rejects.toThrow("has changed since the query began");
    }
  });

  it.each([
    ["another start", (size: number) => ({ "content-range": `bytes 1-65536/${size}` }), "other bytes"],
    ["a later end", (size: number) => ({ "content-range": `bytes 0-${size - 1}/${size}` }), "other bytes"],
    [
      "more bytes than its range",
      (size: number) => ({ "content-range": `bytes 0-9/${size}`, "content-length": null }),
      "other bytes",
    ],
    ["no range", () => ({ "content-range": null }), "other bytes"],
    ["an encoding", () => ({ "content-encoding": "gzip" }), "other bytes"],
    ["another size", (size: number) => ({ "content-range": `bytes 0-65535/${size + 1}` }), "has changed"],
  ])("with %s is not trusted", async (_, headers, text) => {
    const { url } = await serve(
      (request, response) =>
        void sendFile(request, response, files.csv, isProbe(request) ? {} : headers(files.csv.length)),
    );
    await expect(totals(`${url}/a.csv`)).rejects.toThrow(text);
  });
});

describe("secrets", () => {
  const withSecrets = (url: string, name = "a.csv") =>
    `${url.replace("//", "//me:SECRET%40@")}/${name}?key=SECRET#SECRET`;
  const shown = (thing: unknown) => inspect(thing, { depth: 20, showHidden: true, maxStringLength: null });

  it("are sent to their own origin and folder, and do not follow a redirect to another", async () => {
    const other = await serve();
    const first = await serve((request, response) => {
      response
        .writeHead(302, { location: request.url!.startsWith("/in/") ? "/out/a.csv" : `${other.url}/a.csv` })
        .end();
    });
    const headers = { [first.url]: { "X-Key": "origin" }, [`${first.url}/in`]: { "x-key": "folder" } };
    expect(await totals(withSecrets(first.url, "in/a.csv"), sessionWith({ remote: { headers } }))).toEqual(
      TOTALS,
    );
    const login = `Basic ${btoa("me:SECRET@")}`;
    expect(first.requests.slice(0, 2).map((request) => request.headers)).toMatchObject([
      { authorization: login, "x-key": "folder" },
      { authorization: login, "x-key": "origin" },
    ]);
    expect(other.requests.map((request) => request.url + request.rawHeaders.join()).join()).not.toMatch(
      /SECRET|key|authorization|referer/i,
    );
  });

  it("show in no plan, profile, report or inspection", async () => {
    const { url } = await serve();
    const session = sessionWith({ remote: { headers: { [url]: { authorization: "SECRET" } } } });
    const reports: unknown[] = [];
    const note = (report: unknown) => void reports.push(report);
    const options = {
      schema: "id TINYINT",
      mode: "dropMalformed",
      onMalformed: note,
      onReject: note,
    } as const;
    const rows = session.read.csv(withSecrets(url), options);
    const explained = vi.spyOn(console, "log").mockImplementation(() => {});
    rows.explain();
    const profile = await rows.profile();
    const seen = [
      session,
      rows,
      rows.write,
      [...explained.mock.calls],
      profile,
      String(profile),
      reports[0],
      reports.at(-1),
      await rows.validate(),
    ];
    expect(shown(explained.mock.calls)).toContain(`${url}/a.csv`);
    explained.mockRestore();
    expect(shown(seen)).toContain(`${url}/a.csv`);
    expect(shown(seen)).not.toContain("SECRET");
  });

  it("show in no error", async () => {
    const session = sessionWith({ remote: { retries: 0 } });
    const { url } = await serve();
    const failing = await Promise.all(
      [{ status: 403, body: "SECRET" }, { status: 503 }, { cutAfter: 5 }, { drop: "request" } as const].map(
        (fault) => faulty(() => fault),
      ),
    );
    const looping = await serve(
      (request, response) => void response.writeHead(307, { location: request.url }).end(),
    );
    const errors = await Promise.all(
      [
        ...[...failing, looping].map((server) => totals(withSecrets(server.url), session)),
        totals(withSecrets(url, "missing"), session),
        totals(withSecrets(url), session, "parquet"),
        totals(withSecrets(url), sessionWith({ allowedPaths: [] })),
        totals(url.replace("//", "//me:SECRET/SECRET@"), session),
        session.read.csv(withSecrets(url), { schema: "nothing INT" }).collect(),
        session.read.csv(withSecrets(url), { schema: "hash INT" }).collect(),
        session.range(1).write.csv(withSecrets(url)),
        session.range(1).write.csv(withSecrets(url, "a.csv.gz"), { compression: "none" }),
        ...[{ [url]: { a: "SECRET\n" } }, { authorization: "SECRET" }].map(async (headers) =>
          createSession({ remote: { headers } } as never),
        ),
        (async () => createSession({ allowedPaths: [withSecrets(url)] }))(),
      ].map(failureOf),
    );
    for (const error of errors) {
      expect(error.name).toBe("DatasetError");
      expect(shown(error)).not.toContain("SECRET");
    }
  });
});
