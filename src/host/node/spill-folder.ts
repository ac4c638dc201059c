import { existsSync, readdirSync, readlinkSync, rmSync, rmdirSync, statSync, unlinkSync } from "node:fs";
import { lstat, readdir, rm, unlink } from "node:fs/promises";
import { hostname } from "node:os";
import { join } from "node:path";
import type { SpillFolder } from "../spill.js";
import { crypto } from "./cryptography.js";
import { eventLoop } from "./event-loop.js";

const FOLDER_NAME = /^typed-dataset-([\da-f]{8})-(\d+)-[\da-f-]{36}$/;

/** A folder from another machine or container, whose process cannot be asked for, is left for this long. */
const FOREIGN_MILLISECONDS = 7 * 24 * 60 * 60 * 1000;

const REMOVAL = { recursive: true, force: true, maxRetries: 3 } as const;

let ownHost: string | undefined;

/** The same for all processes whose ids mean the same. Containers that share a folder have ids of their own. */
export function hostTag(): string {
  if (ownHost) return ownHost;
  let place = hostname();
  try {
    place += readlinkSync("/proc/self/ns/pid");
  } catch {
    // Only Linux has namespaces of process ids.
  }
  return (ownHost = crypto.digest("sha256", place).slice(0, 8));
}

const inUse = new Set<string>();

function removeAll(): void {
  for (const path of inUse) {
    try {
      rmSync(path, REMOVAL);
    } catch {
      // A later process removes what is left.
    }
  }
}

/** A larger file takes long enough to delete that it is left to another thread. */
const QUICKLY_DELETED_BYTES = 1 << 20;

async function removeFolder(folder: string): Promise<void> {
  try {
    for (const path of readdirSync(folder).map((name) => join(folder, name))) {
      if (statSync(path).size > QUICKLY_DELETED_BYTES) await unlink(path);
      else unlinkSync(path);
      await eventLoop.turnIfDue();
    }
    rmdirSync(folder);
  } catch {
    // A task that is being stopped has made another file, or on Windows has one open.
    await rm(folder, REMOVAL).catch(() => {});
  }
}

export class NodeSpillFolder implements SpillFolder {
  readonly path: string;
  private removal: Promise<void> | undefined;

  constructor(tempDir: string) {
    this.path = join(tempDir, `typed-dataset-${hostTag()}-${process.pid}-${crypto.randomId()}`);
    if (inUse.size === 0) process.on("exit", removeAll);
    inUse.add(this.path);
  }

  clear(): Promise<void> | undefined {
    if (!existsSync(this.path)) return this.removal;
    const remove = (): Promise<void> => removeFolder(this.path);
    return (this.removal = this.removal?.then(remove) ?? remove());
  }

  dispose(): Promise<void> | void {
    const forget = (): void => {
      if (inUse.delete(this.path) && inUse.size === 0) process.off("exit", removeAll);
    };
    return this.clear()?.then(forget) ?? forget();
  }
}

export async function removeAbandonedFolders(tempDir: string): Promise<void> {
  for (const name of await readdir(tempDir).catch(() => [])) {
    const [, host, pid] = FOLDER_NAME.exec(name) ?? [];
    const path = join(tempDir, name);
    const stats = host && (await lstat(path).catch(() => undefined));
    if (!stats || !stats.isDirectory() || stats.uid !== (process.getuid?.() ?? stats.uid)) continue;
    if (isAbandoned(host, Number(pid), Date.now() - stats.mtimeMs)) await rm(path, REMOVAL).catch(() => {});
  }
}

function isAbandoned(host: string, pid: number, age: number): boolean {
  if (host !== hostTag()) return age > FOREIGN_MILLISECONDS;
  // A restarted container gives its process the id that the last one had.
  if (pid === process.pid) return age > 1000 * process.uptime() && inUse.size === 0;
  try {
    process.kill(pid, 0);
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "ESRCH";
  }
}
