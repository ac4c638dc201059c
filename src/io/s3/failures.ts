import { DatasetError } from "../../errors/dataset-error.js";
import { TransientError, isTransientStatus } from "../remote/retry.js";

/*
 * Only the status and the code of a failure are passed on. The server's own words, and so the SDK's errors, may repeat
 * the request with its key and token.
 */

export interface Subject {
  readonly path: string;
  readonly action: "read" | "write";
}

/** An answer that says no, and would again. */
export class Refusal extends DatasetError {
  constructor(
    { path, action }: Subject,
    readonly status: number,
    /** Such as `NoSuchKey`. */
    readonly s3Code: string | undefined,
  ) {
    const readCode = status === 404 ? "PATH_NOT_FOUND" : "FAILED_READ_FILE";
    const answer = `the server answered ${answerOf(status, s3Code)}`;
    const advice = ADVICE.get(s3Code ?? "") ?? (status === 403 ? PERMISSIONS[action] : CHECK_SERVER);
    super(
      action === "read" ? readCode : "TASK_WRITE_FAILED",
      `Cannot ${action} ${path}: ${answer}. ${advice}`,
    );
  }
}

const CHECK_SERVER = "Check the path, AWS_REGION and AWS_ENDPOINT_URL.";
const CHECK_KEYS =
  "The credentials are wrong. Check AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY, or AWS_PROFILE.";

const PERMISSIONS = {
  read: "Permission is denied. Reading needs s3:GetObject and s3:ListBucket.",
  write:
    "Permission is denied. Writing needs s3:PutObject, s3:GetObject, s3:DeleteObject, s3:AbortMultipartUpload and s3:ListBucket.",
};

const ADVICE = new Map([
  ["NoSuchBucket", "The bucket does not exist. Check its name and AWS_ENDPOINT_URL."],
  ["NoSuchKey", "It does not exist. Check the path."],
  ["NoSuchUpload", "Its unfinished upload was removed. Write again."],
  ["InvalidAccessKeyId", CHECK_KEYS],
  ["SignatureDoesNotMatch", CHECK_KEYS],
  ["InvalidToken", "The session token is wrong. Check AWS_SESSION_TOKEN."],
  ["ExpiredToken", "The credentials have expired. Renew them."],
  ["InvalidObjectState", "The object is archived. Restore it first."],
  ["KeyTooLongError", "The key is longer than 1,024 bytes. Use shorter names."],
]);

/** Codes that mean "try again" under any status, since a long request sends its 200 before it has a result. */
const PASSING = [
  "SlowDown",
  "InternalError",
  "RequestTimeout",
  "ConditionalRequestConflict",
  "OperationAborted",
  // The SDK has by then set its clock by the server's.
  "RequestTimeTooSkewed",
];

function answerOf(status: number, reason: string | undefined): string {
  return reason === undefined ? `${status}` : `${status} ${reason}`;
}

export function failureOfAnswer(subject: Subject, status: number, code?: string, retryAfter?: string): Error {
  const reason = /^(?!Unknown|Error$)[A-Z][A-Za-z.]{2,60}$/.exec(code ?? "")?.[0];
  return isTransientStatus(status) || PASSING.includes(reason ?? "")
    ? new TransientError(`the server answered ${answerOf(status, reason)}`, retryAfter)
    : new Refusal(subject, status, reason);
}

export function failure({ path, action }: Subject, reason: string): DatasetError {
  const code = action === "read" ? "FAILED_READ_FILE" : "TASK_WRITE_FAILED";
  return new DatasetError(code, `Cannot ${action} ${path}: ${reason}`);
}

/** The failure of a request that got no answer. */
export function failureOfConnection(subject: Subject, error: unknown): Error {
  const { code, name } = error as { code?: unknown; name?: unknown };
  const known = typeof code === "string" && /^[A-Z][A-Z_]+$/.test(code) ? code : undefined;
  if (known && /CERT|SSL|TLS|SIGNATURE|EPROTO/.test(known))
    return failure(
      subject,
      `no secure connection was made (${known}). Check AWS_ENDPOINT_URL and its certificate.`,
    );
  if (name === "TimeoutError" && !known) return new TransientError("the server sent nothing in time");
  return new TransientError(`the connection failed${known ? ` (${known})` : ""}`);
}

export function isRefusal(error: unknown, ...statuses: number[]): error is Refusal {
  return error instanceof Refusal && statuses.includes(error.status);
}

/** For `catch`: takes a refusal with one of these statuses as no result. A missing bucket stays an error. */
export function unless(...statuses: number[]): (error: unknown) => undefined {
  return (error) => {
    if (isRefusal(error, ...statuses) && error.s3Code !== "NoSuchBucket") return undefined;
    throw error;
  };
}
