import type { EncodedPiece } from "../../formats/contract.js";
import { cannotAppend } from "../../formats/file-errors.js";
import type { FileLayout } from "../../formats/format.js";
import { FORMATS, formatOfPath } from "../../formats/registry.js";
import { PENDING_PREFIX, SUCCESS } from "../../io/marker-names.js";
import { filesAt } from "../listing/list-files.js";
import { tableAround } from "../listing/table-formats.js";
import type { FileEncoding, FolderPiece } from "./encode-piece.js";
import { type Output, type OutputRequest, alreadyExists } from "./output.js";

interface OpenFile {
  readonly name: string;
  readonly layout: FileLayout<EncodedPiece>;
}

/** Writes a folder as Spark does: a file for each partition of the rows and each `key=value` folder. */
export async function folderOutput(request: OutputRequest): Promise<Output> {
  const { mode, staging } = request;
  if (mode === "append" && staging.existing) await checkLayout(request);
  await staging.create("folder");
  return new FolderOutput(request);
}

class FolderOutput implements Output {
  readonly encoding: FileEncoding;
  private readonly request: OutputRequest;
  /** The files of the current partition, by folder. */
  private readonly open = new Map<string, OpenFile>();
  private partition = -1;
  /** The number in the names of the open files, or -1 before the first. */
  private part = -1;

  constructor(request: OutputRequest) {
    this.request = request;
    this.encoding = request.encoding;
  }

  async append(chunks: readonly FolderPiece[], partition: number): Promise<void> {
    const { staging } = this.request;
    if (chunks.length > 0 && partition !== this.partition) {
      await this.closeFiles();
      this.partition = partition;
    }
    for (const { folder, chunk } of chunks) {
      const known = this.open.get(folder);
      if (known) await staging.append(known.name, await known.layout.append(chunk));
      else await this.openFile(folder, chunk);
    }
  }

  async commit(): Promise<void> {
    const { given, mode, store, staging, encoding } = this.request;
    const exists = async (): Promise<boolean> => (await store.head(staging.destination)) !== undefined;
    // A file without rows still tells readers the columns.
    if (this.part < 0 && encoding.partitionBy.length === 0 && !(mode === "append" && (await exists())))
      await this.openFile("");
    await this.closeFiles();
    await staging.put(SUCCESS, []);
    await staging.commit(async (publisher) => {
      if ((mode === "overwrite" || !(await exists())) && (await publisher.replace())) return;
      if (mode === "error") throw alreadyExists(given);
      if (mode !== "append") return;
      await checkLayout(this.request);
      // The marker hides the new files from readers until its removal shows all of them at once.
      await publisher.add(PENDING_PREFIX + staging.id);
    });
  }

  private async openFile(folder: string, chunk?: EncodedPiece): Promise<void> {
    const { staging, writer, encoding } = this.request;
    if (this.open.size === 0) this.part = this.part < 0 ? await firstPart(this.request) : this.part + 1;
    const base = `part-${String(this.part).padStart(5, "0")}-${staging.id}${extensionOf(encoding)}`;
    const name = folder === "" ? base : `${folder}/${base}`;
    const layout = writer.create(encoding.write);
    this.open.set(folder, { name, layout });
    await staging.put(name, [...layout.start(), ...(chunk ? await layout.append(chunk) : [])]);
  }

  private async closeFiles(): Promise<void> {
    for (const { name, layout } of this.open.values()) {
      const ending = layout.end();
      if (ending.length > 0) await this.request.staging.append(name, ending);
      await this.request.staging.close?.(name);
    }
    this.open.clear();
  }
}

/** Appended files are numbered after those already there, so that they are read after them. */
async function firstPart({ mode, store, staging }: OutputRequest): Promise<number> {
  if (mode !== "append") return 0;
  let next = 0;
  for await (const { path } of (await filesAt(store, staging.destination)) ?? []) {
    next = Math.max(next, Number(/part-(\d{5})-[^/\\]*$/.exec(path)?.[1] ?? -1) + 1);
  }
  return next;
}

function extensionOf({ kind, write: { options } }: FileEncoding): string {
  const { extensions, text } = FORMATS[kind];
  if (options.stream) return ".arrows";
  return (
    (options.delimiter === "\t" ? ".tsv" : extensions[0]) +
    (text && options.compression === "gzip" ? ".gz" : "")
  );
}

/** Files of another format or partitioning would make the whole folder unreadable. */
async function checkLayout({
  given,
  store,
  staging: { destination },
  encoding,
}: OutputRequest): Promise<void> {
  if ((await store.head(destination))?.kind === "file")
    throw cannotAppend(given, "it is one file, and this write makes a folder.");
  const table = await tableAround(store, destination);
  if (table)
    throw cannotAppend(
      given,
      `it is a table of ${table.format}, whose log would not list the new rows. Write to another folder.`,
    );
  const first = (await (await filesAt(store, destination))?.next())?.value;
  if (!first) return;
  const format = formatOfPath(first.path) ?? encoding.kind;
  if (format !== encoding.kind)
    throw cannotAppend(given, `it holds ${format} files. Write to another folder.`);
  const found = JSON.stringify(first.partition.map(([key]) => key));
  if (found !== JSON.stringify(encoding.partitionBy.map(({ field }) => field.name))) {
    throw cannotAppend(given, `it is partitioned differently. Write with { partitionBy: ${found} }.`);
  }
}
