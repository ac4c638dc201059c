import { isIPv4 } from "node:net";
import { DatasetError } from "../../errors/dataset-error.js";

/** Where a server is and how to talk to it. */
export interface Endpoint {
  /** `host:port`, the only part of a connection string that a message may show. */
  readonly address: string;
  readonly isLoopback: boolean;
  readonly usesTls: boolean;
  readonly headers: ReadonlyMap<string, string>;
  /** What must not be shown, should a server or a proxy repeat it. */
  readonly secrets: readonly string[];
  readonly userId?: string;
  readonly userAgent?: string;
  readonly sessionId?: string;
}

const DEFAULT_PORT = 15002;
const FORM = /^sc:\/\/([\w.-]+|\[[\da-f:.]+\])(?::(\d+))?(?:\/(?:;(.*))?)?$/is;
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
const SETTINGS = ["token", "use_ssl", "user_id", "user_agent", "session_id"];
const SECRET_HEADER = /auth|token|secret|password|key|cookie/;

/** The sentence never quotes the string, in any part of which a token may stand by mistake. */
function invalid(sentence: string): DatasetError {
  return new DatasetError("INVALID_CONNECT_URL", sentence);
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    throw invalid("A parameter of the connection string has a stray %. Write it as %25.");
  }
}

function parseParameters(text: string): Map<string, string> {
  const parameters = new Map<string, string>();
  for (const pair of text.split(";").filter(Boolean)) {
    const [, name, value] = /^([\w.-]+)=(.+)$/s.exec(pair) ?? [];
    if (!name)
      throw invalid("Each parameter of the connection string must be name=value, after a semicolon.");
    if (parameters.has(name.toLowerCase())) throw invalid("The connection string gives a parameter twice.");
    parameters.set(name.toLowerCase(), decoded(value));
  }
  return parameters;
}

function headersOf(parameters: ReadonlyMap<string, string>): Map<string, string> {
  const headers = new Map([...parameters].filter(([name]) => !SETTINGS.includes(name)));
  if (parameters.has("token")) headers.set("authorization", `Bearer ${parameters.get("token")}`);
  if ([...headers].every(([name, value]) => /^[ -~]+$/.test(value) && !name.endsWith("-bin"))) return headers;
  throw invalid("A token or a header of the connection string must be printable ASCII text.");
}

function isLoopback(host: string): boolean {
  return host.toLowerCase() === "localhost" || host === "[::1]" || (isIPv4(host) && host.startsWith("127."));
}

function usesTls(choice: string | undefined, mustHide: boolean): boolean {
  if (choice === undefined || choice === "true") return mustHide || choice === "true";
  if (choice !== "false") throw invalid("use_ssl in the connection string must be true or false.");
  if (!mustHide) return false;
  throw invalid("A token is not sent in clear text beyond this machine. Remove use_ssl=false, or the token.");
}

/** Reads Spark's `sc://host:port/;name=value;…`. A parameter that is not one of the `SETTINGS` is a header. */
export function parseConnectionString(text: unknown): Endpoint {
  const [, host, port = String(DEFAULT_PORT), rest = ""] =
    (typeof text === "string" && FORM.exec(text)) || [];
  if (!host || Number(port) < 1 || Number(port) > 65_535) {
    throw invalid(
      'A connection string looks like "sc://host:15002" or "sc://host:443/;use_ssl=true;token=…".',
    );
  }
  const parameters = parseParameters(rest);
  const sessionId = parameters.get("session_id");
  if (sessionId !== undefined && !UUID.test(sessionId))
    throw invalid("session_id in the connection string must be a UUID.");
  const secrets = [...parameters]
    .filter(([name]) => SECRET_HEADER.test(name))
    .map(([, value]) => value.replace(/^(Bearer|Basic) +(?=\S)/i, ""));
  return {
    address: `${host}:${Number(port)}`,
    isLoopback: isLoopback(host),
    usesTls: usesTls(parameters.get("use_ssl")?.toLowerCase(), secrets.length > 0 && !isLoopback(host)),
    headers: headersOf(parameters),
    secrets: secrets.flatMap((secret) => [secret, encodeURIComponent(secret)]),
    userId: parameters.get("user_id"),
    userAgent: parameters.get("user_agent"),
    sessionId: sessionId?.toLowerCase(),
  };
}
