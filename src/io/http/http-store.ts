import { compareBytes, joinBytes } from "../../host/index.js";
import { fileChanged, unreadable } from "../errors.js";
import type {
  Entry,
  RequestOptions,
  StoreAccess,
  StoreDescriptor,
  StoreDriver,
  StoredObject,
} from "../object-store.js";
import { contentRange, fetchRanges, watched } from "../remote/ranges.js";
import { type Attempt, TransientError, withRetries } from "../remote/retry.js";
import { shownPath } from "../scheme.js";
import { get, refusal } from "./request.js";

/** Reads `http://` and `https://` URLs. It only ever sends GET, since a signed URL allows no other method. */
export function httpDriver({ access = {} }: StoreDescriptor): StoreDriver {
  return {
    head: (path, { signal, spool } = {}) =>
      withRetries((attempt) => probe(path, access, attempt, spool), { ...access.remote, path, signal }),
    getRanges: (object, ranges, { signal } = {}) =>
      fetchRanges(ranges, (start, end, stop) => openRange(object, start, end, access, stop), {
        ...access.remote,
        path: object.path,
        signal,
      }),
  };
}

const rangeHeaders = (start: number, end: number): Record<string, string> => ({
  range: `bytes=${start}-${end - 1}`,
  "accept-encoding": "identity",
});

/** `fetch` decodes such a body, and its ranges and length count the bytes before that. */
const isEncoded = ({ headers }: Response): boolean =>
  !/^(identity)?$/i.test(headers.get("content-encoding") ?? "");

/** The header that tells versions apart, and its value. */
function versionOf({ headers }: Response): string | undefined {
  const name = ["etag", "last-modified"].find((candidate) => headers.get(candidate));
  return name && `${name} ${headers.get(name)}`;
}

const isStrong = (version: string): boolean => version.startsWith('etag "');

/** Asks for the first byte. Ranges serve only if each can be shown to be of the same version. */
async function probe(
  path: string,
  access: StoreAccess,
  attempt: Attempt,
  spool: RequestOptions["spool"],
): Promise<Entry> {
  let response = await get(path, rangeHeaders(0, 1), access, attempt.signal);
  const [range, version] = [contentRange(response.headers.get("content-range")), versionOf(response)];
  if (
    response.status === 206 &&
    range?.start === 0 &&
    range.end === 1 &&
    range.size &&
    version &&
    !isEncoded(response)
  ) {
    // A body that is read to its end leaves its connection for the next request.
    for await (const chunk of watched(chunksOf(response), attempt)) if (chunk.length > 1) break;
    // A weak version may outlast a quick change, so it is made unique, and nothing is cached by it for other queries.
    return {
      kind: "file",
      size: range.size,
      version: isStrong(version) ? version : `${version}\n${Math.random()}`,
    };
  }
  if (response.status === 206 || response.status === 416)
    response = await get(path, {}, access, attempt.signal);
  if (response.status !== 200 && response.status !== 204) throw refusal(path, response.status);
  if (response.headers.has("content-range") && !isWhole(response)) throw wrongRange(path);
  if (!spool) throw unreadable(path, "its server does not answer requests for ranges. Download it first.");
  const copy = await spool(
    shownPath(path),
    wholeBody(response, attempt, () => get(path, {}, access, attempt.signal)),
  );
  return { kind: "file", size: copy.size, version: copy.version, copy };
}

function isWhole({ headers }: Response): boolean {
  const range = contentRange(headers.get("content-range"));
  return range?.start === 0 && range.end === range.size;
}

async function* wholeBody(
  response: Response,
  attempt: Attempt,
  again: () => Promise<Response>,
): AsyncGenerator<Uint8Array> {
  const { headers } = response;
  let [size, last]: [number, Uint8Array] = [0, new Uint8Array(0)];
  for await (const chunk of watched(chunksOf(response), attempt)) {
    size += chunk.length;
    if (chunk.length > 0) last = chunk;
    yield chunk;
  }
  // Where the end of the connection ends the body, `fetch` takes a cut for the end, even between chunks.
  const isUnframed = /close/i.test(headers.get("connection") ?? "") || !headers.has("transfer-encoding");
  const isCut = headers.has("content-length")
    ? !isEncoded(response) && size < Number(headers.get("content-length"))
    : isUnframed && (await goesOn(await again(), size, last, attempt));
  if (isCut) throw new TransientError("the connection was cut");
}

/** Whether a second answer has the `last` bytes of the first at the same place, and more after them. */
async function goesOn(
  response: Response,
  size: number,
  last: Uint8Array,
  attempt: Attempt,
): Promise<boolean> {
  if (response.status !== 200) return false;
  const chunks: Uint8Array[] = [];
  for await (const chunk of between(watched(chunksOf(response), attempt), size - last.length, size + 1))
    if (chunk.length > 0) chunks.push(chunk);
  const found = joinBytes(chunks);
  return found.length > last.length && compareBytes(found.subarray(0, -1), last) === 0;
}

async function openRange(
  object: StoredObject,
  start: number,
  end: number,
  access: StoreAccess,
  signal: AbortSignal,
): Promise<AsyncIterable<Uint8Array>> {
  const { path, size, version } = object;
  // A weak ETag matches nothing, and servers compare dates in several ways. The answer is checked in any case.
  const condition: Record<string, string> = isStrong(version)
    ? { "if-match": version.slice("etag ".length) }
    : {};
  const response = await get(path, { ...rangeHeaders(start, end), ...condition }, access, signal);
  const { status, headers } = response;
  if (status === 404 || status === 410) throw fileChanged(object, "was removed");
  if (status === 412 || status === 416) throw fileChanged(object);
  if (status !== 200 && status !== 206) throw refusal(path, status);
  if (versionOf(response) !== version.split("\n")[0]) throw fileChanged(object);
  if (isEncoded(response)) throw wrongRange(path);
  const length = Number(headers.get("content-length") ?? NaN);
  // A cache that does not have the file yet may send all of it.
  if (status === 200 && length === size) return between(chunksOf(response), start, end);
  const range = contentRange(headers.get("content-range"));
  if ((range ? (range.size ?? size) : status === 200 && length >= 0 ? length : size) !== size)
    throw fileChanged(object);
  if (status === 200 || range?.start !== start || range.end <= start || range.end > end)
    throw wrongRange(path);
  if (length >= 0 && length !== range.end - start) throw wrongRange(path);
  return atMost(chunksOf(response), range.end - start, path);
}

function wrongRange(path: string): Error {
  return unreadable(
    path,
    "the server sent other bytes than were asked for. Mend its ranges, or download the file first.",
  );
}

const chunksOf = ({ body }: Response): AsyncIterable<Uint8Array> => body ?? new Blob([]).stream();

async function* between(
  chunks: AsyncIterable<Uint8Array>,
  start: number,
  end: number,
): AsyncGenerator<Uint8Array> {
  let at = 0;
  for await (const chunk of chunks) {
    yield chunk.subarray(Math.max(0, start - at), end - at);
    if ((at += chunk.length) >= end) return;
  }
}

async function* atMost(
  chunks: AsyncIterable<Uint8Array>,
  bytes: number,
  path: string,
): AsyncGenerator<Uint8Array> {
  for await (const chunk of chunks) {
    if ((bytes -= chunk.length) < 0) throw wrongRange(path);
    yield chunk;
  }
}
