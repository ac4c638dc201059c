import { DatasetError } from "../errors/dataset-error.js";
import { FILE_TRAITS, fileDriver } from "./file/file-store.js";
import type { ObjectStore, StoreAccess, StoreDescriptor } from "./object-store.js";
import { schemeOf, shownPath } from "./scheme.js";
import { type StoreKind, storeOf } from "./store.js";

export { openBlocking } from "./file/file-store.js";

/**
 * Every kind of store, by the scheme of its URLs. `load` is called on first use, once for each `ObjectStore`,
 * of which there are many: a driver keeps its connections in its module.
 */
const STORES = new Map<string, StoreKind>([["file", { ...FILE_TRAITS, load: async () => fileDriver }]]);

const opened = new WeakMap<StoreDescriptor, ObjectStore>();

export function openStore(descriptor: StoreDescriptor): ObjectStore {
  if (!opened.has(descriptor)) opened.set(descriptor, storeOf(STORES.get(descriptor.scheme)!, descriptor));
  return opened.get(descriptor)!;
}

/** The store that has a path, as a session with that `access` may use it. */
export function storeAt(path: string, access: StoreAccess): ObjectStore {
  const scheme = schemeOf(path) ?? "file";
  if (STORES.has(scheme)) return openStore({ scheme, access });
  throw new DatasetError(
    "UNSUPPORTED_FEATURE",
    `Cannot use ${shownPath(path)}: a local session has no store for ${scheme}:// URLs. ` +
      "Give a path on this machine, or an http://, https:// or s3:// URL.",
  );
}
