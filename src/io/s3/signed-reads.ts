import { DatasetError } from "../../errors/dataset-error.js";
import { host } from "../../host/index.js";
import type { StoreDescriptor, StoredObject } from "../object-store.js";
import type { BuiltRequest } from "./clients.js";
import { locationOf } from "./location.js";

/*
 * Only the thread that runs the queries loads the SDK and holds credentials. A worker asks it to sign a request, and
 * sends that itself. So workers are spared the SDK's load time, credentials are fetched and renewed once, and the
 * copy of the environment that a worker was started with plays no part.
 */

export interface S3Descriptor extends StoreDescriptor {
  /** The channel of the thread that signs. */
  readonly signer: string;
  /** Differs for each opening of the store, since the configuration may. */
  readonly opening: number;
}

interface Question {
  readonly object: StoredObject;
  readonly replyTo: string;
}

type Reply = { readonly request: BuiltRequest } | { readonly code: string; readonly message: string };

/** A signature holds for minutes, and the SDK renews credentials five minutes before they expire. */
const REUSE_MILLISECONDS = 60_000;
const MOST_KEPT = 256;

const served = new Set<string>();
const kept = new Map<string, { readonly request: BuiltRequest; readonly until: number }>();

async function sign({ path, version, store }: StoredObject): Promise<BuiltRequest> {
  const { Bucket } = await import("./bucket.js");
  const bucket = await Bucket.open({ path, action: "read", remote: store.access?.remote });
  return bucket.signRead(locationOf(path).key, version);
}

async function answer({ object, replyTo }: Question): Promise<void> {
  const reply: Reply = await sign(object).then(
    (request) => ({ request: { ...request, headers: { ...request.headers } } }),
    ({ code, message }: DatasetError) => ({ code, message: message.replace(`[${code}] `, "") }),
  );
  const channel = new BroadcastChannel(replyTo);
  // oxlint-disable-next-line unicorn/require-post-message-target-origin
  channel.postMessage(reply);
  channel.close();
}

/** From now on this thread signs for the workers. That does not keep the program alive. */
export function serveSignatures({ signer }: S3Descriptor): void {
  if (served.has(signer)) return;
  served.add(signer);
  const channel = new BroadcastChannel(signer);
  channel.addEventListener("message", (event) => void answer((event as MessageEvent).data as Question));
  (channel as { unref?(): void }).unref?.();
}

async function ask(signer: string, object: StoredObject, signal: AbortSignal): Promise<BuiltRequest> {
  const question: Question = { object, replyTo: host.threads.uniqueTag() };
  const [out, back] = [new BroadcastChannel(signer), new BroadcastChannel(question.replyTo)];
  try {
    const reply = await new Promise<Reply>((resolve, reject) => {
      back.addEventListener("message", (event) => resolve((event as MessageEvent).data as Reply));
      signal.addEventListener("abort", () => reject(signal.reason));
      // oxlint-disable-next-line unicorn/require-post-message-target-origin
      out.postMessage(question);
    });
    if ("request" in reply) return reply.request;
    throw new DatasetError(reply.code, reply.message);
  } finally {
    out.close();
    back.close();
  }
}

/** On any thread, a signed request for the listed version of an object. It holds a token, and is never shown. */
export async function signedRead(
  { signer, opening }: S3Descriptor,
  { path, size, version, store }: StoredObject,
  signal: AbortSignal,
): Promise<BuiltRequest> {
  const key = `${opening} ${version} ${path}`;
  const known = kept.get(key);
  if (known && Date.now() < known.until) return known.request;
  const object = { path, size, version, store };
  const request = await (served.has(signer) ? sign(object) : ask(signer, object, signal));
  if (kept.size >= MOST_KEPT) kept.clear();
  kept.set(key, { request, until: Date.now() + REUSE_MILLISECONDS });
  return request;
}
