import { type IncomingMessage, get as getPlain } from "node:http";
import { get as getSecure } from "node:https";
import { fileChanged } from "../errors.js";
import type { ByteRange, StoredObject } from "../object-store.js";
import { contentRange, fetchRanges } from "../remote/ranges.js";
import type { BuiltRequest } from "./clients.js";
import { type Subject, failure, failureOfAnswer, failureOfConnection } from "./failures.js";
import { versionOf } from "./location.js";
import { type S3Descriptor, signedRead } from "./signed-reads.js";

const LONGEST_ERROR_BYTES = 4096;

/** Not by `fetch`, which would unpack an object that is stored with a `Content-Encoding`, and resolve `..` in keys. */
function send(request: BuiltRequest, range: string, signal: AbortSignal): Promise<IncomingMessage> {
  const { protocol, hostname, port, path, query, headers } = request;
  const pairs = Object.entries(query).map((pair) => pair.map(encodeURIComponent).join("="));
  return new Promise((resolve, reject) => {
    const options = {
      hostname: hostname.replace(/^\[|\]$/g, ""),
      port,
      path: pairs.length > 0 ? `${path}?${pairs.join("&")}` : path,
      headers: { ...headers, range },
      signal,
    };
    (protocol === "http:" ? getPlain : getSecure)(options, resolve).on("error", reject);
  });
}

async function errorCodeIn(response: IncomingMessage): Promise<string | undefined> {
  let text = "";
  try {
    for await (const chunk of response) if ((text += chunk).length > LONGEST_ERROR_BYTES) break;
  } catch {
    // The status alone says enough.
  }
  return /<Code>([^<]*)</.exec(text)?.[1];
}

/** Throws unless the body is those bytes of the listed version. No redirect is followed. */
async function check(
  response: IncomingMessage,
  object: StoredObject,
  start: number,
  end: number,
): Promise<void> {
  const { statusCode: status = 0, headers } = response;
  const subject: Subject = { path: object.path, action: "read" };
  if (status === 404) throw fileChanged(object, "was removed");
  if (status === 412 || status === 416) throw fileChanged(object);
  if (status >= 300)
    throw failureOfAnswer(subject, status, await errorCodeIn(response), headers["retry-after"]);
  const whole = Number(headers["content-length"] ?? object.size);
  // rclone sends a range with the status 200.
  const range = contentRange(headers["content-range"]) ?? { start: 0, end: whole, size: whole };
  // Not every server heeds If-Match.
  const version = versionOf(headers.etag, new Date(headers["last-modified"] ?? NaN));
  const isComparable = version[0] === object.version[0] && version !== "@NaN";
  if ((isComparable && version !== object.version) || (range.size ?? object.size) !== object.size)
    throw fileChanged(object);
  if (range.start !== start || range.end !== end)
    throw failure(subject, "the server sent other bytes than were asked for. Check that it is an S3 server.");
}

export function readRanges(
  descriptor: S3Descriptor,
  object: StoredObject,
  ranges: readonly ByteRange[],
  signal: AbortSignal | undefined,
): Promise<void> {
  const { path } = object;
  const open = async (start: number, end: number, attempt: AbortSignal): Promise<IncomingMessage> => {
    const request = await signedRead(descriptor, object, attempt);
    const response = await send(request, `bytes=${start}-${end - 1}`, attempt).catch((error: unknown) => {
      throw failureOfConnection({ path, action: "read" }, error);
    });
    await check(response, object, start, end);
    return response;
  };
  const { retries, timeout } = descriptor.access?.remote ?? {};
  return fetchRanges(ranges, open, { path, signal, retries, timeout });
}
