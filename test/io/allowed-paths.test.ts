import { existsSync, mkdirSync, symlinkSync } from "node:fs";
import { join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import { createSession } from "typed-dataset";
import { afterAll, describe, expect, it } from "vitest";
import { isBelowUrl } from "../../src/io/url-folders.js";
import { scratchFolder } from "../formats/drive.js";
import { sendFile, startServer } from "../support/http.js";

const root = scratchFolder().tree({
  "open/a.csv": "n\n1\n",
  "open/sub/b.csv": "n\n2\n",
  "open-private/c.csv": "n\n3\n",
});
const links = {
  in: "../sub",
  out: "../../open-private",
  "file.csv": "../../open-private/c.csv",
  "gone.csv": "../../open-private/gone.csv",
};
mkdirSync(join(root, "open/links"));
for (const [name, target] of Object.entries(links)) symlinkSync(target, join(root, "open/links", name));

const other = await startServer(
  (request, response) => void sendFile(request, response, Buffer.from("n\n5\n")),
);
const server = await startServer((request, response) => {
  const location = new URL(request.url!, server.url).searchParams.get("to");
  if (location) response.writeHead(302, { location }).end();
  else sendFile(request, response, Buffer.from("n\n4\n"));
});
const session = createSession({
  workers: 0,
  allowedPaths: [relative(".", join(root, "open")), new URL(`${server.url}/open`)],
});
const read = (path: string | URL) => session.read.csv(path, { schema: "n INT" }).collect();
const refused = { code: "PATH_NOT_ALLOWED" };

afterAll(() => Promise.all([session.close(), server.close(), other.close()]));

describe("a folder", () => {
  it.each([
    ["open/a.csv", 1],
    ["open/sub", 2],
    ["open/s*/*.csv", 2],
    ["open/sub/../a.csv", 1],
    ["open/links/in/b.csv", 2],
  ])("allows %s, as a path and as a URL", async (name, n) => {
    const path = `${root}/${name}`;
    for (const spelling of [path, relative(".", path), pathToFileURL(path), pathToFileURL(path).href])
      expect(await read(spelling)).toEqual([{ n }]);
  });

  it.each([
    "",
    "open-private/c.csv",
    "open-private/gone.csv",
    "open/../open-private/c.csv",
    "open-private/../open/a.csv",
    "gone/../open/a.csv",
    "open*/*.csv",
    "{open,open-private}/*.csv",
    "open/*/../../open-private/c.csv",
    "open/links/out",
    "open/links/out/c.csv",
    "open/links/out/gone.csv",
    "open/links/out/*.csv",
    "open/links/out/../open/a.csv",
    "open/links/in/../../open-private/c.csv",
    "open/links/file.csv",
    "open/links/gone.csv",
  ])("refuses %j in the same words, whether or not it exists", async (name) => {
    const path = `${root}/${name}`;
    const message = `[PATH_NOT_ALLOWED] The path ${path} is outside the session's allowedPaths. Use a path inside them.`;
    await expect(read(path)).rejects.toMatchObject({ message });
    await expect(session.read.csv(path)).rejects.toMatchObject({ message });
  });

  it("refuses a link that a folder or a glob leads to, and an encoded file: URL", async () => {
    for (const path of [
      `${root}/open`,
      `${root}/open/links/f*.csv`,
      `${root}/open/**/c.csv`,
      `file://${root}/open/%2e%2e/open-private/c.csv`,
    ])
      await expect(read(path)).rejects.toMatchObject(refused);
  });

  it("limits writes too", async () => {
    for (const name of [
      "open-private/new.csv",
      "open/links/out/new.csv",
      "open/links/gone.csv",
      "new/deep/new.csv",
    ])
      await expect(
        session.range(1).write.csv(`${root}/${name}`, { mode: "overwrite" }),
      ).rejects.toMatchObject(refused);
    expect(
      ["open-private/new.csv", "open-private/gone.csv", "new"].filter((name) => existsSync(join(root, name))),
    ).toEqual([]);
    await session.range(1).toDF("n").write.csv(`${root}/open/new/deep`);
    expect(await read(`${root}/open/new/deep`)).toEqual([{ n: 0 }]);
  });

  it("still says what is missing inside it", async () => {
    await expect(read(`${root}/open/b.csv`)).rejects.toMatchObject({ code: "PATH_NOT_FOUND" });
  });
});

describe("a URL", () => {
  it("allows what is below it, also through a redirect", async () => {
    expect(await read(`${server.url}/open/a.csv?to=/open/b%2520c.csv`)).toEqual([{ n: 4 }]);
  });

  it.each([
    "/a.csv",
    "/open-private/a.csv",
    "/open/../a.csv",
    "/open/%2e%2e/a.csv",
    "/open/..%2fa.csv",
    "/open/%252e%252e/a.csv",
    "/open/..%5ca.csv",
    "/open/..;/a.csv",
  ])("refuses %s before any request, and as the target of a redirect", async (path) => {
    server.requests.length = 0;
    await expect(read(server.url + path)).rejects.toMatchObject(refused);
    expect(server.requests).toEqual([]);
    await expect(read(`${server.url}/open/a.csv?to=${encodeURIComponent(path)}`)).rejects.toMatchObject(
      refused,
    );
    expect(server.requests).toHaveLength(1);
  });

  it("refuses another origin, however it is reached", async () => {
    const target = `${other.url}/open/a.csv`;
    const asLogin = `${server.url}@${target.slice("http://".length)}`;
    for (const url of [target, asLogin, `${server.url}/open/a.csv?to=${target}`])
      await expect(read(url)).rejects.toMatchObject(refused);
    await expect(read(`${server.url}/open/a.csv?to=${pathToFileURL(`${root}/open/a.csv`)}`)).rejects.toThrow(
      "redirects to no http",
    );
    expect(other.requests).toEqual([]);
  });

  it.each([
    ["s3://bucket", "s3://bucket/a", true],
    ["s3://bucket/data/", "S3://bucket/data", true],
    ["s3://bucket", "s3://bucket-2/a", false],
    ["s3://bucket", "s3://bucket/../other/a", false],
    ["s3://bucket/data", "s3://bucket/data-private/a", false],
    ["s3://bucket/data", "s3://bucket/data*/a", false],
  ])("%s holds %s: %s", (folder, url, holds) => {
    expect(isBelowUrl(folder, url)).toBe(holds);
  });
});

it.each([["/data"], [[""]], [[1]], [["https://*.example.com"]], [["s3://"]]])(
  "%j is no list of allowed paths",
  (allowedPaths) => {
    expect(() => createSession({ allowedPaths } as never)).toThrow("The option 'allowedPaths'");
  },
);
