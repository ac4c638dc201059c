import type { DatasetError } from "../../errors/dataset-error.js";
import { plainBytes } from "../../host/index.js";
import { unreadable } from "../errors.js";
import type { Supply } from "./spool.js";

/* What users hold bytes in. Each kind is told by its shape, since it may come from another realm or library. */

/** What is used of Node's `Readable`. */
interface NodeStream extends AsyncIterable<unknown> {
  readonly readableEnded?: boolean;
  readonly readableFlowing?: boolean | null;
  readonly errored?: unknown;
  /** Set by parsers of forms on a file that they have cut at a limit, and then ended as usual. */
  readonly truncated?: unknown;
  on(event: string, listener: (value: unknown) => void): unknown;
  pause(): unknown;
  destroy(): unknown;
}

/** Any one of the things that hold bytes, not yet touched. */
export interface Holder {
  /** What to call it if it has no name. */
  readonly kind: "bytes" | "blob" | "response" | "stream";
  readonly name?: string;
  /** Takes it over, so that nothing else reads it. */
  take(name: string): Uint8Array | Supply;
}

const tagOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);

function has<Shape>(value: unknown, ...methods: (keyof Shape)[]): value is Shape {
  return methods.every((method) => typeof (value as Shape | undefined)?.[method] === "function");
}

function isBytes(value: unknown): value is ArrayBufferView | ArrayBufferLike {
  return ["Uint8Array", "DataView", "ArrayBuffer", "SharedArrayBuffer"].includes(tagOf(value));
}

function bytesOf(name: string, value: ArrayBufferView | ArrayBufferLike): Uint8Array {
  try {
    return ArrayBuffer.isView(value) ? plainBytes(value) : new Uint8Array(value);
  } catch (cause) {
    throw unreadable(name, "its buffer has been transferred, and is empty. Pass a copy.", cause);
  }
}

export function holderOf(value: unknown): Holder | undefined {
  if (isBytes(value)) return { kind: "bytes", take: (name) => bytesOf(name, value) };
  if (has<Blob>(value, "stream", "slice")) {
    const { name } = value as { name?: unknown };
    return { kind: "blob", name: textOrNothing(name), take: (called) => blobSupply(called, value) };
  }
  if (has<Response>(value, "arrayBuffer") && typeof value.ok === "boolean")
    return { kind: "response", name: publicUrl(value.url), take: (name) => responseSupply(name, value) };
  if (!has<ReadableStream>(value, "getReader") && !has<AsyncIterable<unknown>>(value, Symbol.asyncIterator))
    return undefined;
  const { path } = value as { path?: unknown };
  return { kind: "stream", name: textOrNothing(path), take: (name) => streamSupply(name, value) };
}

function textOrNothing(value: unknown): string | undefined {
  return typeof value === "string" && value !== "" ? value : undefined;
}

/** A URL without its user, password, query and fragment, any of which may be a secret. */
function publicUrl(url: string): string | undefined {
  if (!/^https?:\/\//.test(url) || !URL.canParse(url)) return undefined;
  const { origin, pathname } = new URL(url);
  return origin + pathname;
}

function alreadyRead(name: string): DatasetError {
  return unreadable(
    name,
    "it has been read already, or is being read. Give it to one reader only, and use that Dataset as often as you like.",
  );
}

function blobSupply(name: string, blob: Blob): Supply {
  let opened: Supply | undefined;
  return {
    next: () => (opened ??= ofLength(name, streamSupply(name, blob.stream()), blob.size)).next(),
    cancel: () => opened?.cancel(),
  };
}

function responseSupply(name: string, response: Response): Uint8Array | Supply {
  const { ok, status, headers, body } = response;
  if (response.bodyUsed) throw alreadyRead(name);
  if (!ok)
    throw unreadable(name, `the response has the status ${status}. Check response.ok before reading it.`);
  const [, last, total] = /^bytes 0-(\d+)\/(\d+)$/.exec(headers.get("content-range") ?? "") ?? [];
  if (status === 206 && Number(last) + 1 !== Number(total))
    throw unreadable(name, "the response (206) has only a part of it. Fetch it without a Range header.");
  const supply = body ? streamSupply(name, body) : { next: async () => undefined, cancel() {} };
  // The length of an encoded body is that before it was decoded.
  return headers.has("content-encoding")
    ? supply
    : ofLength(name, supply, Number(headers.get("content-length")));
}

/** Fails a supply that ends before it has given what it announced. */
function ofLength(name: string, supply: Supply, announced: number): Supply {
  let count = 0;
  return {
    ...supply,
    async next() {
      const bytes = await supply.next();
      count += bytes?.length ?? 0;
      if (bytes || !(count < announced)) return bytes;
      throw unreadable(name, `it ended after ${count} of its ${announced} bytes. Send it again.`);
    },
  };
}

/** Streams and generators that a reader has had. To a second one they would look empty. */
const taken = new WeakSet<object>();

function streamSupply(name: string, stream: ReadableStream | AsyncIterable<unknown>): Supply {
  if (has<ReadableStream>(stream, "getReader")) return webSupply(name, stream);
  const isNode = has<NodeStream>(stream, "on", "pause", "destroy");
  if (taken.has(stream) || (isNode && stream.readableEnded)) throw alreadyRead(name);
  if (isNode || "next" in stream) taken.add(stream);
  return isNode ? nodeSupply(name, stream) : iterableSupply(name, stream);
}

function chunkOf(name: string, { done, value }: { done?: boolean; value?: unknown }): Uint8Array | undefined {
  if (done) return undefined;
  if (isBytes(value)) return bytesOf(name, value);
  const advice =
    typeof value === "string"
      ? "Leave out the stream's encoding, or encode the text with a TextEncoder."
      : "For rows, use session.createDataset.";
  throw unreadable(name, `it gives a value of type ${tagOf(value)} instead of bytes. ${advice}`);
}

function ignore(): void {}

function webSupply(name: string, stream: ReadableStream): Supply {
  try {
    // The standard's only way to ask whether a stream has been read from.
    void new Response(stream);
  } catch {
    throw alreadyRead(name);
  }
  if (stream.locked) throw alreadyRead(name);
  const reader = stream.getReader();
  return {
    next: async () => chunkOf(name, await reader.read()),
    cancel: () => void reader.cancel().catch(ignore),
  };
}

function iterableSupply(name: string, iterable: AsyncIterable<unknown>): Supply {
  let iterator: AsyncIterator<unknown> | undefined;
  const close = async (): Promise<unknown> => iterator?.return?.();
  return {
    next: async () => chunkOf(name, await (iterator ??= iterable[Symbol.asyncIterator]()).next()),
    cancel: () => void close().catch(ignore),
  };
}

function nodeSupply(name: string, stream: NodeStream): Supply {
  const chunks = iterableSupply(name, stream);
  /** Hears what befalls the stream until it is first asked. From then on its iterator does. */
  let onLoss: ((error: unknown) => void) | undefined;
  let isShared = false;
  /** The bytes that the stream has given out, and that have not come here. */
  let missing = 0;
  const shared = (): DatasetError => {
    isShared = true;
    return alreadyRead(name);
  };
  // An error that nothing listens for ends the process, and a stream that flows loses its bytes.
  stream.pause();
  stream.on("error", (error) => onLoss?.(error));
  stream.on("close", () => onLoss?.(stream.errored ?? new Error("it was closed before its end")));
  stream.on("data", (chunk) => {
    if (isBytes(chunk)) missing += chunk.byteLength;
    onLoss?.(shared());
  });
  return {
    watch: (fail) => void (onLoss = fail),
    async next() {
      // Node's server lets the rest of a request flow away, unseen, once it has been answered.
      if (onLoss && stream.readableFlowing) throw shared();
      onLoss = undefined;
      const bytes = await chunks.next();
      missing -= bytes?.length ?? 0;
      if (bytes) return bytes;
      if (missing > 0) throw shared();
      if (stream.truncated !== true) return undefined;
      throw unreadable(name, "it was truncated at a limit on its size. Raise the limit, or send less.");
    },
    cancel() {
      onLoss = undefined;
      if (!isShared) stream.destroy();
    },
  };
}
