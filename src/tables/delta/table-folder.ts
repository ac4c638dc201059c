import { DatasetError } from "../../errors/dataset-error.js";
import type { FormatHost } from "../../formats/contract.js";
import { excerpt } from "../../formats/file-errors.js";
import { type InputFile, inputOf } from "../../formats/input.js";
import { unreadable } from "../../io/errors.js";
import type { Entry, ObjectStore } from "../../io/object-store.js";
import { storeAt } from "../../io/registry.js";
import { plainPath, schemeOf, shownPath } from "../../io/scheme.js";
import { DELTA_LOG, tableAround } from "../listing/table-formats.js";

/** A scheme must be followed by a slash, as some writers leave the colons in a relative path unescaped. */
const ABSOLUTE_URI = /^([a-z][a-z\d+.-]+):(?:\/\/([^/]*))?(\/.*)$/is;
/** Hadoop's names for S3. */
const S3_SCHEMES = new Set(["s3", "s3a", "s3n"]);

/** Pages come one after another, and each takes about as long as asking for this many files at once. */
const FILES_PER_PAGE = 32;

const isWeb = (path: string): boolean => /^https?$/.test(schemeOf(path) ?? "");

/** A `%` that starts no escape stands for itself. */
function decoded(uri: string): string {
  return uri.replace(/(?:%[\da-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes;
    }
  });
}

/** Where a table is, and the way from the names in its log to files. Each passes the session's `allowedPaths`. */
export class TableFolder {
  /** What messages call the table. */
  readonly root: string;
  private readonly path: string;
  private readonly store: ObjectStore;
  /** The files that have been found already, by their paths. */
  private readonly listed = new Map<string, InputFile>();

  constructor(
    given: string,
    private readonly host: FormatHost,
  ) {
    this.path = plainPath(given);
    this.root = shownPath(this.path);
    this.store = storeAt(given, host.access, host);
  }

  /** The same for all the paths that lead to the table. */
  identity(): Promise<string> {
    return this.store.realPath(this.below(DELTA_LOG));
  }

  /** The names in the log's folder. Nothing if the store cannot list. */
  async logNames(): Promise<string[] | undefined> {
    const { store } = this;
    if (store.lookup === "exact") return undefined;
    const log = this.below(DELTA_LOG);
    if (store.lookup === "folders") return (await this.head(log))?.kind === "folder" ? store.list(log) : [];
    return (await this.listKeys(log, Infinity)).map((path) => path.slice(log.length + 1));
  }

  /** Readies for so many calls of `file`. Among keys, a few pages of a listing spare a request for each. */
  async expect(files: number): Promise<void> {
    if (this.store.lookup === "keys" && files >= FILES_PER_PAGE)
      await this.listKeys(this.path, files / FILES_PER_PAGE);
  }

  logFile(name: string): Promise<InputFile | undefined> {
    return this.fileAt(this.below(`${DELTA_LOG}/${name}`));
  }

  /** The file that a URI of the log names, if it is there. */
  file(uri: string): Promise<InputFile | undefined> {
    const path = this.locate(uri);
    // Otherwise whoever serves a table could have a file of this machine read.
    if (this.store.isRemote && schemeOf(path) === undefined)
      throw unreadable(
        this.root,
        `its log names ${excerpt(path)}, which is on this machine. Copy the table here first.`,
      );
    return this.fileAt(path);
  }

  /** The same for all the spellings of one file's URI. */
  keyOf(uri: string): string {
    const path = this.locate(uri);
    return schemeOf(path) === undefined && !this.store.isRemote ? this.store.paths.resolve(path) : path;
  }

  /** A URI of the log as a message shows it. */
  describe(uri: string): string {
    return JSON.stringify(shownPath(this.locate(uri)));
  }

  /** The error for a place without a log. */
  async notATable(): Promise<DatasetError> {
    const { store, path, root } = this;
    const entry = store.lookup === "exact" ? undefined : await this.head(path);
    if (!entry) {
      return new DatasetError(
        "PATH_NOT_FOUND",
        `There is no Delta table at ${root}. Give the folder that holds ${DELTA_LOG}.`,
      );
    }
    const around = await tableAround(store, store.paths.dirname(await store.realPath(path)));
    const advice =
      around?.format === "Delta Lake"
        ? `It lies in the table ${shownPath(around.root)}: read that, and filter its rows.`
        : "Give the table's own folder, or read plain files with read.parquet.";
    return unreadable(
      root,
      `it is not a Delta table, as it has no commit in a folder ${DELTA_LOG}. ${advice}`,
    );
  }

  private locate(uri: string): string {
    const [, given, authority = "", rest] = ABSOLUTE_URI.exec(uri) ?? [];
    const scheme = given?.toLowerCase();
    if (scheme === undefined)
      return uri.startsWith("/") ? this.fromTop(decoded(uri)) : this.below(decoded(uri));
    if (isWeb(uri)) return uri;
    if (scheme !== "file") return `${S3_SCHEMES.has(scheme) ? "s3" : scheme}://${authority}${decoded(rest)}`;
    if (authority !== "" && authority !== "localhost")
      throw unreadable(
        this.root,
        `its log names a file on the machine ${excerpt(authority)}. Read it there.`,
      );
    return decoded(rest).replace(/^\/(?=[a-z]:\/)/i, this.store.paths.separator === "/" ? "/" : "");
  }

  /** The query of a web table's URL, such as a signature, goes with each of its files. */
  private below(names: string, folder: string = this.path): string {
    if (!isWeb(folder)) return this.store.paths.join(folder, names);
    const [, base, query] = /^([^?#]*)([^#]*)/s.exec(folder)!;
    const escaped = names.replace(/[^\w/=.~-]+/gu, (text) =>
      encodeURIComponent(text.replace(/\p{Surrogate}/gu, "\ufffd")),
    );
    return `${base.replace(/\/$/, "")}/${escaped}${query}`;
  }

  /** An absolute path without a scheme is in the table's own store. */
  private fromTop(names: string): string {
    const top = /^\w{2,}:\/\/[^/?#]*/.exec(this.path)?.[0];
    return top === undefined ? names : this.below(names.slice(1), top);
  }

  private async listKeys(folder: string, mostPages: number): Promise<string[]> {
    const paths: string[] = [];
    for await (const page of this.store.listPrefix(folder.replace(/\/?$/, "/"))) {
      for (const key of page) {
        paths.push(key.path);
        this.listed.set(key.path, inputOf({ ...key, store: this.store.descriptor }));
      }
      if (--mostPages < 1) break;
    }
    return paths;
  }

  private async fileAt(path: string): Promise<InputFile | undefined> {
    if (this.listed.has(path)) return this.listed.get(path);
    const entry = await this.head(path);
    if (entry?.kind !== "file") return undefined;
    this.listed.set(
      path,
      inputOf({ ...entry, path, store: entry.copy?.store ?? this.storeOf(path).descriptor }),
    );
    return this.listed.get(path);
  }

  private async head(path: string): Promise<Entry | undefined> {
    try {
      return await this.storeOf(path).head(path);
    } catch (error) {
      if (error instanceof DatasetError && error.code === "PATH_NOT_FOUND") return undefined;
      throw error;
    }
  }

  private storeOf(path: string): ObjectStore {
    return schemeOf(path) === schemeOf(this.path) ? this.store : storeAt(path, this.host.access, this.host);
  }
}
