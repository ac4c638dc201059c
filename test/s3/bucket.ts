import { randomUUID } from "node:crypto";
import type { IncomingMessage } from "node:http";
import * as sdk from "@aws-sdk/client-s3";
import { afterAll, beforeEach } from "vitest";
import { type FaultyProxy, startProxy } from "../support/http.js";
import { BUCKET, OWNER, REGION, useTestAccount } from "./account.js";

export const ENDPOINT = process.env.TEST_S3_ENDPOINT!;
useTestAccount(ENDPOINT);

/** Another tool's view of the bucket. */
const client = new sdk.S3Client({ endpoint: ENDPOINT, region: REGION, credentials: OWNER });

const keyOf = (url: string) => url.slice(`s3://${BUCKET}/`.length);

export const newFolder = () => `s3://${BUCKET}/${randomUUID()}`;

export async function put(url: string, Body: string | Uint8Array, more = {}): Promise<void> {
  await client.send(new sdk.PutObjectCommand({ Bucket: BUCKET, Key: keyOf(url), Body, ...more }));
}

export async function get(url: string): Promise<Buffer> {
  const { Body } = await client.send(new sdk.GetObjectCommand({ Bucket: BUCKET, Key: keyOf(url) }));
  return Buffer.from(await Body!.transformToByteArray());
}

export async function remove(url: string): Promise<void> {
  await client.send(new sdk.DeleteObjectCommand({ Bucket: BUCKET, Key: keyOf(url) }));
}

/** The keys below a folder, without the folder. */
export async function keysIn(folder: string): Promise<string[]> {
  const [Prefix, keys] = [`${keyOf(folder)}/`, [] as string[]];
  for await (const page of sdk.paginateListObjectsV2({ client }, { Bucket: BUCKET, Prefix }))
    for (const { Key } of page.Contents ?? []) keys.push(Key!.slice(Prefix.length));
  return keys.sort();
}

export async function unfinishedUploads(url: string): Promise<number> {
  const { Uploads } = await client.send(new sdk.ListMultipartUploadsCommand({ Bucket: BUCKET }));
  return Uploads?.filter(({ Key }) => Key!.startsWith(keyOf(url))).length ?? 0;
}

/** Puts a proxy before the server, which each test finds without faults or requests. */
export async function useProxy(): Promise<FaultyProxy> {
  const proxy = await startProxy(ENDPOINT);
  beforeEach(() => {
    proxy.fault = () => undefined;
    proxy.requests.length = 0;
    useTestAccount(proxy.url);
  });
  afterAll(() => proxy.close());
  return proxy;
}

export const refusal = (status: number, code: string, more = "") => ({
  status,
  body: `<?xml version="1.0" encoding="UTF-8"?><Error><Code>${code}</Code>${more}</Error>`,
});

export const SLOW_DOWN = refusal(503, "SlowDown");

export const isListing = ({ url }: IncomingMessage) => url!.includes("list-type=2");
export const isRange = ({ headers }: IncomingMessage) => headers.range !== undefined;
export const isPart = ({ url }: IncomingMessage) => url!.includes("partNumber=");
export const isChange = ({ method }: IncomingMessage) => method !== "GET" && method !== "HEAD";
