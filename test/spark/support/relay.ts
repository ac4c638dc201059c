import { promisify } from "node:util";
import * as grpc from "@grpc/grpc-js";
import { loadLibraries } from "../../../src/spark/client/libraries.js";
import type { Method } from "../../../src/spark/protocol/messages.js";
import { RESPONSES, SERVICE } from "../../../src/spark/protocol/service-messages.js";

export interface RelayedCall {
  readonly method: Method;
  readonly request: any;
  readonly headers: Record<string, unknown>;
  readonly responses: any[];
}

/** Ends a call in place of the server: well with `OK`, or with an error. */
type Ending = { code: grpc.status; details?: string } | undefined;

const UNLIMITED = { "grpc.max_receive_message_length": -1, "grpc.enable_http_proxy": 0 };
const same = (bytes: Buffer) => bytes;

/** A loopback gRPC proxy to a real server. It records the calls, can end them early, and can speak TLS. */
export async function startRelay(serverPort: number, tls?: grpc.KeyCertPair) {
  const { codec } = await loadLibraries();
  const upstream = new grpc.Client(`127.0.0.1:${serverPort}`, grpc.credentials.createInsecure(), UNLIMITED);
  const server = new grpc.Server(UNLIMITED);
  for (const method of Object.keys(RESPONSES) as Method[]) {
    const path = `/${SERVICE}/${method}`;
    const forward = async (call: grpc.ServerWritableStream<Buffer, Buffer>) => {
      const request = codec.decode(`${method}Request`, call.request);
      const relayed: RelayedCall = { method, request, headers: call.metadata.getMap(), responses: [] };
      relay.calls.push(relayed);
      let ending = relay.beforeRequest(relayed);
      if (!ending) {
        const responses = upstream.makeServerStreamRequest(path, same, same, call.request, call.metadata);
        responses.on("error", () => {});
        call.on("cancelled", () => responses.cancel());
        try {
          for await (const bytes of responses) {
            if ((ending = relay.beforeResponse(relayed))) break;
            relayed.responses.push(codec.decode(RESPONSES[method], bytes));
            await new Promise((resolve) => call.write(bytes, resolve));
          }
        } catch (error) {
          ending = error as grpc.ServiceError;
        }
      }
      if (ending?.code) call.emit("error", ending);
      else call.end();
    };
    server.register(path, forward, same, same, "serverStream");
  }
  const credentials = tls
    ? grpc.ServerCredentials.createSsl(null, [tls])
    : grpc.ServerCredentials.createInsecure();
  const port = await promisify(server.bindAsync.bind(server))("127.0.0.1:0", credentials);
  const relay = {
    port,
    url: `sc://127.0.0.1:${port}`,
    calls: [] as RelayedCall[],
    callsOf: (method: Method) => relay.calls.filter((call) => call.method === method),
    beforeRequest: (_call: RelayedCall): Ending => undefined,
    beforeResponse: (_call: RelayedCall): Ending => undefined,
    stop() {
      server.forceShutdown();
      upstream.close();
    },
  };
  return relay;
}
