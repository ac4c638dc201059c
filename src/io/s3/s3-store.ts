import type { RequestOptions, StoreDriver } from "../object-store.js";
import type { Bucket } from "./bucket.js";
import { locationOf, prefixOf } from "./location.js";
import { readRanges } from "./read-ranges.js";
import { type S3Descriptor, serveSignatures } from "./signed-reads.js";

/** `isSigner` says that this is the thread that opened the store. A worker only reads ranges, and loads no more. */
export function s3Driver(descriptor: S3Descriptor, isSigner: boolean): StoreDriver {
  if (isSigner) serveSignatures(descriptor);
  const open = async (path: string, action: "read" | "write", options?: RequestOptions): Promise<Bucket> => {
    const { Bucket } = await import("./bucket.js");
    return Bucket.open({ path, action, remote: descriptor.access?.remote, signal: options?.signal });
  };
  return {
    async head(path, options) {
      const { entryAt } = await import("./visible-objects.js");
      return entryAt(await open(path, "read", options), locationOf(path).key);
    },
    async list(folder, options) {
      const { visibleObjects } = await import("./visible-objects.js");
      const prefix = prefixOf(locationOf(folder).key);
      const objects = await visibleObjects(await open(folder, "read", options), prefix);
      return [...new Set(objects.map(({ key }) => key.slice(prefix.length).split("/", 1)[0]))].filter(
        Boolean,
      );
    },
    async *listPrefix(prefix, options) {
      const { visibleObjects } = await import("./visible-objects.js");
      const { root, key } = locationOf(prefix);
      const objects = await visibleObjects(await open(prefix, "read", options), key);
      yield objects.map(({ key: found, size, version }) => ({ path: root + found, size, version }));
    },
    getRanges: (object, ranges, options) => readRanges(descriptor, object, ranges, options?.signal),
    async stage(path, options) {
      const { stage } = await import("./staging.js");
      return stage(await open(path, "write", options), descriptor, options);
    },
  };
}
