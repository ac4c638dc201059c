import { DatasetError, notSupported } from "../../errors/dataset-error.js";
import { printable } from "../../schema/describe-value.js";
import type { Response } from "../protocol/messages.js";
import type { Endpoint } from "./connection-string.js";
import { isConnectionFailure } from "./failure-details.js";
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

const SESSION_ENDED =
  "The server has ended this session: it was idle for too long, another client released it, or the server " +
  "restarted. Call connect again (with a new session_id, if you gave one), and make the Datasets anew.";

/** What to say in place of Spark's words about its own handles. */
const LOST_HANDLES: ReadonlyMap<string | undefined, string> = new Map([
  ["INVALID_HANDLE.SESSION_CLOSED", SESSION_ENDED],
  ["INVALID_HANDLE.SESSION_CHANGED", SESSION_ENDED],
  ["INVALID_HANDLE.SESSION_NOT_FOUND", SESSION_ENDED],
  [
    "INVALID_HANDLE.OPERATION_ABANDONED",
    "The server has dropped the rest of this result, because this process was suspended, blocked or cut off for " +
      "longer than spark.connect.execute.manager.detachedTimeout. Run the action again.",
  ],
]);

export function sessionEnded(): DatasetError {
  return new DatasetError("INVALID_HANDLE", SESSION_ENDED);
}

/** Hadoop's words for a cluster that cannot reach S3. Some clusters take `s3://`, so no path is refused beforehand. */
const NO_S3 = /No FileSystem for scheme:? "?s3[an]?\b|fs\.s3a\.S3AFileSystem not found/;

/** The error for an exception in Spark. Its code is the error class, without the subclass. */
export function sparkError(chain: readonly Thrown[], endpoint: Endpoint): DatasetError {
  const lost = LOST_HANDLES.get(chain[0].errorClass);
  if (lost) return new DatasetError("INVALID_HANDLE", lost);
  if (chain.some(({ message }) => NO_S3.test(message))) {
    return notSupported(
      "This S3 path on this Spark server",
      "Write it as s3a://bucket/key, and start the server with the package org.apache.hadoop:hadoop-aws and " +
        "credentials of its own. Or use a local session, which takes s3:// too.",
    );
  }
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
export function connectionError(failure: CallFailure, endpoint: Endpoint): DatasetError {
  const { status, text } = failure;
  const reason = shown(text, endpoint).replace(/[. ]*(Resolution note:)?$/, "");
  if (status === "UNAUTHENTICATED" || status === "PERMISSION_DENIED") {
    const sentence = `Spark at ${endpoint.address} refused the connection: ${reason}.`;
    return new DatasetError(status, `${sentence} Check the token in the connection string.`);
  }
  if (!isConnectionFailure(failure) && status !== "DEADLINE_EXCEEDED") {
    return new DatasetError("SPARK_ERROR", `A call to ${endpoint.address} failed with ${status}: ${reason}.`);
  }
  return new DatasetError(
    "CONNECTION_FAILED",
    `Cannot reach Spark at ${endpoint.address}${endpoint.usesTls ? " over TLS" : ""}: ${reason}. ` +
      "Check the address and use_ssl, and that a Spark Connect server runs there.",
  );
}
