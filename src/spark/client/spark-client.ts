import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { DatasetError } from "../../errors/dataset-error.js";
import type { Codec } from "../protocol/codec.js";
import type { Method, Request, Response } from "../protocol/messages.js";
import { RESPONSES } from "../protocol/service-messages.js";
import type { Endpoint } from "./connection-string.js";
import type { Libraries } from "./libraries.js";
import { causesOf, connectionError, errorInfo, sparkError } from "./spark-errors.js";
import { CallFailure, Transport } from "./transport.js";

interface ClientOptions {
  readonly ca?: string;
  readonly connectTimeout: number;
  readonly reconnectTimeout: number;
}

/** How long a call may take that only tidies up, or only adds to an error. */
const COURTESY_MS = 5_000;
const FIRST_PAUSE_MS = 50;
const LONGEST_PAUSE_MS = 1_000;

/** One session on a Spark Connect server. */
export class SparkClient {
  readonly codec: Codec;
  readonly #endpoint: Endpoint;
  readonly #options: ClientOptions;
  readonly #transport: Transport;
  readonly #sessionId: string;
  /** The server's own id for the session. It changes if the server forgets the session and its settings. */
  #serverSessionId: string | undefined;
  readonly #background = new Set<Promise<unknown>>();

  constructor({ grpc, codec }: Libraries, endpoint: Endpoint, options: ClientOptions) {
    this.codec = codec;
    this.#endpoint = endpoint;
    this.#options = options;
    this.#transport = new Transport(grpc, endpoint, options.ca);
    this.#sessionId = endpoint.sessionId ?? randomUUID();
  }

  /** Opens the session with these settings. Nothing is tried twice, so that a wrong address fails at once. */
  async open(settings: Readonly<Record<string, string>>, signal: AbortSignal): Promise<void> {
    const { connectTimeout } = this.#options;
    try {
      if (!(await this.#transport.attemptConnection(connectTimeout, signal)))
        throw new CallFailure("DEADLINE_EXCEEDED", `no answer came in ${connectTimeout} ms`);
      const pairs = Object.entries(settings).map(([key, value]) => ({ key, value }));
      await this.#callOnce("Config", { operation: { set: { pairs } } }, signal);
    } catch (thrown) {
      const error = await this.errorOf(thrown);
      await this.close();
      throw error;
    }
  }

  /** Calls a method that can be repeated without harm, and repeats it while the connection is down. */
  async call<Name extends Method>(
    method: Name,
    request: Request<Name>,
    signal: AbortSignal,
  ): Promise<Response<Name>> {
    const recover = this.recovery(signal);
    for (;;) {
      try {
        return await this.#callOnce(method, request, signal);
      } catch (thrown) {
        await recover(thrown);
      }
    }
  }

  callAndBlock<Name extends Method>(method: Name, request: Request<Name>): Response<Name> {
    const bytes = this.#encode(method, request);
    try {
      return this.#decode(method, this.#transport.callAndBlock(method, bytes, this.#options.connectTimeout));
    } catch (thrown) {
      throw thrown instanceof CallFailure ? this.#briefError(thrown) : thrown;
    }
  }

  /** The responses of one call. The caller gives what this throws to a `recovery`. */
  async *stream<Name extends Method>(
    method: Name,
    request: Request<Name>,
    signal: AbortSignal,
  ): AsyncGenerator<Response<Name>> {
    for await (const bytes of this.#transport.stream(method, this.#encode(method, request), signal)) {
      yield this.#decode(method, bytes);
    }
  }

  /** Deals with a run of failures: it pauses if another attempt is worth it, and otherwise throws the error. */
  recovery(signal: AbortSignal): (thrown: unknown) => Promise<void> {
    let deadline: number | undefined;
    let pause = FIRST_PAUSE_MS;
    return async (thrown) => {
      deadline ??= Date.now() + this.#options.reconnectTimeout;
      if (!(thrown instanceof CallFailure && thrown.isTransient) || Date.now() >= deadline)
        throw await this.errorOf(thrown);
      await sleep(pause, undefined, { signal }).catch(() => signal.throwIfAborted());
      pause = Math.min(2 * pause, LONGEST_PAUSE_MS);
    };
  }

  errorClassOf(thrown: unknown): string | undefined {
    return thrown instanceof CallFailure ? errorInfo(thrown, this.codec).get("errorClass") : undefined;
  }

  /** A failed call as a `DatasetError`, with the causes that the server keeps; anything else as it is. */
  async errorOf(thrown: unknown): Promise<unknown> {
    if (!(thrown instanceof CallFailure)) return thrown;
    const errorId = errorInfo(thrown, this.codec).get("errorId");
    const details = errorId ? await this.attempt("FetchErrorDetails", { errorId }) : undefined;
    const causes = causesOf(details ?? {});
    return causes.length > 0 ? sparkError(causes, this.#endpoint) : this.#briefError(thrown);
  }

  /** Makes a call whose failure does no harm, because the server tidies up by itself in the end. */
  attempt<Name extends Method>(method: Name, request: Request<Name>): Promise<Response<Name> | undefined> {
    return this.#callOnce(method, request, AbortSignal.timeout(COURTESY_MS)).catch(() => undefined);
  }

  /** Lets work that cannot fail go on, for `close` to wait for. */
  inBackground(work: Promise<unknown>): void {
    this.#background.add(work);
    void work.finally(() => this.#background.delete(work));
  }

  /** A session that the connection string named is not this client's to end. */
  async close(): Promise<void> {
    await Promise.all(this.#background);
    if (this.#serverSessionId && !this.#endpoint.sessionId) await this.attempt("ReleaseSession", {});
    this.#transport.close();
  }

  async #callOnce<Name extends Method>(
    method: Name,
    request: Request<Name>,
    signal: AbortSignal,
  ): Promise<Response<Name>> {
    return this.#decode(method, await this.#transport.call(method, this.#encode(method, request), signal));
  }

  #encode<Name extends Method>(method: Name, request: Request<Name>): Uint8Array {
    const { userId = "", userAgent = "typed-dataset" } = this.#endpoint;
    return this.codec.encode(`${method}Request`, {
      ...request,
      sessionId: this.#sessionId,
      userContext: { userId },
      clientType: userAgent,
      clientObservedServerSideSessionId: this.#serverSessionId,
    });
  }

  #decode<Name extends Method>(method: Name, bytes: Uint8Array): Response<Name> {
    const response = this.codec.decode(RESPONSES[method], bytes);
    const { serverSideSessionId = this.#serverSessionId }: Response<Method> = response;
    if ((this.#serverSessionId ??= serverSideSessionId) === serverSideSessionId) return response;
    throw new DatasetError(
      "INVALID_HANDLE",
      "The server has lost this session, perhaps in a restart. Connect again.",
    );
  }

  #briefError(failure: CallFailure): DatasetError {
    if (!failure.details) return connectionError(failure, this.#endpoint);
    return sparkError([{ errorClass: this.errorClassOf(failure), message: failure.text }], this.#endpoint);
  }
}
