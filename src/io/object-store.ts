/** How requests to servers are made. */
export interface RemoteOptions {
  /** The headers of HTTP requests, by the origin or the URL of the folder that is to get them. */
  readonly headers?: Readonly<Record<string, Readonly<Record<string, string>>>>;
  /** How often a request that has failed for a passing reason is made again. Default 5. */
  readonly retries?: number;
  /** For how many milliseconds a server may send nothing, before its request counts as failed. Default 30,000. */
  readonly timeout?: number;
}

/** What a session lets its stores reach, and how. Plain data, which may hold secrets. */
export interface StoreAccess {
  /** Absolute folders and URLs, outside of which nothing is read or written. Without it, anything may be. */
  readonly allowedPaths?: readonly string[];
  readonly remote?: RemoteOptions;
}

/** Names a store on any thread. Plain data. */
export interface StoreDescriptor {
  readonly scheme: string;
  readonly access?: StoreAccess;
}

export interface RequestOptions {
  readonly signal?: AbortSignal;
  /** Keeps a file that can only be fetched whole, within the memory limit. Fails as its chunks do. */
  readonly spool?: (name: string, chunks: AsyncIterable<Uint8Array>) => Promise<StoredObject>;
}

export interface StageOptions extends RequestOptions {
  readonly overwrite: boolean;
  /** Where a remote store may keep what it cannot send yet. */
  readonly tempDir?: string;
}

/** What a store has at a path. */
export interface Entry {
  /** A `stream`, such as a pipe or a device, has no size and cannot be read twice. */
  readonly kind: "file" | "folder" | "stream";
  readonly size: number;
  /** A token that changes whenever a file's bytes or a folder's names do, like an ETag. Footers are cached by it. */
  readonly version: string;
  /** What is to be read in its place, if `head` had to spool it. */
  readonly copy?: StoredObject;
}

/** One version of one file. Plain data. Reading it fails once the store has another version. */
export interface StoredObject extends Pick<Entry, "size" | "version"> {
  readonly store: StoreDescriptor;
  readonly path: string;
}

/** The bytes from `start` on, as many as fill `target`. The caller brings the memory, so that it can reuse it. */
export interface ByteRange {
  readonly start: number;
  readonly target: Uint8Array;
}

/** How a store spells its paths. None of this looks at the store. */
export interface PathSyntax {
  readonly separator: string;
  join(...parts: string[]): string;
  dirname(path: string): string;
  basename(path: string): string;
  relative(from: string, to: string): string;
  /** The path as it is from any working folder. */
  resolve(path: string): string;
}

/** A file in the listing of a prefix. */
export interface ListedKey extends Pick<Entry, "size" | "version"> {
  /** The whole path, which starts with the prefix. */
  readonly path: string;
}

/** What is known of a kind of store before its code is loaded. */
export interface StoreTraits {
  readonly paths: PathSyntax;
  /**
   * How files are found: by walking `folders` with `list` and `head`, among the `keys` that `listPrefix` gives,
   * or only by their `exact` paths, in which no character is a glob's.
   */
  readonly lookup: "folders" | "keys" | "exact";
  /** Whether each request takes long, so that few large ones are made, ahead of need. */
  readonly isRemote: boolean;
  /** For `explain`, which cannot wait. Only a store that knows its names at once has it. */
  readonly peek?: Peek;
}

export interface Peek {
  head(path: string): Entry | undefined;
  list(folder: string): string[];
}

/** A place that holds users' files. What it fails to read is a `DatasetError` that names the path. */
export interface ObjectStore extends StoreTraits, Required<StoreDriver> {
  readonly descriptor: StoreDescriptor;
  /** Stops the requests that come without options. */
  readonly signal?: AbortSignal;
}

/** What a kind of store implements. The registry makes an `ObjectStore` of it, which checks each path first. */
export interface StoreDriver {
  /** Among keys, a path is a folder if any key is below it. */
  head(path: string, options?: RequestOptions): Promise<Entry | undefined>;
  /** The names in a folder, in any order. */
  list?(folder: string, options?: RequestOptions): Promise<string[]>;
  /** In pages, each file at any depth whose path starts with `prefix`, which may end in the middle of a name. */
  listPrefix?(prefix: string, options?: RequestOptions): AsyncIterable<readonly ListedKey[]>;
  /** Absolute, with links followed. A path that is gone stays as it is. */
  realPath?(path: string): Promise<string>;
  /** Once it has settled, in either way, nothing more is written to the targets. */
  getRanges(object: StoredObject, ranges: readonly ByteRange[], options?: RequestOptions): Promise<void>;
  /** Begins an atomic write to a path, once what killed writers have left there is undone. A read-only store has none. */
  stage?(path: string, options: StageOptions): Promise<StagedWrite>;
}

/**
 * A file or a folder that is built where no reader looks, and then shown all at once. A `name` is that of a file
 * below the folder, with `/` between its parts, or `""` for the one file.
 */
export interface StagedWrite {
  /** No other write has it. */
  readonly id: string;
  /** The real path of the destination. */
  readonly destination: string;
  /** What was there when the write began. */
  readonly existing: Entry | undefined;
  /** Whether an overwrite must leave a file a file, and a folder a folder. */
  readonly keepsKind?: boolean;
  /** Comes first, and stages an empty file or folder. */
  create(kind: "file" | "folder"): Promise<void>;
  /** Makes the staged file a copy of the destination. */
  copyExisting(): Promise<void>;
  /** Begins a file in the staged folder. */
  put(name: string, pieces: readonly Uint8Array[]): Promise<void>;
  append(name: string, pieces: readonly Uint8Array[]): Promise<void>;
  /** Says that a file of the staged folder is whole. */
  close?(name: string): Promise<void>;
  /** Runs a step that looks at the destination and may publish, while no other writer of it does. */
  commit(step: (publisher: Publisher) => Promise<void>): Promise<void>;
  /** Comes last, and removes what was not published. Never throws. */
  discard(): Promise<void>;
}

/** The ways to show what was staged. */
export interface Publisher {
  /** Puts it in the destination's place. False if another writer's data has just come, and is not to be overwritten. */
  replace(): Promise<boolean>;
  /** Adds the files to the folder there, in the order of `put`. Meanwhile it holds a file named `marker`. */
  add(marker: string): Promise<void>;
}

/** Where a folder is kept for the moment between being moved aside and its replacement taking its place. */
export function replacedPath({ dirname, basename, join }: PathSyntax, path: string): string {
  return join(dirname(path), `.${basename(path)}.replaced`);
}
