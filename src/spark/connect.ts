import { openContext, sessionOver } from "../api/session-open.js";
import { COMMON_RULES, type SessionOptions, checkOptions } from "../api/session-options.js";
import { DatasetError } from "../errors/dataset-error.js";
import { withProgressBar } from "../profile/with-progress-bar.js";
import { parseConnectionString } from "./client/connection-string.js";
import { loadLibraries } from "./client/libraries.js";
import { SparkClient } from "./client/spark-client.js";
import { planCheck } from "./refusals.js";
import { prepareServer } from "./server.js";
import { type SparkSession, tableReader } from "./session.js";
import { SparkBackend } from "./spark-backend.js";

/** The options of `connect`. */
export interface ConnectOptions extends Pick<SessionOptions, "timeZone" | "progressBar"> {
  /**
   * The milliseconds that `connect` may take. By default it waits 5,000 for a connection, and 30,000 in all, since a
   * server that has just started is slow to open a session.
   */
  readonly connectTimeout?: number;
  /** The milliseconds for which an action tries again, if the connection is lost or the server is busy. Default 10,000. */
  readonly reconnectTimeout?: number;
  /** The certificates to trust for TLS, as PEM text, in place of those that Node trusts. */
  readonly ca?: string;
  /** Stops the attempt to connect. Actions take their own signal. */
  readonly signal?: AbortSignal;
}

const LONGEST_TIMEOUT = 2 ** 31 - 1;

const MILLISECONDS = [
  `a number of milliseconds from 0 to ${LONGEST_TIMEOUT}`,
  (value: unknown): boolean => typeof value === "number" && value >= 0 && value <= LONGEST_TIMEOUT,
] as const;

const RULES = {
  ...COMMON_RULES,
  connectTimeout: MILLISECONDS,
  reconnectTimeout: MILLISECONDS,
  ca: [
    "certificates as PEM text",
    (value: unknown): boolean => typeof value === "string" && value.includes("-----BEGIN CERTIFICATE-----"),
  ],
  signal: ["an AbortSignal", (value: unknown): boolean => value instanceof AbortSignal],
} as const;

/**
 * A session whose queries run on a Spark 4 cluster, over Spark Connect. The connection string is Spark's:
 * `sc://host:port/;use_ssl=true;token=…`.
 *
 * @example
 * const spark = await connect("sc://localhost:15002", { timeZone: "Europe/Paris" });
 * await spark.range(3).show();
 */
export async function connect(url: string, options: ConnectOptions = {}): Promise<SparkSession> {
  const endpoint = parseConnectionString(url);
  const checked = checkOptions<ConnectOptions>("connect", RULES, options);
  const {
    timeZone,
    ca,
    connectTimeout = 5_000,
    reconnectTimeout = 10_000,
    signal = new AbortController().signal,
  } = checked;
  if (ca !== undefined && !endpoint.usesTls) {
    throw new DatasetError(
      "INVALID_OPTIONS",
      "The option 'ca' of connect is for TLS. Add ;use_ssl=true to the connection string.",
    );
  }
  const client = new SparkClient(await loadLibraries(), endpoint, { ca, connectTimeout, reconnectTimeout });
  const server = await client
    .open(
      (limit) => prepareServer(client, endpoint, timeZone, limit),
      checked.connectTimeout ?? 30_000,
      signal,
    )
    .catch((error: unknown) => {
      throw signal.aborted
        ? new DatasetError("ABORTED", "The attempt to connect was aborted.", { cause: signal.reason })
        : error;
    });
  const backend = new SparkBackend(server, timeZone);
  const context = openContext(
    checked.progressBar === false ? backend : withProgressBar(backend),
    timeZone,
    planCheck(server.version),
  );
  const session = sessionOver(context);
  const table = tableReader(context, (name, action) => backend.tableColumns(name, action));
  return { ...session, read: { ...session.read, table } };
}
