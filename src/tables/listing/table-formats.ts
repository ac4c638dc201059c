import type { ObjectStore } from "../../io/object-store.js";
import type { KeyTree } from "./key-tree.js";

/** A table whose log says which of its Parquet files, and which of their rows, count. */
export interface ManagedTable {
  readonly format: "Delta Lake" | "Hudi" | "Iceberg";
  readonly root: string;
}

export const DELTA_LOG = "_delta_log";

const ICEBERG_VERSION = /^(?:v\d+|\d+-.*?)(?:\.gz)?\.metadata\.json(?:\.gz)?$/s;
/** The Parquet files in these are about the table, and are not its rows. */
const INSIDE_LOG = /[\\/](?:_delta_log|\.hoodie)$/;

/** What the listing that opened a store has found, which spares requests for each of its folders. */
export const listedKeys: WeakMap<ObjectStore, KeyTree> = new WeakMap();

/** Nothing if there is no such folder, or it cannot be listed. */
async function namesIfFolder(store: ObjectStore, path: string): Promise<string[] | undefined> {
  try {
    const keys = listedKeys.get(store);
    if (keys?.covers(path)) return keys.head(path)?.kind === "folder" ? keys.list(path) : undefined;
    // Among keys, the slash spares asking for an object of that name.
    return (await store.head(store.lookup === "keys" ? `${path}/` : path))?.kind === "folder"
      ? await store.list(path)
      : undefined;
  } catch {
    return undefined;
  }
}

/** Always false where folders cannot be seen. */
export async function isDeltaTable(store: ObjectStore, folder: string): Promise<boolean> {
  return (
    store.lookup !== "exact" &&
    (await namesIfFolder(store, store.paths.join(folder, DELTA_LOG))) !== undefined
  );
}

async function formatAt(store: ObjectStore, folder: string): Promise<ManagedTable["format"] | undefined> {
  const namesIn = (name: string): Promise<string[] | undefined> =>
    namesIfFolder(store, store.paths.join(folder, name));
  if (await isDeltaTable(store, folder)) return "Delta Lake";
  if (await namesIn(".hoodie")) return "Hudi";
  return (await namesIn("metadata"))?.some((name) => ICEBERG_VERSION.test(name)) ? "Iceberg" : undefined;
}

/** The table that a folder is, or lies in. `checked` gathers the folders that lie in none. */
export async function tableAround(
  store: ObjectStore,
  folder: string,
  checked: Set<string> = new Set(),
): Promise<ManagedTable | undefined> {
  const { dirname } = store.paths;
  for (
    let root = await store.realPath(folder);
    !checked.has(root) && !INSIDE_LOG.test(root);
    root = dirname(root)
  ) {
    const format = await formatAt(store, root);
    if (format) return { format, root };
    checked.add(root);
  }
  return undefined;
}
