import { DatasetError } from "../../errors/dataset-error.js";
import { nearestName } from "../../errors/nearest-name.js";
import { unreadable } from "../../formats/file-errors.js";
import { unhurried } from "../../formats/unhurried.js";
import { isAllowed } from "../../io/allowed-paths.js";
import { fileChanged } from "../../io/errors.js";
import { PENDING_PREFIX } from "../../io/marker-names.js";
import {
  type Entry,
  type ObjectStore,
  type PathSyntax,
  type RequestOptions,
  type StoreAccess,
  type StoredObject,
  replacedPath,
} from "../../io/object-store.js";
import { storeAt } from "../../io/registry.js";
import { plainPath, shownPath } from "../../io/scheme.js";
import { type PartitionTexts, enterFolder, isHidden } from "../folder-names.js";
import { expandBraces, nameMatcher } from "./glob.js";
import type { KeyTree } from "./key-tree.js";
import { listedKeys } from "./table-formats.js";

export interface ListedFile extends StoredObject {
  readonly partition: PartitionTexts;
  /** Whether the user gave its own path, and not a folder or a glob. */
  readonly named: boolean;
}

/** On Windows a backslash separates folders, and escapes nothing. */
function globStart({ separator }: PathSyntax): RegExp {
  return separator === "/" ? /[*?[{\\]/ : /[*?[{]/;
}

const MOST_TRIES = 4;

/** What one pass over some folders has seen. */
class Visit {
  /** The ids of unfinished writes, which count for the folders below their markers too. */
  private readonly pending: string[] = [];
  private readonly versions = new Map<string, string>();
  private tree: KeyTree | undefined;

  constructor(
    readonly store: ObjectStore,
    private readonly signal?: AbortSignal,
  ) {}

  /** Says that all further paths start with `prefix`, or are folders above it. */
  async narrow(prefix: string): Promise<void> {
    if (this.store.lookup !== "keys") return;
    this.tree = await (await import("./key-tree.js")).KeyTree.of(this.store, prefix, this.signal);
    listedKeys.set(this.store, this.tree);
  }

  head(path: string): Promise<Entry | undefined> | Entry | undefined {
    return this.tree ? this.tree.head(path) : this.store.head(path);
  }

  /** The names in a folder, without those of unfinished writes. */
  async names(folder: string, { version }: Entry): Promise<string[]> {
    this.versions.set(folder, version);
    const names = this.tree?.list(folder) ?? (await this.store.list(folder));
    for (const name of names)
      if (name.startsWith(PENDING_PREFIX)) this.pending.push(name.slice(PENDING_PREFIX.length));
    return names.filter((name) => !this.pending.some((id) => name.includes(id))).sort();
  }

  async isOutdated(signal: AbortSignal): Promise<boolean> {
    if (this.tree) return this.tree.isOutdated(signal);
    for await (const [folder, version] of unhurried(this.versions, signal)) {
      if ((await this.store.head(folder))?.version !== version) return true;
    }
    return false;
  }
}

/** The data files that paths name, in the order of the paths and then of the names. */
export async function listFiles(
  paths: readonly string[],
  signal: AbortSignal,
  access: StoreAccess,
  spool?: RequestOptions["spool"],
): Promise<ListedFile[]> {
  const listings: ListedFile[][] = [];
  for await (const path of unhurried(paths, signal))
    listings.push(await listSettled(storeAt(path, access, { signal, spool }), plainPath(path), signal));
  return listings.flat();
}

/**
 * A write that commits during a pass would show only in the folders that come later, so the pass is made again.
 * Folders that files keep arriving in never settle, and are taken as they are.
 */
async function listSettled(store: ObjectStore, path: string, signal: AbortSignal): Promise<ListedFile[]> {
  for (let tries = 1, earlier: ListedFile[] | undefined; ; tries++) {
    const [visit, files] = [new Visit(store, signal), [] as ListedFile[]];
    try {
      const found = (await filesAt(store, path, visit)) ?? (await filesMatching(path, visit, signal));
      for await (const file of unhurried(found, signal)) files.push(file);
    } catch (error) {
      // A name that is gone by the time that it is looked at may have left with a folder that was replaced.
      if (error instanceof DatasetError && tries < MOST_TRIES && (await visit.isOutdated(signal))) continue;
      throw error;
    }
    if (!(await visit.isOutdated(signal))) return files;
    const paths = new Set(files.map((file) => file.path));
    const hasOnlyGrown = earlier?.every((file) => paths.has(file.path));
    if (hasOnlyGrown && (files.length === earlier?.length || tries === MOST_TRIES)) return files;
    if (tries === MOST_TRIES) throw fileChanged({ path });
    earlier = files;
  }
}

/** The files at or below a path that is taken literally, if there is such a path. */
export async function filesAt(
  store: ObjectStore,
  path: string,
  visit: Visit = new Visit(store),
): Promise<AsyncGenerator<ListedFile, void> | undefined> {
  // In the middle of a swap, or after a kill there, the earlier data has the second name. The swap may end meanwhile.
  for (const place of store.lookup === "folders" ? [path, replacedPath(store.paths, path), path] : [path]) {
    if (place !== path && !isAllowed(store.descriptor.access ?? {}, place, store.descriptor.scheme)) continue;
    const entry = await visit.head(place);
    if (entry?.kind === "folder") await visit.narrow(place.endsWith("/") ? place : `${place}/`);
    if (entry) return walk(place, entry, [], visit, true);
  }
  return undefined;
}

/** The folder that a glob starts from. */
export function globBase(paths: PathSyntax, pattern: string): string {
  return paths.dirname(`${pattern.split(globStart(paths), 1)[0]}_`);
}

/** What a name that its folder has just listed leads to. */
async function headListed(visit: Visit, path: string): Promise<Entry> {
  const entry = await visit.head(path);
  if (entry) return entry;
  throw unreadable(path, "it is a link to nothing, or was removed just now.");
}

async function* walk(
  path: string,
  entry: Entry,
  partition: PartitionTexts,
  visit: Visit,
  named: boolean = false,
): AsyncGenerator<ListedFile, void> {
  const { store } = visit;
  const listed = (at: string, { size, version, copy }: Entry, isNamed: boolean): ListedFile => ({
    store: copy?.store ?? store.descriptor,
    path: at,
    size,
    version,
    partition,
    named: isNamed,
  });
  if (entry.kind === "file") return yield listed(path, entry, named);
  if (entry.kind === "stream") {
    throw unreadable(
      path,
      "it is a pipe or a device, which cannot be read twice. Save its data to a file first.",
    );
  }
  for (const name of await visit.names(path, entry)) {
    if (isHidden(name)) continue;
    const child = store.paths.join(path, name);
    const inner = await headListed(visit, child);
    // A generator for each file would slow the listing of large folders.
    if (inner.kind === "file") yield listed(child, inner, false);
    else yield* walk(child, inner, enterFolder(partition, name), visit);
  }
}

async function filesMatching(
  pattern: string,
  visit: Visit,
  signal: AbortSignal,
): Promise<AsyncIterable<ListedFile>> {
  const { store } = visit;
  const { paths } = store;
  if (store.lookup === "exact" || !globStart(paths).test(pattern)) throw await notFound(store, pattern);
  await visit.narrow(pattern.split(globStart(paths), 1)[0]);
  const base = globBase(paths, pattern);
  const below = paths.relative(base, pattern).replaceAll(paths.separator, "/");
  const folders = new Map<string, string[]>();
  const namesAt = async (segments: readonly string[]): Promise<string[]> => {
    const folder = paths.join(base, ...segments);
    if (!folders.has(folder)) {
      const entry = await visit.head(folder);
      folders.set(folder, entry?.kind === "folder" ? await visit.names(folder, entry) : []);
    }
    return folders.get(folder)!;
  };
  const matches = new Set<string>();
  // The pattern itself is among them, for a folder whose name has braces.
  for await (const alternative of unhurried(new Set([below, ...expandBraces(below)]), signal)) {
    const segments = alternative.split("/").filter((segment) => segment !== "" && segment !== ".");
    for await (const match of unhurried(descend([], segments, namesAt), signal))
      if (match) matches.add(match.join("/"));
  }
  const outermost = [...matches]
    .sort()
    .map((match) => match.split("/"))
    .filter((segments) => !segments.some((_, depth) => matches.has(segments.slice(0, depth).join("/"))));
  if (outermost.length > 0) return walkMatches(base, outermost, visit);
  throw new DatasetError(
    "PATH_NOT_FOUND",
    `No file matches ${pattern}. Check the pattern and the working folder.`,
  );
}

/** The paths below `found` that the segments match, and a null for each folder, so that a long search can pause. */
async function* descend(
  found: readonly string[],
  [segment, ...rest]: readonly string[],
  namesAt: (segments: readonly string[]) => Promise<string[]>,
): AsyncGenerator<readonly string[] | null> {
  if (segment === undefined) return yield found.length > 0 ? found : null;
  yield null;
  const isDeep = segment === "**" && rest.length > 0;
  if (isDeep) yield* descend(found, rest, namesAt);
  const matches = nameMatcher(segment);
  for (const name of await namesAt(found)) {
    // A hidden name must be asked for by its first character.
    if (name !== segment && ((isHidden(name) && name[0] !== segment[0]) || !matches(name))) continue;
    yield* descend([...found, name], isDeep ? [segment, ...rest] : rest, namesAt);
  }
}

async function* walkMatches(
  base: string,
  matches: readonly string[][],
  visit: Visit,
): AsyncGenerator<ListedFile> {
  for (const segments of matches) {
    const path = visit.store.paths.join(base, ...segments);
    const entry = await headListed(visit, path);
    const folders = entry.kind === "folder" ? segments : segments.slice(0, -1);
    yield* walk(path, entry, folders.reduce(enterFolder, []), visit);
  }
}

async function notFound(store: ObjectStore, path: string): Promise<DatasetError> {
  return new DatasetError(
    "PATH_NOT_FOUND",
    `The path ${shownPath(path)} does not exist. ${await adviceFor(store, path)}`,
  );
}

async function adviceFor(store: ObjectStore, path: string): Promise<string> {
  if (store.isRemote) return "Check the URL.";
  const { basename, dirname, join } = store.paths;
  try {
    const names = await store.list(dirname(path));
    const nearest = nearestName(basename(path), names.filter((name) => !isHidden(name)).sort());
    if (nearest !== undefined) return `Did you mean ${join(dirname(path), nearest)}?`;
  } catch {
    // Without its folder there is nothing to suggest.
  }
  return "Check the path and the working folder.";
}
