import {
  createReadStream,
  mkdtempSync,
  readFileSync,
  readdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { PassThrough, Readable } from "node:stream";
import { setImmediate as turn } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { afterAll, describe, expect, it, onTestFinished, vi } from "vitest";
import { createSession, t } from "../../../src/index.js";

const folder = mkdtempSync(join(tmpdir(), "bytes-"));
const session = createSession({ workers: 1 });
afterAll(async () => {
  await session.close();
  rmSync(folder, { recursive: true });
});

const schema = t.struct({ id: t.long, name: t.string });
const ROWS = [
  { id: 1, name: "é" },
  { id: 2, name: "b" },
];
const bytes = (text = "id,name\n1,é\n2,b\n") => new TextEncoder().encode(text);
const failure = (code, message) => ({ code, message: expect.stringMatching(message) });
const read = async (source, options = {}) => session.read.csv(source, { schema, ...options }).collect();

/** Gives three bytes at a time, all in one buffer. */
async function* trickle(whole) {
  const reused = new Uint8Array(3);
  for (let at = 0; at < whole.length; at += 3) {
    const part = whole.subarray(at, at + 3);
    reused.set(part);
    yield reused.subarray(0, part.length);
  }
}

const HOLDERS = {
  Uint8Array: (whole) => whole,
  "slice of a Buffer": (whole) => Buffer.concat([Buffer.from("xx"), whole, Buffer.from("y")]).subarray(2, -1),
  ArrayBuffer: (whole) => whole.slice().buffer,
  Blob: (whole) => new Blob([whole]),
  File: (whole) => new File([whole], "upload"),
  Response: (whole) => new Response(whole),
  "web stream": (whole) => new Blob([whole]).stream(),
  "Node stream": (whole) => Readable.from([whole.subarray(0, 5), whole.subarray(5)]),
  generator: trickle,
};

describe.each(["csv", "json", "parquet", "arrow", "excel"])("read.%s", (format) => {
  it.each(Object.keys(HOLDERS))("reads a %s again and again, with or without a schema", async (kind) => {
    const path = join(folder, `rows.${format === "excel" ? "xlsx" : format}`);
    await session.createDataset(ROWS, schema).write[format](path, { mode: "ignore" });
    const holder = () => HOLDERS[kind](new Uint8Array(readFileSync(path)));
    for (const rows of [session.read[format](holder(), { schema }), await session.read[format](holder())]) {
      expect(await rows.collect()).toEqual(ROWS);
      expect(await rows.union(rows).count()).toBe(4);
    }
  });
});

it("reads a list of bytes and paths in order, and tells gzip by its content", async () => {
  const path = join(folder, "listed.csv");
  writeFileSync(path, "id,name\n3,c\n");
  const rows = await read([new Blob([gzipSync(bytes())]), path, bytes("name,id\nd,4\n")]);
  expect(rows.map(({ id }) => id)).toEqual([1, 2, 3, 4]);
});

it.each(["parquet", "arrow"])("fails clearly for a %s file that is cut short or empty", async (format) => {
  const whole = await new Response(session.range(99).toStream(format)).arrayBuffer();
  for (const length of [0, 5, 100, whole.byteLength - 1]) {
    const reading = session.read[format](whole.slice(0, length)).then((rows) => rows.collect());
    await expect(reading).rejects.toThrow("<bytes>");
  }
});

it("is read by a session that may read no path", async () => {
  const closed = createSession({ allowedPaths: [] });
  onTestFinished(() => closed.close());
  expect(await (await closed.read.csv(new File([bytes()], "/etc/a.csv"))).collect()).toEqual(ROWS);
});

it("keeps the bytes as they were at the call", async () => {
  const given = bytes();
  const rows = session.read.csv(given, { schema });
  given.fill(0);
  expect(await rows.collect()).toEqual(ROWS);
});

it("pulls a stream only for an action, and once for several", async () => {
  const started = vi.fn();
  const source = async function* () {
    started();
    yield* trickle(bytes());
  };
  const rows = session.read.csv(Readable.from({ [Symbol.asyncIterator]: source }), { schema });
  await turn();
  expect(started).not.toHaveBeenCalled();
  const copies = session.read.csv({ [Symbol.asyncIterator]: source }, { schema });
  expect(await Promise.all([copies.collect(), copies.count()])).toEqual([ROWS, 2]);
  expect(started).toHaveBeenCalledTimes(1);
  expect(rows.columns).toEqual(["id", "name"]);
});

it("reads two streams that one source feeds", async () => {
  const source = Readable.from(["id,name\n", ...Array(50).fill("1,a\n".repeat(1000))].map(bytes));
  const [left, right] = [1, 2].map(() => session.read.csv(source.pipe(new PassThrough()), { schema }));
  expect(await left.union(right).count()).toBe(100_000);
});

describe("names", () => {
  const bad = "id,name\nx,a\n";

  it("are a File's, a file stream's, or the place in the list", async () => {
    const path = join(folder, "bad.csv");
    writeFileSync(path, bad);
    await expect(read(new File([bad], "my\x1b.csv"))).rejects.toThrow("my\\u001b.csv line 2");
    await expect(read(createReadStream(path))).rejects.toThrow(`${path} line 2`);
    await expect(read([bytes(), bytes(bad)])).rejects.toThrow("<bytes 2> line 2");
  });

  it("are those of rejects, even if two are alike", async () => {
    const files = [new File([bad], "a.csv"), new File(["id,name\n1,a\ny,b\n"], "a.csv")];
    const { rejects } = await session.read.csv(files, { schema }).validate();
    expect(rejects).toMatchObject([
      { path: "a.csv", line: 2, value: "x" },
      { path: "a.csv", line: 3, value: "y" },
    ]);
  });

  it("tell the extension", async () => {
    const text = "a,b\tc\nx,y\tz\n";
    expect((await session.read.csv(new File([text], "x.tsv"))).columns).toEqual(["a,b", "c"]);
  });

  it("are never taken for paths, globs or partitions", async () => {
    for (const name of [import.meta.filename, "year=1/*.csv", "_hidden.csv", "s3://bucket/x.csv"])
      expect(await (await session.read.csv(new File([bytes()], name))).collect()).toEqual(ROWS);
    await expect(read("memory://1")).rejects.toMatchObject({ code: "UNSUPPORTED_FEATURE" });
  });

  it("are a Response's URL without its secrets", async () => {
    const origin = await serve((_, response) => response.end(bad));
    await expect(read(await fetch(`${origin}/a.csv?token=secret`))).rejects.toThrow(`${origin}/a.csv line 2`);
  });
});

async function serve(handler) {
  const server = createServer(handler);
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

describe("never gives a part of the data, but fails for", () => {
  const after = async (source, use) => (await use(source), source);
  const CASES = {
    "a response that is not ok": [() => new Response(bytes(), { status: 404 }), /status 404/],
    "a partial response": [
      () => new Response(bytes(), { status: 206, headers: { "content-range": "bytes 0-16/99" } }),
      /only a part/,
    ],
    "a short response": [
      () => new Response(bytes(), { headers: { "content-length": "99" } }),
      /17 of its 99/,
    ],
    "a used body": [() => after(new Response(bytes()), (body) => body.text()), /read already/],
    "a locked web stream": [() => after(new Blob(["a"]).stream(), (one) => one.getReader()), /read already/],
    "a used web stream": [
      () => after(new Blob(["a"]).stream(), (one) => one.pipeTo(new WritableStream())),
      /read already/,
    ],
    "a used Node stream": [() => after(Readable.from([bytes()]), (one) => one.toArray()), /read already/],
    "a generator that a reader has had": [() => after(trickle(bytes()), read), /read already/],
    "a destroyed Node stream": [() => Readable.from([bytes()]).destroy(), /failed after 0 bytes/],
    "a file cut at a form's limit": [
      () => Object.assign(Readable.from([bytes()]), { truncated: true }),
      /truncated/,
    ],
    "a stream of text": [() => Readable.from(["id,name\n"]), /String instead of bytes.*encoding/],
    "a stream of rows": [() => Readable.from(ROWS), /Object instead of bytes.*createDataset/],
    "a transferred buffer": [
      () => after(bytes(), ({ buffer }) => structuredClone(buffer, { transfer: [buffer] })),
      /transferred/,
    ],
    "a cut connection": [
      async () => fetch(await serve((_, response) => response.write(bytes(), () => response.destroy()))),
      /failed after/,
    ],
  };
  it.each(Object.keys(CASES))("%s", async (name) => {
    const [make, message] = CASES[name];
    await expect(read(await make())).rejects.toMatchObject(failure("FAILED_READ_FILE", message));
  });

  it("a stream that errors, in every action and mode", async () => {
    const cause = new Error("boom");
    const source = async function* () {
      yield bytes();
      throw cause;
    };
    const rows = session.read.csv(source(), { schema, mode: "dropMalformed" });
    for (const action of [() => rows.first(), () => rows.count()])
      await expect(action()).rejects.toMatchObject({ ...failure("FAILED_READ_FILE", /17 bytes/), cause });
  });

  it("a Node stream that errors before the first action", async () => {
    const stream = createReadStream(join(folder, "missing.csv"));
    const rows = session.read.csv(stream, { schema });
    await new Promise((resolve) => stream.on("close", resolve));
    await expect(rows.count()).rejects.toMatchObject(failure("FAILED_READ_FILE", /ENOENT/));
  });

  it("a request that was answered before it was read", async () => {
    let counting;
    const origin = await serve((request, response) => {
      const rows = session.read.csv(request, { schema });
      counting = new Promise((resolve) => response.end(resolve))
        .then(() => rows.count())
        .catch((error) => error);
    });
    await fetch(origin, { method: "POST", body: `id,name\n${"1,a\n".repeat(100_000)}` });
    expect(await counting).toMatchObject({ code: "FAILED_READ_FILE" });
  });

  it("a Node stream of which something else takes a part", async () => {
    const stream = new PassThrough();
    const counting = session.read.csv(stream, { schema }).count();
    stream.write(bytes());
    await vi.waitFor(() => expect(stream.readableLength).toBe(0));
    stream.end(bytes("3,c\n"));
    stream.read();
    await expect(counting).rejects.toThrow("read already");
  });

  it("a Node stream that something else reads meanwhile", async () => {
    const stream = Readable.from([bytes(), bytes("3,c\n")]);
    const rows = session.read.csv(stream, { schema });
    expect(await stream.toArray()).toHaveLength(2);
    await expect(rows.count()).rejects.toThrow("read already");
  });
});

it("refuses what holds no bytes", async () => {
  const others = [null, {}, [1, 2], new Float64Array(1), session.range(1), Promise.resolve(bytes())];
  for (const other of others) await expect(read(other)).rejects.toMatchObject({ code: "INVALID_ARGUMENT" });
});

it("stops waiting at an abort, and loses nothing for the next action", async () => {
  const stream = new PassThrough();
  const rows = session.read.csv(stream, { schema });
  stream.write(bytes());
  await expect(rows.count({ signal: AbortSignal.timeout(20) })).rejects.toMatchObject({ code: "ABORTED" });
  stream.end(bytes("3,c\n"));
  expect(await rows.count()).toBe(3);
});

it("cancels the stream of an inference that is aborted, or whose session closes", async () => {
  const cancel = vi.fn();
  const signal = AbortSignal.timeout(20);
  await expect(session.read.csv(new ReadableStream({ cancel }), { signal })).rejects.toThrow("aborted");
  expect(cancel).toHaveBeenCalledOnce();
  const [own, stream] = [createSession(), new PassThrough()];
  const counting = own.read.csv(stream, { schema }).count();
  await Promise.all([expect(counting).rejects.toMatchObject({ code: "SESSION_CLOSED" }), own.close()]);
  expect(stream.destroyed).toBe(true);
});

describe("past the memory limit", () => {
  const count = 300_000;
  const large = bytes(`id,name\n${Array.from({ length: count }, (_, id) => `${id},name ${id}\n`).join("")}`);
  const pieces = () => Array.from({ length: 60 }, (_, at) => large.subarray(at * 99_991, (at + 1) * 99_991));

  it("workers read a private file, which goes with the session", async () => {
    const tempDir = mkdtempSync(join(folder, "spill-"));
    const small = createSession({ workers: 1, memoryLimit: 16 << 20, tempDir });
    const rows = await small.read.csv(Readable.from(pieces()));
    expect(
      await rows.filter("name = concat('name ', id)").selectExpr("count(*) n", "sum(id) s").first(),
    ).toEqual({
      n: count,
      s: (count * (count - 1)) / 2,
    });
    const file = readdirSync(tempDir, { recursive: true })
      .map((name) => statSync(join(tempDir, name)))
      .find((entry) => entry.isFile());
    expect(file.mode & 0o077).toBe(0);
    expect(file.size).toBe(large.length);
    await small.close();
    expect(readdirSync(tempDir)).toEqual([]);
  });

  it("leaves the disk alone while the bytes fit, however they are cut", async () => {
    const roomy = createSession({ workers: 1, tempDir: join(import.meta.filename, "below") });
    onTestFinished(() => roomy.close());
    const rows = roomy.read.csv([Readable.from([new Uint8Array(0), ...pieces()]), large], { schema });
    expect(await rows.filter("name = concat('name ', id)").count()).toBe(2 * count);
  });

  it("says what to do if there is no room on disk either", async () => {
    const small = createSession({ memoryLimit: 16 << 20, tempDir: join(import.meta.filename, "below") });
    onTestFinished(() => small.close());
    await expect(small.read.csv(large)).rejects.toMatchObject(failure("SPILL_FAILED", /tempDir/));
  });
});
