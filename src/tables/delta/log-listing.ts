import { DatasetError } from "../../errors/dataset-error.js";
import { fetchRange } from "../../formats/input.js";
import { inParallel } from "../../formats/text/in-parallel.js";
import { decodeUtf8 } from "../../host/index.js";
import { isCount, isObject } from "./actions.js";
import type { TableFolder } from "./table-folder.js";

export interface Checkpoint {
  readonly version: number;
  /** The names of all its parts. */
  readonly names: readonly string[];
}

/** What the folder `_delta_log` holds. */
export interface LogListing {
  readonly commits: ReadonlySet<number>;
  /** Those that have all their parts, newest first. */
  readonly checkpoints: readonly Checkpoint[];
  /** The versions of the checkpoints that are named by a UUID, which belong to the feature `v2Checkpoint`. */
  readonly v2Checkpoints: readonly number[];
  /** -1 if there is none. */
  readonly latest: number;
}

const COMMIT = /^\d{20}\.json$/;
const CHECKPOINT = /^\d{20}\.checkpoint(?:\.\d{10}\.(\d{10}))?\.parquet$/;
const V2_CHECKPOINT = /^\d{20}\.checkpoint\.[\da-f-]{36}\.(?:json|parquet)$/i;
/** So many commits are asked for at once where there is no listing. A shorter gap is not taken for the end. */
const LOOK_AHEAD = 8;

const padded = (number: number, digits: number = 20): string => String(number).padStart(digits, "0");

export const commitName = (version: number): string => `${padded(version)}.json`;

function checkpointName(version: number, part: number, parts: number | undefined): string {
  const numbering = parts === undefined ? "" : `.${padded(part, 10)}.${padded(parts, 10)}`;
  return `${padded(version)}.checkpoint${numbering}.parquet`;
}

/** The names of the parts of a checkpoint, unless one is missing. */
async function partsOf(
  version: number,
  parts: number | undefined,
  exists: (name: string) => boolean | Promise<boolean>,
): Promise<string[] | undefined> {
  const names: string[] = [];
  for (let part = 1; part <= (parts ?? 1); part++) {
    names.push(checkpointName(version, part, parts));
    if (!(await exists(names.at(-1)!))) return undefined;
  }
  return names;
}

/** A listing shows every checkpoint, so `_last_checkpoint`, which may be stale, is read only where there is none. */
export async function listLog(
  folder: TableFolder,
  wanted: number | undefined,
  signal: AbortSignal,
): Promise<LogListing> {
  const names = new Set((await folder.logNames()) ?? (await probeLog(folder, wanted, signal)));
  const [commits, checkpoints, v2Checkpoints] = [new Set<number>(), [] as Checkpoint[], [] as number[]];
  let latest = -1;
  for (const name of [...names].sort().reverse()) {
    const version = Number(name.slice(0, 20));
    const match = CHECKPOINT.exec(name);
    const parts = match?.[1] === undefined ? undefined : Number(match[1]);
    if (COMMIT.test(name)) commits.add(version);
    else if (V2_CHECKPOINT.test(name)) v2Checkpoints.push(version);
    else if (match && parts !== 0 && name === checkpointName(version, 1, parts)) {
      const all = await partsOf(version, parts, (part) => names.has(part));
      if (all) checkpoints.push({ version, names: all });
    } else continue;
    latest = Math.max(latest, version);
  }
  return { commits, checkpoints, v2Checkpoints, latest };
}

/** The names that a version needs, found by asking for each, as a web server lists nothing. */
async function probeLog(
  folder: TableFolder,
  wanted: number | undefined,
  signal: AbortSignal,
): Promise<string[]> {
  const exists = async (name: string): Promise<boolean> => {
    signal.throwIfAborted();
    return (await folder.logFile(name)) !== undefined;
  };
  const hint = await lastCheckpoint(folder);
  const hinted = hint && (await partsOf(hint.version, hint.parts, exists));
  const names = hinted ?? [];
  const start = hinted ? hint.version : -1;
  if (wanted !== undefined && wanted < start) {
    for (let version = wanted; version >= 0; version--) {
      const checkpoint = await partsOf(version, undefined, exists);
      if (checkpoint) return [...names, ...checkpoint];
      if (!(await exists(commitName(version)))) break;
      names.push(commitName(version));
    }
    return names;
  }
  for (let next = start + 1, found = true; found && next <= (wanted ?? Infinity); next += LOOK_AHEAD) {
    const asked = Array.from({ length: LOOK_AHEAD }, (_, index) => commitName(next + index));
    const before = names.length;
    for await (const name of inParallel(asked, async (one) => ((await exists(one)) ? one : undefined)))
      if (name) names.push(name);
    found = names.length > before;
  }
  return names;
}

/** Only a hint, which a writer may be replacing just now. */
async function lastCheckpoint(folder: TableFolder): Promise<{ version: number; parts?: number } | undefined> {
  const file = await folder.logFile("_last_checkpoint");
  try {
    const hint: unknown = file && JSON.parse(decodeUtf8(await fetchRange(file, 0, file.size)));
    if (!isObject(hint) || !isCount(hint.version)) return undefined;
    return { version: hint.version, parts: isCount(hint.parts) && hint.parts > 1 ? hint.parts : undefined };
  } catch (error) {
    if (error instanceof SyntaxError || error instanceof DatasetError) return undefined;
    throw error;
  }
}
