import { DatasetError } from "../errors/dataset-error.js";
import { nearestName } from "../errors/nearest-name.js";
import type { RemoteOptions, StoreAccess } from "../io/object-store.js";
import { describeValue, printable } from "../schema/describe-value.js";
import { isPlainObject } from "../schema/metadata.js";
import { checkTimeZone } from "../values/time-zone.js";
import { checkAccess } from "./access-options.js";
import { typed } from "./arguments.js";

/** The options of `createSession`. */
export interface SessionOptions {
  /**
   * How many worker threads run large queries; 0 starts none. By default there is one for each core, but above
   * two no more than one for each 128 MB of `memoryLimit`.
   */
  readonly workers?: number;
  /** The bytes that queries may hold before they spill to `tempDir`. By default half of what the process may use. */
  readonly memoryLimit?: number;
  /** The folder for spilled data. By default the system's temporary folder. */
  readonly tempDir?: string;
  /** The zone in which timestamps are parsed, shown and split into days: an IANA name or an offset. Default UTC. */
  readonly timeZone?: string;
  /** Whether an action that takes over a second draws a bar on stderr, if that is a terminal. Default true. */
  readonly progressBar?: boolean;
  /**
   * The only folders, origins and buckets that may be read or written, with all that is below them. Any other path
   * fails with `PATH_NOT_ALLOWED`, also behind a link or a redirect. By default every path is allowed.
   *
   * @example
   * const limited = createSession({ allowedPaths: ["/srv/data", "https://example.com/open", "s3://reports/2026"] });
   */
  readonly allowedPaths?: readonly (string | URL)[];
  /**
   * The headers, retries and timeout of requests to servers.
   *
   * @example
   * const signedIn = createSession({ remote: { headers: { "https://example.com": { Authorization: "Bearer abc" } } } });
   */
  readonly remote?: RemoteOptions;
}

const MOST_WORKERS = 1024;

const isText = (value: unknown): boolean => typeof value === "string" && value !== "";

type OptionRule = readonly [expected: string, accepts: (value: unknown) => boolean];

/** The options that a session has whatever its backend. */
export const COMMON_RULES = {
  timeZone: ['a time zone, such as "Europe/Paris"', isText],
  progressBar: ["true or false", (value) => typeof value === "boolean"],
} as const satisfies Record<string, OptionRule>;

/** For what may hold a secret, which the message of a rule would repeat. */
const CHECKED_APART: OptionRule = ["", () => true];

const RULES: Record<keyof SessionOptions, OptionRule> = {
  workers: [
    `a whole number from 0 to ${MOST_WORKERS}`,
    (value) => Number.isInteger(value) && Number(value) >= 0 && Number(value) <= MOST_WORKERS,
  ],
  memoryLimit: [
    "a positive number of bytes, such as 512 * 2 ** 20",
    (value) => typeof value === "number" && value > 0,
  ],
  tempDir: ["the path of a folder", isText],
  allowedPaths: CHECKED_APART,
  remote: CHECKED_APART,
  ...COMMON_RULES,
};

function invalidOptions(message: string): DatasetError {
  return new DatasetError("INVALID_OPTIONS", message);
}

/** The options of a function that makes a session, each checked by its rule, with the time zone settled. */
export function checkOptions<Options>(
  method: string,
  rules: Readonly<Record<keyof Options, OptionRule>>,
  options: unknown,
): Options & { readonly timeZone: string } {
  if (!isPlainObject(options)) throw invalidOptions(`The options of ${method} must be an object.`);
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  for (const [name, value] of given) {
    if (!Object.hasOwn(rules, name)) {
      const meant = nearestName(name, Object.keys(rules));
      const advice = meant ? `Did you mean '${meant}'?` : `Its options are ${Object.keys(rules).join(", ")}.`;
      throw invalidOptions(`${method} has no option '${printable(name)}'. ${advice}`);
    }
    const [expected, accepts] = rules[name as keyof Options];
    if (accepts(value)) continue;
    throw invalidOptions(
      `The option '${name}' of ${method} must be ${expected}, but is ${describeValue(value)}.`,
    );
  }
  const checked = { timeZone: "UTC", ...Object.fromEntries(given) };
  checkTimeZone(checked.timeZone);
  return typed(checked);
}

export function checkSessionOptions(
  options: unknown,
): Omit<SessionOptions, keyof StoreAccess> & StoreAccess & { readonly timeZone: string } {
  const { allowedPaths, remote, ...others } = checkOptions<SessionOptions>("createSession", RULES, options);
  return { ...others, ...checkAccess({ allowedPaths, remote }) };
}
