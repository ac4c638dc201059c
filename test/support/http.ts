import { createHash } from "node:crypto";
import { type IncomingMessage, type ServerResponse, createServer, request as forward } from "node:http";
import type { AddressInfo } from "node:net";

export interface TestServer {
  /** Such as `http://127.0.0.1:40123`. */
  readonly url: string;
  readonly requests: IncomingMessage[];
  close(): Promise<void>;
}

export async function startServer(
  handle: (request: IncomingMessage, response: ServerResponse) => void,
): Promise<TestServer> {
  const requests: IncomingMessage[] = [];
  const server = createServer((request, response) => {
    requests.push(request);
    handle(request, response);
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    requests,
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
}

const tags = new WeakMap<Uint8Array, string>();

/** Answers as a static server does, with an ETag and ranges. `headers` replace its own, and null removes one. */
export function sendFile(
  request: IncomingMessage,
  response: ServerResponse,
  bytes: Uint8Array | undefined,
  headers: Record<string, string | null> = {},
): number {
  const send = (status: number, own: Record<string, string> = {}, body: Uint8Array = new Uint8Array(0)) => {
    const all = Object.entries({ "content-length": `${body.length}`, ...own, ...headers });
    response
      .writeHead(status, Object.fromEntries(all.filter(([, value]) => value !== null)) as never)
      .end(body);
    return body.length;
  };
  if (!bytes) return send(404);
  if (!tags.has(bytes)) tags.set(bytes, `"${createHash("sha1").update(bytes).digest("hex")}"`);
  const etag = tags.get(bytes)!;
  if ((request.headers["if-match"] ?? etag) !== etag) return send(412);
  const [, first, last] = /^bytes=(\d+)-(\d+)$/.exec(request.headers.range ?? "") ?? [];
  if (first === undefined) return send(200, { etag }, bytes);
  if (Number(first) >= bytes.length) return send(416, { "content-range": `bytes */${bytes.length}` });
  const end = Math.min(Number(last) + 1, bytes.length);
  const range = `bytes ${first}-${end - 1}/${bytes.length}`;
  return send(206, { etag, "content-range": range }, bytes.subarray(Number(first), end));
}

/** What a proxy does to one request. */
export type Fault =
  /** Answers by itself. */
  | { readonly status: number; readonly headers?: Record<string, string>; readonly body?: string }
  /** Passes on this many bytes of the answer's body, if it is longer, and then cuts the connection or falls silent. */
  | { readonly cutAfter: number }
  | { readonly stallAfter: number }
  /** Cuts the connection before the server has seen the request, or once it has carried it out. */
  | { readonly drop: "request" | "answer" };

export interface FaultyProxy extends TestServer {
  /** Is asked about each request, with its position in `requests`. */
  fault: (request: IncomingMessage, index: number) => Fault | undefined | false;
}

/** A proxy to a server on 127.0.0.1. It keeps the `Host` header, so that signed requests stay valid. */
export async function startProxy(
  target: string,
  fault: FaultyProxy["fault"] = () => undefined,
): Promise<FaultyProxy> {
  const { port } = new URL(target);
  const server = await startServer((request, response) => {
    const chosen = proxy.fault(request, proxy.requests.length - 1) || {};
    if ("status" in chosen) {
      request.resume().on("end", () => response.writeHead(chosen.status, chosen.headers).end(chosen.body));
      return;
    }
    if ("drop" in chosen && chosen.drop === "request") return void request.socket.destroy();
    const { method, url: path, headers } = request;
    const onward = forward({ host: "127.0.0.1", port, method, path, headers }, (answer) => {
      if ("drop" in chosen) return void answer.resume().on("end", () => request.socket.destroy());
      response.writeHead(answer.statusCode!, answer.headers);
      answer.on("error", () => request.socket.destroy());
      let left =
        "cutAfter" in chosen ? chosen.cutAfter : "stallAfter" in chosen ? chosen.stallAfter : Infinity;
      if (left === Infinity) return void answer.pipe(response);
      answer.on("end", () => left >= 0 && response.end());
      answer.on("data", (chunk: Buffer) => {
        if (left < 0) return;
        const part = chunk.subarray(0, left);
        left -= chunk.length;
        const isCut = left < 0 && "cutAfter" in chosen;
        response.write(part, () => isCut && request.socket.destroy());
      });
    });
    onward.on("error", () => request.socket.destroy());
    response.on("close", () => response.writableFinished || onward.destroy());
    request.pipe(onward);
  });
  const proxy: FaultyProxy = { ...server, fault };
  return proxy;
}
