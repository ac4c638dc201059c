import type { FormatHost } from "../../formats/contract.js";
import type { PathSyntax, Peek, StoreAccess } from "../../io/object-store.js";
import { storeAt } from "../../io/registry.js";
import { plainPath, shownPath } from "../../io/scheme.js";
import type { FileSource } from "../../plan/source.js";
import { takes } from "../../verify/mode.js";
import type { TableStatistics } from "../contract.js";
import { isHidden } from "../folder-names.js";
import { globBase } from "../listing/list-files.js";
import type { FileSnapshot } from "../listing/snapshot.js";
import { sampleFiles } from "./sample-files.js";

/** Past this many files the size is known to be large enough, and listing more would not be cheap. */
const FILES_LOOKED_AT = 500;
const GZIP_RATIO = 4;
const BYTES_PER_CELL = { csv: 8, json: 20, parquet: 3, arrow: 8, excel: 5 };
/** What a path is taken to hold until an action has listed it: too much to send to every worker. */
const UNMEASURED_BYTES = 1 << 30;

/** What the last action found of a source, which `explain` cannot wait for. */
const measured = new WeakMap<FileSource["paths"], number>();
const stated = new WeakMap<FileSource, TableStatistics>();

interface SizedFile {
  readonly path: string;
  readonly size: number;
}

const unpackedSize = ({ path, size }: SizedFile): number =>
  size * (shownPath(path).endsWith(".gz") ? GZIP_RATIO : 1);

/** Lists the source's files for `estimateScan`, if it could not, and with `ofColumns` reads some of their footers. */
export function measureScan(
  source: FileSource,
  snapshot: FileSnapshot,
  host: FormatHost,
  ofColumns: boolean,
): Promise<void> | undefined {
  const mustWait = (path: FileSource["paths"][number]): boolean =>
    typeof path !== "string" || attempt(() => !storeAt(path, host.access).peek, false);
  const samples = ofColumns && source.format === "parquet" && !source.parsing && takes("footerStatistics");
  const waits = source.paths.slice(0, FILES_LOOKED_AT).some(mustWait);
  if (!samples && !waits) return undefined;
  const measure = async (): Promise<void> => {
    const files = await snapshot.list(source, host);
    if (waits)
      measured.set(
        source.paths,
        files.reduce((sum, file) => sum + unpackedSize(file), 0),
      );
    const statistics = samples && (await sampleFiles(source, files, host));
    if (statistics) stated.set(source, statistics);
  };
  return measure().catch(() => host.signal.throwIfAborted());
}

/** A guess at the size of a source, for planning. What cannot be listed counts as empty. */
export function estimateScan(source: FileSource, access: StoreAccess): TableStatistics {
  const { format, paths, fields } = source;
  if (stated.has(source)) return stated.get(source)!;
  const bytes = measured.get(paths) ?? sampledBytes(paths, access);
  return { bytes, rows: Math.ceil(bytes / (BYTES_PER_CELL[format] * Math.max(fields.length, 1))) };
}

/** Running the scan reports what is wrong with a path. */
function attempt<Result>(look: () => Result, otherwise: Result): Result {
  try {
    return look();
  } catch {
    return otherwise;
  }
}

function sampledBytes(paths: FileSource["paths"], access: StoreAccess): number {
  const sampled = paths.slice(0, FILES_LOOKED_AT);
  const filesEach = FILES_LOOKED_AT / sampled.length;
  const bytes = sampled.reduce((sum, path) => sum + attempt(() => bytesAt(path, filesEach, access), 0), 0);
  return bytes && Math.round((bytes * paths.length) / sampled.length);
}

/** A glob counts as the files that end like it in the folder from which it starts. */
function bytesAt(path: FileSource["paths"][number], mostFiles: number, access: StoreAccess): number {
  if (typeof path !== "string") return path.size ?? UNMEASURED_BYTES;
  const { peek, paths } = storeAt(path, access);
  if (!peek) return UNMEASURED_BYTES;
  path = plainPath(path);
  const isLiteral = peek.head(path) !== undefined;
  const ending = isLiteral ? "" : path.split(/[*?\]}/]/).at(-1)!;
  let [bytes, seen] = [0, 0];
  for (const file of sizesAt(peek, paths, isLiteral ? path : globBase(paths, path))) {
    if (file.path.endsWith(ending)) bytes += unpackedSize(file);
    if (++seen >= mostFiles) break;
  }
  return bytes;
}

/** Unlike a listing it cannot wait, because `explain` does not, and need not see one moment of the folders. */
function* sizesAt(peek: Peek, paths: PathSyntax, path: string): Generator<SizedFile> {
  const entry = peek.head(path);
  if (entry?.kind === "file") yield { path, size: entry.size };
  if (entry?.kind !== "folder") return;
  for (const name of peek.list(path).sort())
    if (!isHidden(name)) yield* sizesAt(peek, paths, paths.join(path, name));
}
