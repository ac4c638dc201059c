import { PENDING_PREFIX, SUCCESS } from "../marker-names.js";
import { mapParallel } from "../remote/parallel.js";
import { type Bucket, PARALLEL_REQUESTS, type S3Object } from "./bucket.js";
import { unless } from "./failures.js";
import { prefixesAbove } from "./location.js";

/*
 * S3 cannot rename, so a folder changes in many steps. Meanwhile it holds a marker, `_pending-<id>`, whose content says
 * which of its objects do not count. One write of that object takes readers from the old data to the new.
 */

export interface MarkerContent {
  /**
   * `pending`: the files with the write's id do not count yet. `undone`: they never will. `committed`: they do, and the
   * obsolete ones no longer.
   */
  readonly state: "pending" | "undone" | "committed";
  /** Whether the folder had a `_SUCCESS` before. It has none while it is changing. */
  readonly hadSuccess?: boolean;
  /** The `identityOf` each object that the write replaces. */
  readonly obsolete?: readonly string[];
  readonly writer?: { readonly machine: string; readonly process: number; readonly thread: string };
}

export interface Marker extends MarkerContent {
  readonly key: string;
  readonly version: string;
}

const MARKER_KEY = new RegExp(`(?:^|/)${PENDING_PREFIX}[\\da-f]{16}$`);

export const isMarker = ({ key }: S3Object): boolean => MARKER_KEY.test(key);
export const writeIdOf = (markerKey: string): string => markerKey.slice(-16);
export const folderOf = (key: string): string => key.slice(0, key.lastIndexOf("/") + 1);

/** Tells an object from one that takes its key later. */
export function identityOf({ key, version, modified }: S3Object): string {
  return `${Math.floor(modified / 1000)} ${version} ${key}`;
}

function parse(text: string): MarkerContent {
  try {
    const content = JSON.parse(text) as MarkerContent;
    if (Array.isArray(content.obsolete ?? []) && content.state) return content;
  } catch {
    // A folder that was copied from a disk may have the empty marker of a write that was killed there.
  }
  return { state: "pending" };
}

export async function readMarker(bucket: Bucket, key: string): Promise<Marker | undefined> {
  const stored = await bucket.text(key);
  return stored && { ...parse(stored.text), key, version: stored.version };
}

/** The markers of the folders that a key lies in. A folder that may not be listed is taken to have none. */
export async function markersAbove(bucket: Bucket, key: string): Promise<S3Object[]> {
  const found = await mapParallel(prefixesAbove(key), PARALLEL_REQUESTS, (folder) =>
    bucket.list(folder + PENDING_PREFIX).catch(unless(403)),
  );
  return found.flatMap((objects) => objects ?? []).filter(isMarker);
}

/** The test for the objects that do not count because of a marker. */
export function hiddenBy({ key, state, obsolete }: Omit<Marker, "version">): (object: S3Object) => boolean {
  const [folder, id, replaced] = [folderOf(key), writeIdOf(key), new Set(obsolete)];
  return (object) =>
    state === "committed"
      ? replaced.has(identityOf(object))
      : object.key !== key && object.key.startsWith(folder) && object.key.includes(id, folder.length);
}

/** The key of the `_SUCCESS` that the folder is to have once the marker is gone. */
export function successOf({ key, state, hadSuccess }: Omit<Marker, "version">): string | undefined {
  return state === "committed" || hadSuccess ? folderOf(key) + SUCCESS : undefined;
}
