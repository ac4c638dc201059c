import { closeSync, mkdirSync, openSync, readSync, writeSync } from "node:fs";
import { unlink } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import type { Spill, SpillFile } from "../spill.js";
import { crypto } from "./cryptography.js";
import { NodeSpillFolder, removeAbandonedFolders } from "./spill-folder.js";

function createFile(folder: string): SpillFile {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const path = join(folder, crypto.randomId());
  const descriptor = openSync(path, "wx", 0o600);
  return {
    path,
    append(bytes) {
      for (let done = 0; done < bytes.length;)
        done += writeSync(descriptor, bytes, done, bytes.length - done);
    },
    close: () => closeSync(descriptor),
  };
}

function read(path: string, position: number, target: Uint8Array): void {
  const descriptor = openSync(path, "r");
  try {
    for (let done = 0, count = 0; done < target.length; done += count) {
      count = readSync(descriptor, target, done, target.length - done, position + done);
      if (count === 0) throw new Error("it is shorter than when it was written");
    }
  } finally {
    closeSync(descriptor);
  }
}

export const spill: Spill = {
  tempDir: (given) => resolve(given ?? tmpdir()),
  reserveFolder: (tempDir) => new NodeSpillFolder(tempDir),
  removeAbandonedFolders,
  createFile,
  removeFile: (path) => unlink(path).catch(() => {}),
  read,
};
