import { DatasetError } from "../../errors/dataset-error.js";
import type { FormatHost } from "../../formats/contract.js";
import { unreadable } from "../../formats/file-errors.js";
import { unhurried } from "../../formats/unhurried.js";
import { fileChanged } from "../../io/errors.js";
import type { ObjectStore } from "../../io/object-store.js";
import { openStore } from "../../io/registry.js";
import { mapParallel } from "../../io/remote/parallel.js";
import { schemeOf } from "../../io/scheme.js";
import type { FileRequest } from "../../plan/source.js";
import { type ListedFile, listFiles } from "./list-files.js";
import { tableAround } from "./table-formats.js";

export type ListingContext = Pick<FormatHost, "signal" | "access" | "spool" | "expect">;

const LISTINGS_AT_ONCE = 16;

/** The files as one query sees them: each path is listed once, and each file has one version. */
export class FileSnapshot {
  private readonly listings = new Map<string, Promise<ListedFile[]>>();
  private readonly versions = new Map<string, string>();

  async list({ format, paths }: FileRequest, context: ListingContext): Promise<ListedFile[]> {
    const { signal } = context;
    if (paths.length === 0) throw new DatasetError("PATH_NOT_FOUND", "The list of paths to read is empty.");
    // Streams that one source feeds may each wait until the others are read.
    await Promise.all(paths.flatMap((path) => (typeof path === "string" ? [] : [path.load(signal)])));
    const urls = paths.filter(
      (path): path is string => typeof path === "string" && schemeOf(path) !== undefined,
    );
    await mapParallel(urls, LISTINGS_AT_ONCE, (url) => this.listing(url, context), signal);
    const listings: ListedFile[][] = [];
    for await (const path of unhurried(paths, signal)) {
      if (typeof path !== "string") {
        listings.push([{ ...(await path.load(signal)), partition: [], named: true }]);
        continue;
      }
      listings.push(await this.listing(path, context));
    }
    const files = listings.flat();
    context.expect?.(
      format,
      files.reduce((sum, { size }) => sum + size, 0),
    );
    if (format === "parquet") await refuseTables(files, signal);
    return files;
  }

  private listing(path: string, context: ListingContext): Promise<ListedFile[]> {
    if (!this.listings.has(path)) this.listings.set(path, this.listOnce(path, context));
    return this.listings.get(path)!;
  }

  /** Two paths, such as a folder and a glob, may lead to one file. */
  private async listOnce(path: string, context: ListingContext): Promise<ListedFile[]> {
    const files = await listFiles([path], context.signal, context.access, context.spool);
    for (const file of files) {
      const key = openStore(file.store).paths.resolve(file.path);
      if ((this.versions.get(key) ?? file.version) !== file.version) throw fileChanged(file);
      this.versions.set(key, file.version);
    }
    return files;
  }
}

/** Whoever names a table's files one by one has had them from its log. */
async function refuseTables(files: readonly ListedFile[], signal: AbortSignal): Promise<void> {
  const checked = new Set<string>();
  const folders = new Map<string, ObjectStore>();
  for (const file of files) {
    const store = openStore(file.store);
    if (!file.named) folders.set(store.paths.dirname(file.path), store);
  }
  for await (const [folder, store] of unhurried(folders, signal)) {
    const table = await tableAround(store, folder, checked);
    if (!table) continue;
    throw unreadable(
      table.root,
      `it is a table of ${table.format}, whose Parquet files also hold rows that were deleted or replaced. ` +
        (table.format === "Delta Lake"
          ? "Read it with read.delta."
          : `Export it to plain Parquet with a tool that reads ${table.format}.`),
    );
  }
}
