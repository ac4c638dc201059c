import { closeSync, openSync, readSync } from "node:fs";
import { fileError, fileShrank } from "./file-errors.js";
import type { InputFile } from "./format.js";

/** Opening a file takes about as long as parsing this many bytes. */
export const OPEN_COST_BYTES = 16 << 10;

/** Reads byte ranges of a listed file. Every failure is a `DatasetError` that names the file. */
export class FileReader {
  readonly file: InputFile;
  private readonly descriptor: number;

  constructor(file: InputFile) {
    this.file = file;
    try {
      this.descriptor = openSync(file.path, "r");
    } catch (error) {
      throw fileError(error, "read", file.path);
    }
  }

  /** Fills all of `target` from `position` on. */
  readInto(target: Uint8Array, position: number): void {
    for (let done = 0; done < target.length;) {
      let count: number;
      try {
        const length = Math.min(target.length - done, 2 ** 30);
        count = readSync(this.descriptor, target, done, length, position + done);
      } catch (error) {
        throw fileError(error, "read", this.file.path);
      }
      if (count === 0) throw fileShrank(this.file);
      done += count;
    }
  }

  /** Bytes `start` to `end`, cut off at the listed size, at the start of a buffer of their own. */
  read(start: number, end: number): Buffer {
    const bytes = Buffer.allocUnsafeSlow(Math.max(0, Math.min(end, this.file.size) - start));
    this.readInto(bytes, start);
    return bytes;
  }

  close(): void {
    closeSync(this.descriptor);
  }
}

/** Opens a file, reads one range of it, and closes it. */
export function readRange(file: InputFile, start: number, end: number): Buffer {
  const reader = new FileReader(file);
  try {
    return reader.read(start, end);
  } finally {
    reader.close();
  }
}
