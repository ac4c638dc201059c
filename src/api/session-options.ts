import { DatasetError } from "../errors/dataset-error.js";
import { nearestName } from "../errors/nearest-name.js";
import { describeValue } from "../schema/describe-value.js";
import { isPlainObject } from "../schema/metadata.js";
import { checkTimeZone } from "../values/time-zone.js";

/** The options of `createSession`. */
export interface SessionOptions {
  /** How many worker threads run large queries. By default there is one for each core; 0 starts none. */
  readonly workers?: number;
  /** The bytes that queries may hold before they spill to `tempDir`. By default a share of the process's memory. */
  readonly memoryLimit?: number;
  /** The folder for spilled data. By default the system's temporary folder. */
  readonly tempDir?: string;
  /** The zone in which timestamps are parsed, shown and split into days: an IANA name or an offset. Default UTC. */
  readonly timeZone?: string;
}

const MOST_WORKERS = 1024;

const isText = (value: unknown): boolean => typeof value === "string" && value !== "";

const RULES: Record<keyof SessionOptions, readonly [expected: string, accepts: (value: unknown) => boolean]> =
  {
    workers: [
      `a whole number from 0 to ${MOST_WORKERS}`,
      (value) => Number.isInteger(value) && Number(value) >= 0 && Number(value) <= MOST_WORKERS,
    ],
    memoryLimit: [
      "a positive number of bytes, such as 512 * 2 ** 20",
      (value) => typeof value === "number" && value > 0,
    ],
    tempDir: ["the path of a folder", isText],
    timeZone: ['a time zone, such as "Europe/Paris"', isText],
  };

function invalidOptions(message: string): DatasetError {
  return new DatasetError("INVALID_OPTIONS", message);
}

export function checkSessionOptions(options: unknown): SessionOptions & { readonly timeZone: string } {
  if (!isPlainObject(options)) throw invalidOptions("The options of createSession must be an object.");
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  for (const [name, value] of given) {
    if (!Object.hasOwn(RULES, name)) {
      const meant = nearestName(name, Object.keys(RULES));
      const advice = meant ? `Did you mean '${meant}'?` : `Its options are ${Object.keys(RULES).join(", ")}.`;
      throw invalidOptions(`createSession has no option '${name}'. ${advice}`);
    }
    const [expected, accepts] = RULES[name as keyof SessionOptions];
    if (accepts(value)) continue;
    throw invalidOptions(
      `The option '${name}' of createSession must be ${expected}, but is ${describeValue(value)}.`,
    );
  }
  const checked = { timeZone: "UTC", ...Object.fromEntries(given) };
  checkTimeZone(checked.timeZone);
  return checked;
}
