import { DatasetError } from "../errors/dataset-error.js";
import { FILE_TRAITS, fileDriver } from "./file/file-store.js";
import { MEMORY_STORE } from "./memory/memory-store.js";
import type { ObjectStore, RequestOptions, StoreAccess, StoreDescriptor } from "./object-store.js";
import { S3_STORE } from "./s3/s3-kind.js";
import { schemeOf, shownPath } from "./scheme.js";
import { type StoreKind, storeOf } from "./store.js";
import { URL_PATHS } from "./url-paths.js";

const HTTP: StoreKind = {
  paths: { ...URL_PATHS, basename: (path) => URL_PATHS.basename(shownPath(path)), resolve: (path) => path },
  lookup: "exact",
  isRemote: true,
  load: async (descriptor) => (await import("./http/http-store.js")).httpDriver(descriptor),
};

/**
 * Every kind of store, by the scheme of its URLs. `load` is called on first use, once for each `ObjectStore`,
 * of which there are many: a driver keeps its connections in its module.
 */
const STORES = new Map<string, StoreKind>([
  ["file", { ...FILE_TRAITS, load: async () => fileDriver }],
  ["http", HTTP],
  ["https", HTTP],
  ["s3", S3_STORE],
  ["s3a", S3_STORE],
]);

const opened = new WeakMap<StoreDescriptor, ObjectStore>();

export function openStore(descriptor: StoreDescriptor, usual?: RequestOptions): ObjectStore {
  // No URL leads to bytes in memory, so their store is not among the others.
  const kind = descriptor.scheme === "memory" ? MEMORY_STORE : STORES.get(descriptor.scheme)!;
  if (!opened.has(descriptor)) opened.set(descriptor, storeOf(kind, descriptor, usual));
  return opened.get(descriptor)!;
}

/**
 * The store that has a path, as a session with that `access` may use it. `usual` holds for every request that
 * this thread makes through its descriptor, so that a query's end stops the reads of the files that it listed.
 */
export function storeAt(path: string, access: StoreAccess, usual?: RequestOptions): ObjectStore {
  const scheme = schemeOf(path) ?? "file";
  const kind = STORES.get(scheme);
  if (kind) return openStore({ scheme, access, ...kind.describe?.() }, usual);
  throw new DatasetError(
    "UNSUPPORTED_FEATURE",
    `Cannot use ${shownPath(path)}: a local session has no store for ${scheme}:// URLs. ` +
      "Give a path on this machine, or an http://, https:// or s3:// URL.",
  );
}
