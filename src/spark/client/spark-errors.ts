import { DatasetError } from "../../errors/dataset-error.js";
import { printable } from "../../schema/describe-value.js";
import type { Codec } from "../protocol/codec.js";
import type { Response } from "../protocol/messages.js";
import type { Endpoint } from "./connection-string.js";
import type { CallFailure } from "./transport.js";

/** Starts the message of a `raise_error` that stands for one of this library's own errors. Its code follows. */
export const OWN_ERROR_MARK = "typed-dataset:";

const OWN_ERROR = new RegExp(
  `^\\[USER_RAISED_EXCEPTION\\] ${OWN_ERROR_MARK}(\\w+) (.*) SQLSTATE: \\w+$`,
  "s",
);
const LONGEST_MESSAGE = 4_000;

/** One of the JVM's exceptions. */
interface Thrown {
  readonly errorClass?: string;
  readonly message: string;
}

/** What Spark says of a failure besides its text: `errorClass`, and an `errorId` by which to ask for more. */
export function errorInfo(
  { details }: CallFailure,
  codec: Codec,
): ReadonlyMap<string | undefined, string | undefined> {
  const parts = details && codec.decode("google.rpc.Status", details).details;
  const info = parts?.find(({ typeUrl }) => typeUrl?.endsWith("/google.rpc.ErrorInfo"))?.value;
  const entries = (info && codec.decode("google.rpc.ErrorInfo", info).metadata) ?? [];
  return new Map(entries.map(({ key, value }) => [key, value]));
}

/** An exception and its causes, from the outermost in. */
export function causesOf({ rootErrorIdx, errors = [] }: Response<"FetchErrorDetails">): Thrown[] {
  const chain: Thrown[] = [];
  for (
    let error = errors[rootErrorIdx ?? -1];
    error && chain.length < errors.length;
    error = errors[error.causeIdx ?? -1]
  ) {
    chain.push({ errorClass: error.sparkThrowable?.errorClass, message: error.message ?? "" });
  }
  return chain;
}

function shown(text: string, { secrets }: Endpoint): string {
  const hidden = secrets.reduce((rest, secret) => rest.replaceAll(secret, "***"), text.trim());
  const short = hidden.length > LONGEST_MESSAGE ? `${hidden.slice(0, LONGEST_MESSAGE)}…` : hidden;
  return short.split("\n").map(printable).join("\n");
}

/** Without the class, which the code repeats, and the plan or stack that Spark appends. */
function sentenceOf({ message }: Thrown): string {
  return message
    .replace(/^\[[A-Z_\d]+\] /, "")
    .replace(/(?<=SQLSTATE: \w{5});.*|\n\tat .*|\nDriver stacktrace:.*/s, "");
}

/** The error for an exception in Spark. Its code is the error class, without the subclass. */
export function sparkError(chain: readonly Thrown[], endpoint: Endpoint): DatasetError {
  const own = chain.map(({ message }) => OWN_ERROR.exec(message.trim())).find(Boolean);
  if (own) return new DatasetError(own[1], shown(own[2], endpoint));
  const classes = chain.flatMap(({ errorClass }) =>
    /^[A-Z]/.test(errorClass ?? "") ? errorClass!.split(".")[0] : [],
  );
  const isBadRecord = classes[0] === "FAILED_READ_FILE" && classes.includes("MALFORMED_RECORD_IN_PARSING");
  const sentences = chain
    .map(sentenceOf)
    .filter((sentence, index, all) => !all.slice(0, index).some((outer) => outer.includes(sentence)));
  return new DatasetError(
    isBadRecord ? "MALFORMED_RECORD" : (classes[0] ?? "SPARK_ERROR"),
    shown(sentences.join("\nCaused by: "), endpoint),
  );
}

/** The error for a call that Spark's planner never saw. */
export function connectionError(
  { status, text, isTransient }: CallFailure,
  endpoint: Endpoint,
): DatasetError {
  const reason = shown(text, endpoint).replace(/[. ]*(Resolution note:)?$/, "");
  if (status === "UNAUTHENTICATED" || status === "PERMISSION_DENIED") {
    const sentence = `Spark at ${endpoint.address} refused the connection: ${reason}.`;
    return new DatasetError(status, `${sentence} Check the token in the connection string.`);
  }
  if (!isTransient && status !== "DEADLINE_EXCEEDED") {
    return new DatasetError("SPARK_ERROR", `A call to ${endpoint.address} failed with ${status}: ${reason}.`);
  }
  return new DatasetError(
    "CONNECTION_FAILED",
    `Cannot reach Spark at ${endpoint.address}${endpoint.usesTls ? " over TLS" : ""}: ${reason}. ` +
      "Check the address and use_ssl, and that a Spark Connect server runs there.",
  );
}
