import { InvalidArrowData } from "../../columnar/arrow/buffers.js";
import type { OpenFile } from "../columnar/open-file.js";
import { otherFormat, unreadable } from "../file-errors.js";
import { FileReader } from "../file-reader.js";
import type { InputFile } from "../format.js";
import { type ByteSource, type Contents, isFileFormat, readContents } from "./messages.js";
import { CONTINUATION } from "./protocol.js";

/** An open file, whose failures are put in words that name it. */
export class ArrowFile implements ByteSource, OpenFile {
  readonly size: number;
  private readonly reader: FileReader;

  constructor(file: InputFile) {
    this.size = file.size;
    this.reader = new FileReader(file);
  }

  read(start: number, end: number): Buffer {
    return this.reader.read(start, end);
  }

  contents(): Contents {
    const head = this.read(0, 16);
    const isArrow = isFileFormat(head) || (head.length >= 4 && head.readInt32LE(0) === CONTINUATION);
    try {
      return readContents(this);
    } catch (error) {
      if (isArrow) throw error;
      const { path } = this.reader.file;
      const isOldFeather = head.toString("latin1", 0, 4) === "FEA1";
      const reason = isOldFeather
        ? "it is Feather version 1. Write it as version 2."
        : "it is not an Arrow file or stream.";
      throw otherFormat(path, head, "arrow") ?? unreadable(path, this.size === 0 ? "it is empty." : reason);
    }
  }

  explain(error: unknown): unknown {
    const { path } = this.reader.file;
    if (error instanceof InvalidArrowData) return unreadable(path, `${error.reason}.`);
    return error instanceof RangeError
      ? unreadable(path, "it is damaged. Download or write it again.", error)
      : error;
  }

  close(): void {
    this.reader.close();
  }
}
