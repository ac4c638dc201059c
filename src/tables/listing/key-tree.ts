import { unreadable } from "../../io/errors.js";
import type { Entry, ListedKey, ObjectStore } from "../../io/object-store.js";

const FOLDER: Entry = { kind: "folder", size: 0, version: "" };

/** The keys with one prefix, seen as folders, so that walking them takes no further request. */
export class KeyTree {
  private readonly files = new Map<string, Entry>();
  private readonly folders = new Map<string, Set<string>>();
  private pages = 0;

  private constructor(
    private readonly store: ObjectStore,
    private readonly prefix: string,
  ) {}

  static async of(store: ObjectStore, prefix: string, signal: AbortSignal | undefined): Promise<KeyTree> {
    const tree = new KeyTree(store, prefix);
    for await (const page of store.listPrefix(prefix, { signal })) {
      tree.pages++;
      for (const key of page) tree.add(key);
    }
    return tree;
  }

  /** An empty object may also be the folder of others, as the markers that some writers leave are. */
  head(path: string): Entry | undefined {
    const file = this.files.get(path);
    if (!this.folders.has(path.replace(/\/$/, ""))) return file;
    if (!file?.size) return FOLDER;
    throw unreadable(
      path,
      "it is both an object and the folder of others. Name it by itself for the object, or with a / at its end for the folder.",
    );
  }

  /** Whether the tree has all that is in a folder. */
  covers(folder: string): boolean {
    return `${folder}/`.startsWith(this.prefix);
  }

  list(folder: string): string[] {
    return [...(this.folders.get(folder.replace(/\/$/, "")) ?? [])];
  }

  /** One page shows one moment. Between several, a write may have come. */
  async isOutdated(signal: AbortSignal): Promise<boolean> {
    if (this.pages <= 1) return false;
    const { files } = await KeyTree.of(this.store, this.prefix, signal);
    return (
      files.size !== this.files.size ||
      [...files].some(([path, { version }]) => this.files.get(path)?.version !== version)
    );
  }

  private add({ path, size, version }: ListedKey): void {
    if (!path.endsWith("/")) this.files.set(path, { kind: "file", size, version });
    if (size > 0 && path.includes("//", this.prefix.length - 1)) {
      throw unreadable(path, "its key has a folder without a name. Name the file itself, or rename it.");
    }
    const root = path.indexOf("://") + 2;
    for (let end = path.length, cut; (cut = path.lastIndexOf("/", end - 1)) > root; end = cut) {
      const [folder, name] = [path.slice(0, cut), path.slice(cut + 1, end)];
      const known = this.folders.get(folder);
      const names = known ?? new Set();
      if (name !== "") names.add(name);
      if (known) return;
      this.folders.set(folder, names);
    }
  }
}
