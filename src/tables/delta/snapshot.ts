import { DatasetError } from "../../errors/dataset-error.js";
import type { FormatHost } from "../../formats/contract.js";
import { excerpt } from "../../formats/file-errors.js";
import type { InputFile } from "../../formats/input.js";
import { inParallel } from "../../formats/text/in-parallel.js";
import { unhurried } from "../../formats/unhurried.js";
import { fileChanged } from "../../io/errors.js";
import type { Action, AddFile, Protocol, RemoveFile, TableMetadata } from "./actions.js";
import { damaged } from "./errors.js";
import { type Checkpoint, type LogListing, commitName, listLog } from "./log-listing.js";
import { checkProtocol, featureRefusal, refusal } from "./protocol.js";
import { readCheckpoint } from "./read-checkpoint.js";
import { readCommit } from "./read-commit.js";
import type { TableFolder } from "./table-folder.js";
import { type TableSchema, tableSchema } from "./table-schema.js";

/** A table as it is at one version. */
export interface Snapshot {
  readonly folder: TableFolder;
  readonly version: number;
  /** Tells the commit of this version from that of another table which has since taken the place. */
  readonly stamp: string | undefined;
  readonly schema: TableSchema;
  /** Oldest first, so that a new checkpoint does not change the order of the rows. */
  readonly files: readonly AddFile[];
}

/** The state that the actions so far have left. */
class Replay {
  /** By where they are, since a path has several spellings. */
  readonly files = new Map<string, AddFile>();
  protocol: Protocol | undefined;
  metadata: TableMetadata | undefined;

  constructor(private readonly folder: TableFolder) {}

  apply(actions: readonly Action[]): void {
    for (const { add, remove, metaData, protocol } of actions) {
      this.metadata = metaData ?? this.metadata;
      this.protocol = protocol ?? this.protocol;
      if (remove) this.remove(remove);
      if (add) this.files.set(this.folder.keyOf(add.path), add);
    }
  }

  /** A commit that deletes rows adds a file with its new deletion vector and removes it with its old, in any order. */
  private remove(file: RemoveFile): void {
    const key = this.folder.keyOf(file.path);
    const present = this.files.get(key);
    if (present && deletionVectorId(present) === deletionVectorId(file)) this.files.delete(key);
  }
}

function deletionVectorId({ deletionVector: vector }: RemoveFile): string {
  return vector ? `${vector.storageType}${vector.pathOrInlineDv}@${vector.offset ?? ""}` : "";
}

/** Replays the log up to a version, or to its end, unless an `earlier` replay has ended in the very same commit. */
export async function loadSnapshot(
  folder: TableFolder,
  wanted: number | undefined,
  host: FormatHost,
  earlier?: Omit<Snapshot, "folder">,
): Promise<Snapshot> {
  const { root } = folder;
  const { version, checkpoints, fromStart } = await findSegment(folder, wanted, host.signal);
  const commit = await folder.logFile(commitName(version));
  const stamp = commit && `${await folder.identity()} ${version} ${commit.size} ${commit.object.version}`;
  if (stamp !== undefined && stamp === earlier?.stamp) return { ...earlier, folder };
  const { replay, after } = await startingPoint(folder, checkpoints, fromStart, host);
  const names = Array.from({ length: version - after }, (_, index) => commitName(after + 1 + index));
  const commits = inParallel(names, async (name) => readCommit(await listedFile(folder, name)));
  for await (const actions of unhurried(commits, host.signal)) replay.apply(actions);
  const { protocol, metadata, files } = replay;
  if (!protocol) throw damaged(root, "its log has no action 'protocol'");
  checkProtocol(root, protocol);
  if (!metadata) throw damaged(root, "its log has no action 'metaData'");
  const provider = metadata.format?.provider ?? "parquet";
  if (provider.toLowerCase() !== "parquet") throw refusal(root, `the file format ${excerpt(provider)}`);
  return {
    folder,
    version,
    stamp,
    schema: tableSchema(root, metadata, protocol),
    files: [...files.values()].sort(
      (one, other) => (one.modificationTime ?? 0) - (other.modificationTime ?? 0),
    ),
  };
}

async function listedFile(folder: TableFolder, name: string): Promise<InputFile> {
  const file = await folder.logFile(name);
  if (file) return file;
  throw fileChanged({ path: folder.root }, `has lost ${name} from its log`);
}

/** The places from which an unbroken run of commits leads to a version. There is at least one. */
interface Segment {
  readonly version: number;
  readonly checkpoints: readonly Checkpoint[];
  readonly fromStart: boolean;
}

async function findSegment(
  folder: TableFolder,
  wanted: number | undefined,
  signal: AbortSignal,
): Promise<Segment> {
  // A listing that is made while writers commit may show a commit without the one before it.
  for (let isFirstTry = true; ; isFirstTry = false) {
    const listing = await listLog(folder, wanted, signal);
    if (listing.latest < 0) throw await folder.notATable();
    const version = wanted ?? listing.latest;
    if (version > listing.latest) throw versionNotFound(folder, version, `Its latest is ${listing.latest}.`);
    let missing = version;
    while (listing.commits.has(missing)) missing--;
    const reaches = (start: number): boolean => missing <= start && start <= version;
    const checkpoints = listing.checkpoints.filter((checkpoint) => reaches(checkpoint.version));
    if (missing < 0 || checkpoints.length > 0) return { version, checkpoints, fromStart: missing < 0 };
    if (listing.v2Checkpoints.some(reaches)) throw featureRefusal(folder.root, ["v2Checkpoint"]);
    if (!isFirstTry) throw unreachable(folder, listing, version, missing);
  }
}

function unreachable(
  folder: TableFolder,
  listing: LogListing,
  version: number,
  missing: number,
): DatasetError {
  const earliest = listing.commits.has(0) ? 0 : listing.checkpoints.at(-1)?.version;
  if (earliest !== undefined && version < earliest)
    return versionNotFound(
      folder,
      version,
      `Its log has been cleaned up, and now starts at version ${earliest}.`,
    );
  return damaged(folder.root, `its log lacks ${commitName(missing)}, and no checkpoint stands in for it`);
}

function versionNotFound({ root }: TableFolder, version: number, reason: string): DatasetError {
  return new DatasetError(
    "DELTA_VERSION_NOT_FOUND",
    `The Delta table ${root} has no version ${version}. ${reason} Read another version, or leave the option out.`,
  );
}

/** The newest checkpoint that can be read. One that cannot, as while it is written, only repeats earlier commits. */
async function startingPoint(
  folder: TableFolder,
  checkpoints: readonly Checkpoint[],
  fromStart: boolean,
  { settings, signal }: FormatHost,
): Promise<{ replay: Replay; after: number }> {
  let failure: DatasetError | undefined;
  for (const { version, names } of checkpoints) {
    const replay = new Replay(folder);
    try {
      for await (const file of inParallel(names, (name) => listedFile(folder, name)))
        for await (const actions of unhurried(readCheckpoint(file, settings), signal)) replay.apply(actions);
      if (replay.protocol && replay.metadata) return { replay, after: version };
      throw damaged(folder.root, `the checkpoint ${names[0]} lacks the action 'protocol' or 'metaData'`);
    } catch (error) {
      if (!(error instanceof DatasetError) || signal.aborted) throw error;
      failure ??= error;
    }
  }
  if (fromStart) return { replay: new Replay(folder), after: -1 };
  throw failure;
}
