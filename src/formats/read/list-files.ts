import { type Stats, readdirSync, statSync } from "node:fs";
import { basename, dirname, join, relative, sep } from "node:path";
import { DatasetError } from "../../errors/dataset-error.js";
import { nearestName } from "../../errors/nearest-name.js";
import { fileError, systemCode, unreadable } from "../file-errors.js";
import { PENDING_PREFIX, type PartitionTexts, enterFolder, isHidden, replacedName } from "../folder-names.js";
import type { InputFile } from "../format.js";
import { unhurried } from "../unhurried.js";

export interface ListedFile extends InputFile {
  readonly partition: PartitionTexts;
}

const GLOB_MARK = /[*?[{]/;

/** The data files that paths name, in the order of the paths and then of the names. */
export async function listFiles(paths: readonly string[], signal: AbortSignal): Promise<ListedFile[]> {
  if (paths.length === 0) throw new DatasetError("PATH_NOT_FOUND", "The list of paths to read is empty.");
  const files: ListedFile[] = [];
  for await (const path of unhurried(paths, signal)) {
    for await (const file of unhurried(filesAt(path) ?? (await filesMatching(path)), signal))
      files.push(file);
  }
  return files;
}

export function statIfExists(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch (error) {
    if (systemCode(error) === "ENOTDIR") return undefined;
    throw fileError(error, "read", path);
  }
}

/** The files at or below a path that is taken literally, if there is such a path. */
export function filesAt(path: string): Iterable<ListedFile> | undefined {
  const stats = statIfExists(path);
  if (stats) return walk(path, stats, []);
  // A writer that was killed in the middle of a swap has left the earlier data under this name.
  const replaced = join(dirname(path), replacedName(basename(path)));
  const earlier = statIfExists(replaced);
  return earlier && walk(replaced, earlier, []);
}

/** The folder that a glob starts from. */
export function globBase(pattern: string): string {
  return dirname(`${pattern.split(GLOB_MARK, 1)[0]}_`);
}

function* walk(
  path: string,
  stats: Stats,
  partition: PartitionTexts,
  pending: string[] = [],
): Generator<ListedFile> {
  if (stats.isFile()) return yield { path, size: stats.size, partition };
  if (!stats.isDirectory()) {
    throw unreadable(
      path,
      "it is a pipe or a device, which cannot be read twice. Save its data to a file first.",
    );
  }
  for (const name of dataNames(path, pending)) {
    const child = join(path, name);
    const childStats = statIfExists(child);
    if (!childStats) throw unreadable(child, "it is a link to nothing, or was removed just now.");
    yield* walk(
      child,
      childStats,
      childStats.isDirectory() ? enterFolder(partition, name) : partition,
      pending,
    );
  }
}

/** The names of data in a folder. `pending` gathers the ids of unfinished writes, for the folders below too. */
function dataNames(folder: string, pending: string[] = []): string[] {
  let names: string[];
  try {
    names = readdirSync(folder);
  } catch (error) {
    throw fileError(error, "read", folder);
  }
  for (const name of names)
    if (name.startsWith(PENDING_PREFIX)) pending.push(name.slice(PENDING_PREFIX.length));
  return names.filter((name) => !isHidden(name) && !pending.some((id) => name.includes(id))).sort();
}

async function filesMatching(pattern: string): Promise<Iterable<ListedFile>> {
  if (!GLOB_MARK.test(pattern)) throw notFound(pattern);
  const { glob } = await import("tinyglobby");
  const base = globBase(pattern);
  const below = relative(base, pattern).replaceAll(sep, "/");
  const matches = await glob(below, { cwd: base, onlyFiles: false, expandDirectories: false });
  const pending: string[] = [];
  const visible = visibleMatches(base, matches, below, pending);
  if (visible.length > 0) return walkMatches(base, visible, pending);
  throw new DatasetError(
    "PATH_NOT_FOUND",
    `No file matches ${pattern}. Check the pattern and the working folder.`,
  );
}

/** The segments of each match, but for those that are hidden or lie in a folder that matched too. */
function visibleMatches(
  base: string,
  matches: readonly string[],
  pattern: string,
  pending: string[],
): string[][] {
  const folders = new Map<string, Set<string>>();
  const isVisible = (name: string, depth: number, segments: string[]): boolean => {
    const folder = segments.slice(0, depth).join("/");
    if (!folders.has(folder)) folders.set(folder, new Set(dataNames(join(base, folder), pending)));
    return folders.get(folder)!.has(name) || (isHidden(name) && `/${pattern}`.includes(`/${name[0]}`));
  };
  const names = new Set(matches.map((match) => match.replace(/\/$/, "")));
  return [...names]
    .sort()
    .map((match) => match.split("/"))
    .filter((segments) => segments.every(isVisible))
    .filter((segments) => !segments.some((_, depth) => names.has(segments.slice(0, depth).join("/"))));
}

function* walkMatches(base: string, matches: readonly string[][], pending: string[]): Generator<ListedFile> {
  for (const segments of matches) {
    const path = join(base, ...segments);
    const stats = statIfExists(path);
    if (!stats) continue;
    const folders = stats.isDirectory() ? segments : segments.slice(0, -1);
    yield* walk(path, stats, folders.reduce(enterFolder, []), pending);
  }
}

function notFound(path: string): DatasetError {
  return new DatasetError("PATH_NOT_FOUND", `The path ${path} does not exist. ${adviceFor(path)}`);
}

function adviceFor(path: string): string {
  if (/^\w{2,}:\/\//.test(path)) return "A local session reads only this machine's files: download it first.";
  try {
    const nearest = nearestName(basename(path), dataNames(dirname(path)));
    if (nearest !== undefined) return `Did you mean ${join(dirname(path), nearest)}?`;
  } catch {
    // Without its folder there is nothing to suggest.
  }
  return "Check the path and the working folder.";
}
