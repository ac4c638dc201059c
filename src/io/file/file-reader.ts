import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { fileChanged, fileError, systemCode } from "../errors.js";
import type { ByteRange, StoredObject } from "../object-store.js";
import { versionOf } from "./file-system.js";

/** Reads byte ranges of the listed version of a file. Every failure is a `DatasetError` that names the file. */
export class FileReader {
  private readonly file: StoredObject;
  private readonly descriptor: number;

  constructor(file: StoredObject) {
    this.file = file;
    try {
      this.descriptor = openSync(file.path, "r");
    } catch (error) {
      throw systemCode(error) === "ENOENT"
        ? fileChanged(file, "was removed")
        : fileError(error, "read", file.path);
    }
  }

  read({ start, target }: ByteRange): void {
    const { file, descriptor } = this;
    try {
      for (let done = 0; done < target.length;) {
        const count = readSync(
          descriptor,
          target,
          done,
          Math.min(target.length - done, 2 ** 30),
          start + done,
        );
        if (count === 0) throw fileChanged(file, "has shrunk");
        done += count;
      }
      // A write stamps the file before it changes a byte, so the check comes after the read.
      const now = fstatSync(descriptor);
      if (versionOf(now) !== file.version)
        throw fileChanged(file, now.size < file.size ? "has shrunk" : "has changed");
    } catch (error) {
      throw fileError(error, "read", file.path);
    }
  }

  close(): void {
    closeSync(this.descriptor);
  }
}
