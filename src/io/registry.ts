import { DatasetError } from "../errors/dataset-error.js";
import { FILE_TRAITS, fileDriver, openBlocking as openFile } from "./file/file-store.js";
import { MEMORY_STORE, readMemory } from "./memory/memory-store.js";
import type { ByteRange, ObjectStore, StoreAccess, StoreDescriptor, StoredObject } from "./object-store.js";
import { schemeOf, shownPath } from "./scheme.js";
import { type StoreKind, storeOf } from "./store.js";

export function openBlocking(object: StoredObject): { read(range: ByteRange): void; close(): void } {
  if (object.store.scheme !== "memory") return openFile(object);
  return { read: (range) => readMemory(object, range), close() {} };
}

/**
 * Every kind of store, by the scheme of its URLs. `load` is called on first use, once for each `ObjectStore`,
 * of which there are many: a driver keeps its connections in its module.
 */
const STORES = new Map<string, StoreKind>([["file", { ...FILE_TRAITS, load: async () => fileDriver }]]);

const opened = new WeakMap<StoreDescriptor, ObjectStore>();

export function openStore(descriptor: StoreDescriptor): ObjectStore {
  // No URL leads to bytes in memory, so their store is not among the others.
  const kind = descriptor.scheme === "memory" ? MEMORY_STORE : STORES.get(descriptor.scheme)!;
  if (!opened.has(descriptor)) opened.set(descriptor, storeOf(kind, descriptor));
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
