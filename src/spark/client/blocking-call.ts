import { createRequire } from "node:module";
import { MessageChannel, Worker, receiveMessageOnPort } from "node:worker_threads";

interface BlockingCall {
  readonly target: string;
  readonly options: object;
  readonly usesTls: boolean;
  readonly ca: string | undefined;
  readonly connectTimeout: number;
  readonly headers: ReadonlyMap<string, string>;
  readonly path: string;
  readonly request: Uint8Array;
  readonly detailsHeader: string;
}

type Outcome =
  | { readonly response: Uint8Array }
  | {
      readonly response?: undefined;
      readonly status: string;
      readonly text: string;
      readonly details?: Uint8Array;
    };

/** Nothing can interrupt a thread that waits, so it does not wait for ever. */
const LONGEST_WAIT_MS = 120_000;

/** Source text, because a bundler would rewrite a function, and a file would have to be found after bundling. */
const WORKER = `
const { call, grpcPath, port, done } = require("node:worker_threads").workerData;
const finish = (outcome) => {
  port.postMessage(outcome);
  Atomics.store(done, 0, 1);
  Atomics.notify(done, 0);
};
process.on("uncaughtException", (error) => finish({ status: "UNKNOWN", text: error.message }));
const { Client, Metadata, credentials, status } = require(grpcPath);
const security = call.usesTls ? credentials.createSsl(call.ca && Buffer.from(call.ca)) : credentials.createInsecure();
const client = new Client(call.target, security, call.options);
const metadata = new Metadata();
for (const [name, value] of call.headers) metadata.set(name, value);
client.waitForReady(Date.now() + call.connectTimeout, (late) => late && finish({ status: "UNAVAILABLE", text: late.message }));
client.makeUnaryRequest(call.path, Buffer.from, (bytes) => bytes, call.request, metadata, (error, response) =>
  finish(error ? { status: status[error.code], text: error.details, details: error.metadata.get(call.detailsHeader)[0] } : { response }),
);`;

/** Makes one gRPC call on a thread of its own, while this thread waits. */
export function callAndBlock(call: BlockingCall): Outcome {
  const { port1: outcomes, port2: port } = new MessageChannel();
  const done = new Int32Array(new SharedArrayBuffer(4));
  const grpcPath = createRequire(import.meta.url).resolve("@grpc/grpc-js");
  const workerData = { call, grpcPath, port, done };
  const worker = new Worker(WORKER, { eval: true, execArgv: [], workerData, transferList: [port] });
  try {
    Atomics.wait(done, 0, 0, LONGEST_WAIT_MS);
    const late = { status: "DEADLINE_EXCEEDED", text: `No answer came in ${LONGEST_WAIT_MS / 1000} s` };
    return receiveMessageOnPort(outcomes)?.message ?? late;
  } finally {
    outcomes.close();
    void worker.terminate();
  }
}
