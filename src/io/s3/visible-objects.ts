import { fileChanged } from "../errors.js";
import { SUCCESS } from "../marker-names.js";
import type { Entry } from "../object-store.js";
import { mapParallel } from "../remote/parallel.js";
import { type Bucket, PARALLEL_REQUESTS, type S3Object } from "./bucket.js";
import { isRefusal } from "./failures.js";
import { prefixOf } from "./location.js";
import {
  type Marker,
  hiddenBy,
  isMarker,
  markersAbove,
  readMarker,
  successOf,
  writeIdOf,
} from "./markers.js";

const MOST_PASSES = 12;
const KEYS_TO_TELL_A_FOLDER = 20;
const FOLDER: Entry = { kind: "folder", size: 0, version: "" };

/** Only a file with a write's id in its name can be one that does not count yet. */
const mayBePending = ({ key }: S3Object): boolean => /-[\da-f]{16}\.[^/]*$/.test(key);

/**
 * The objects with a prefix that count, as of one moment between commits. Listings and markers are read at different
 * moments, so a pass that a commit may have overtaken is checked against another.
 */
export async function visibleObjects(bucket: Bucket, prefix: string): Promise<S3Object[]> {
  let committedBefore = new Set<string>();
  for (let pass = 1, keysBefore: Set<string> | undefined; pass <= MOST_PASSES; pass++) {
    const [listed, above] = await Promise.all([
      bucket.list(prefix),
      markersAbove(bucket, prefix.slice(0, -1)),
    ]);
    const keys = [...new Set([...listed.filter(isMarker), ...above].map(({ key }) => key))];
    const read = await mapParallel(keys, PARALLEL_REQUESTS, (key) => readMarker(bucket, key));
    const markers = read.filter((marker) => marker !== undefined);
    const committed = new Set(markers.filter(({ state }) => state === "committed").map(({ key }) => key));
    const hasEnded = (key: string, at: number): boolean =>
      !read[at] &&
      (!key.startsWith(prefix) ||
        listed.some((file) => !isMarker(file) && file.key.includes(writeIdOf(key))));
    const isOvertaken = keys.some(hasEnded) || [...committed].some((key) => !committedBefore.has(key));
    const visible = without(markers, listed, prefix);
    // A commit takes `_SUCCESS` away first. Without one, the marker may have been above, and come and gone unseen.
    const isWhole =
      listed.some(({ key }) => key === prefix + SUCCESS) ||
      !visible.some(mayBePending) ||
      (keysBefore?.size === visible.length && visible.every(({ key }) => keysBefore!.has(key)));
    if (isWhole && !isOvertaken) return visible;
    committedBefore = committed;
    keysBefore = new Set(visible.map(({ key }) => key));
  }
  throw fileChanged(bucket.caller, "has kept changing");
}

/** The listing as it will be once the markers have been cleared up. */
function without(markers: readonly Marker[], listed: readonly S3Object[], prefix: string): S3Object[] {
  const tests = markers.map(hiddenBy);
  const visible = listed.filter((object) => !isMarker(object) && !tests.some((isHidden) => isHidden(object)));
  for (const key of markers.map(successOf)) {
    if (key?.startsWith(prefix) && !visible.some((object) => object.key === key))
      visible.push({ key, size: 0, version: "", modified: 0 });
  }
  return visible;
}

async function isFolder(bucket: Bucket, prefix: string): Promise<boolean> {
  const { objects, next } = await bucket.page(prefix, { most: KEYS_TO_TELL_A_FOLDER });
  if (prefix === "" || objects.some((object) => !isMarker(object) && !mayBePending(object))) return true;
  return (objects.length > 0 || next !== undefined) && (await visibleObjects(bucket, prefix)).length > 0;
}

/** The answer to a HEAD has no reason, and is 403 also for a missing key if only some prefixes may be listed. */
async function objectAt(bucket: Bucket, key: string): Promise<S3Object | undefined> {
  try {
    return await bucket.head(key);
  } catch (error) {
    if (!isRefusal(error, 400, 403)) throw error;
    // The listing fails with the reason, or mends it, as it does a wrong clock.
    return (await bucket.page(key, { most: 1 })).objects[0]?.key === key ? bucket.head(key) : undefined;
  }
}

/** A key that is both an object and a prefix is the object, unless that is empty, as the markers of folders are. */
export async function entryAt(bucket: Bucket, key: string): Promise<Entry | undefined> {
  const prefix = prefixOf(key);
  const object = prefix === key ? undefined : await objectAt(bucket, key);
  if (!object?.size && (await isFolder(bucket, prefix))) return FOLDER;
  return object && { kind: "file", size: object.size, version: object.version };
}
