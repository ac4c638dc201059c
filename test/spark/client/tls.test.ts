import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { inspect } from "node:util";
import { status } from "@grpc/grpc-js";
import { afterAll, afterEach, expect, it, vi } from "vitest";
import { connect } from "../../../src/spark/index.js";
import { failureOf } from "../../support/results.js";
import { startRelay } from "../support/relay.js";
import { scratchFiles, serverPort, serverUrl } from "../support/server.js";
import { startTcpProxy } from "../support/tcp-proxy.js";

const { path } = scratchFiles();
const newKey =
  "req -x509 -newkey rsa:2048 -nodes -days 2 -subj /CN=localhost -addext subjectAltName=DNS:localhost";
execFileSync("openssl", [...newKey.split(" "), "-keyout", path("key"), "-out", path("cert")], {
  stdio: "pipe",
});
const ca = readFileSync(path("cert"), "utf8");

// Spark itself does not speak TLS: a proxy in front of it does.
const relay = await startRelay(serverPort, {
  private_key: readFileSync(path("key")),
  cert_chain: Buffer.from(ca),
});
const url = `sc://localhost:${relay.port}/;use_ssl=true;token=s3cret/1;x-cluster=7`;
const patient = { connectTimeout: 60_000 };

afterAll(() => relay.stop());
afterEach(() => {
  relay.calls.length = 0;
  relay.beforeRequest = () => undefined;
  vi.unstubAllEnvs();
});

it("runs a query over TLS, with the token and the headers on every call", async () => {
  const spark = await connect(url, { ca, ...patient });
  expect(await spark.range(2).collect()).toEqual([{ id: 0 }, { id: 1 }]);
  await spark.close();
  expect(relay.calls.length).toBeGreaterThan(3);
  for (const { headers } of relay.calls)
    expect(headers).toMatchObject({ authorization: "Bearer s3cret/1", "x-cluster": "7" });
});

it("sends nothing to a server whose certificate is not trusted", async () => {
  const error = await failureOf(() => connect(url, patient));
  expect(error.message).toMatch(/^\[CONNECTION_FAILED\].* over TLS.*self.signed/);
  expect(inspect(error)).not.toContain("s3cret");
  expect(relay.calls).toEqual([]);
});

it("does not fall back to clear text", async () => {
  expect((await failureOf(() => connect(`${serverUrl}/;use_ssl=true`))).code).toBe("CONNECTION_FAILED");
});

it("hides a token that the other side repeats", async () => {
  relay.beforeRequest = ({ headers }) => ({
    code: status.UNAUTHENTICATED,
    details: `Bad ${headers.authorization}`,
  });
  const error = await failureOf(() => connect(url, { ca, ...patient }));
  expect(error.message).toMatch(/^\[UNAUTHENTICATED\].*Bad Bearer \*\*\*/);
  expect(inspect(error, { showHidden: true, depth: null })).not.toContain("s3cret");
});

it("shows no token when a session or a Dataset is inspected", async () => {
  const spark = await connect(url, { ca, ...patient });
  expect(inspect([spark, spark.range(1)], { showHidden: true, depth: null })).not.toContain("s3cret");
  await spark.close();
});

it("does not take a token for this machine through the environment's proxy", async () => {
  const neverAnswers = await startTcpProxy();
  vi.stubEnv("grpc_proxy", neverAnswers.url.replace("sc:", "http:"));
  vi.stubEnv("no_grpc_proxy", "spark.invalid");
  try {
    const spark = await connect(`${serverUrl}/;token=s3cret`, patient);
    expect(await spark.range(2).count()).toBe(2);
    await spark.close();
  } finally {
    await neverAnswers.stop();
  }
});
