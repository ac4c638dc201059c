import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { CreateBucketCommand, PutObjectCommand, S3Client } from "@aws-sdk/client-s3";
import { BUCKET, OWNER, READER, REGION, useTestAccount } from "./account.js";

const ENVIRONMENT = fileURLToPath(new URL("../../.s3-server", import.meta.url));

/** SeaweedFS from the `PATH`, or else from conda-forge, in an ignored folder. */
function serverProgram(): string {
  if (!spawnSync("weed", ["server", "-h"]).error) return "weed";
  const program = join(ENVIRONMENT, "bin", "weed");
  if (existsSync(program)) return program;
  if (spawnSync("micromamba", ["--version"]).error)
    throw new Error("The S3 tests need SeaweedFS's weed on the PATH, or micromamba to install it.");
  const from = ["--override-channels", "-c", "conda-forge"];
  execFileSync("micromamba", ["create", "-y", "-q", "-p", ENVIRONMENT, ...from, "seaweedfs=4"], {
    stdio: "inherit",
  });
  return program;
}

async function freePorts(count: number): Promise<number[]> {
  const servers = Array.from({ length: count }, () => createServer().listen(0, "127.0.0.1"));
  await Promise.all(servers.map((server) => once(server, "listening")));
  const ports = servers.map((server) => (server.address() as AddressInfo).port);
  await Promise.all(servers.map((server) => once(server.close(), "close")));
  return ports;
}

export default async function setUp(): Promise<() => Promise<void>> {
  const folder = mkdtempSync(join(tmpdir(), "s3-server-"));
  const identity = (name: string, keys: typeof OWNER, actions: string[]) => ({
    name,
    credentials: [{ accessKey: keys.accessKeyId, secretKey: keys.secretAccessKey }],
    actions,
  });
  const identities = [identity("owner", OWNER, ["Admin"]), identity("reader", READER, ["Read", "List"])];
  writeFileSync(join(folder, "s3.json"), JSON.stringify({ identities }));
  const ports = await freePorts(8);
  const flags = [
    ...["s3", "master", "volume", "filer"].flatMap((service, at) => [
      `-${service}.port=${ports[2 * at]}`,
      `-${service}.port.grpc=${ports[2 * at + 1]}`,
    ]),
    ...["-ip=127.0.0.1", "-ip.bind=127.0.0.1", "-master.telemetry=false", "-master.peers=none"],
    ...["-s3", "-s3.config=s3.json", "-s3.port.iceberg=0", "-s3.localSocket=s3", "-filer.localSocket=filer"],
    ...["-dir=.", "-master.volumeSizeLimitMB=512", "-volume.max=32", "-volume.minFreeSpace=0"],
  ];
  const log = openSync(join(folder, "log"), "w");
  const server = spawn(serverProgram(), [`-logdir=${folder}`, "server", ...flags], {
    cwd: folder,
    stdio: ["ignore", log, log],
  });
  const ended = once(server, "exit");
  const stop = async () => {
    server.kill("SIGKILL");
    await ended;
    rmSync(folder, { recursive: true, force: true });
  };
  process.once("exit", () => server.kill("SIGKILL"));

  const endpoint = (process.env.TEST_S3_ENDPOINT = `http://127.0.0.1:${ports[0]}`);
  useTestAccount(endpoint);
  const client = new S3Client({ endpoint, region: REGION, credentials: OWNER, maxAttempts: 1 });
  for (const deadline = Date.now() + 60_000; ; await setTimeout(200)) {
    try {
      await client.send(new CreateBucketCommand({ Bucket: BUCKET })).catch(() => {});
      await client.send(new PutObjectCommand({ Bucket: BUCKET, Key: "ready", Body: "ready" }));
      return stop;
    } catch (cause) {
      if (Date.now() < deadline && server.exitCode === null) continue;
      const said = readFileSync(join(folder, "log"), "utf8").slice(-2000);
      await stop();
      throw new Error(`The S3 server did not start:\n${said}`, { cause });
    }
  }
}
