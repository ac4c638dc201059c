import { createHash, randomBytes } from "node:crypto";
import { type Stats, chmodSync, existsSync, mkdirSync, renameSync, writeFileSync } from "node:fs";
import { open, readdir, rename, rm } from "node:fs/promises";
import { hostname } from "node:os";
import { basename, dirname, join } from "node:path";
import { DatasetError } from "../../errors/dataset-error.js";
import type { WriteOptions } from "../../plan/file-options.js";
import { systemCode } from "../file-errors.js";
import { replacedName } from "../folder-names.js";
import type { FormatWriter } from "../format.js";
import type { FileEncoding, FolderChunk } from "./encode-piece.js";

export interface Destination {
  /** Absolute, with links followed. */
  readonly path: string;
  /** As the user wrote it. */
  readonly given: string;
  readonly mode: NonNullable<WriteOptions["mode"]>;
  /** What was at the path when the write began. */
  readonly existing: Stats | undefined;
}

export interface OutputRequest {
  readonly destination: Destination;
  readonly staging: Staging;
  readonly writer: FormatWriter;
  readonly encoding: FileEncoding;
}

/** Builds a file or a folder at the staging path, where no reader looks, and at last moves it into place. */
export interface Output {
  append(chunks: readonly FolderChunk[], partition: number): Promise<void>;
  commit(): Promise<void>;
}

/** Process ids mean something only on one machine, and the disk may be shared. */
const PREFIX = `.writing-${createHash("sha256").update(hostname()).digest("hex").slice(0, 8)}-`;

/** A hidden name beside the destination, and so on its file system, that tells which process uses it. */
export class Staging {
  readonly id: string = randomBytes(8).toString("hex");
  readonly path: string;

  constructor(destination: string) {
    this.path = join(dirname(destination), `${PREFIX}${process.pid}-${this.id}`);
  }

  /** Makes the file or folder. What replaces private data is private from the start. */
  create({ existing }: Destination, kind: "file" | "folder"): void {
    const mode =
      existing?.isFile() === (kind === "file")
        ? existing.mode | (kind === "file" ? 0o600 : 0o700)
        : undefined;
    if (kind === "file") writeFileSync(this.path, "", { flag: "wx", mode });
    else mkdirSync(this.path, { mode });
  }

  /** Puts what was staged in the place of whatever is at the destination. */
  async replace({ path, mode, existing }: Destination, kind: "file" | "folder"): Promise<void> {
    const sameKind = existing?.isFile() === (kind === "file");
    if (existing && sameKind) chmodSync(this.path, existing.mode);
    if (!existsSync(path) || (kind === "file" && !existing?.isDirectory())) {
      // Replacing a large file takes long. The other modes have just looked at the path, and let nothing come between.
      return (mode === "overwrite" ? rename : renameSync)(this.path, path);
    }
    // No rename replaces a folder. Between the two, readers and `recover` find the earlier data by this name.
    const replaced = replacedPath(path);
    renameSync(path, replaced);
    try {
      renameSync(this.path, path);
    } catch (error) {
      renameSync(replaced, path);
      throw error;
    }
    renameSync(replaced, this.path);
    await this.remove();
  }

  remove(): Promise<void> {
    return removeQuietly(this.path);
  }
}

function replacedPath(path: string): string {
  return join(dirname(path), replacedName(basename(path)));
}

function removeQuietly(path: string): Promise<void> {
  return rm(path, { recursive: true, force: true }).catch(() => {});
}

/** Undoes what killed writers have left at and beside a path. */
export async function recover(path: string): Promise<void> {
  const replaced = replacedPath(path);
  if (existsSync(replaced)) {
    if (existsSync(path)) await removeQuietly(replaced);
    else renameSync(replaced, path);
  }
  for (const name of await readdir(dirname(path)).catch(() => [])) {
    const abandoned = name.startsWith(PREFIX) && hasEnded(Number.parseInt(name.slice(PREFIX.length)));
    if (abandoned) await removeQuietly(join(dirname(path), name));
  }
}

function hasEnded(processId: number): boolean {
  try {
    return !process.kill(processId, 0);
  } catch (error) {
    return systemCode(error) === "ESRCH";
  }
}

/** Adds bytes to a file. No file is held open, because a write may have thousands of partitions. */
export async function appendBytes(path: string, pieces: readonly Uint8Array[]): Promise<void> {
  const handle = await open(path, "a");
  try {
    for (const piece of pieces) {
      for (let done = 0; done < piece.length;) done += (await handle.write(piece, done)).bytesWritten;
    }
  } finally {
    await handle.close();
  }
}

export function alreadyExists(path: string): DatasetError {
  return new DatasetError(
    "PATH_ALREADY_EXISTS",
    `The path ${path} already exists. Write with { mode: "overwrite" } to replace it, or { mode: "append" } to add to it.`,
  );
}
