import type { FileFormat, WriteOptions } from "../../../plan/file-options.js";
import { cannotAppend } from "../../file-errors.js";
import { readRange } from "../../file-reader.js";
import type { InputFile } from "../../format.js";
import { CR, LF } from "../ascii.js";
import { type TextHead, readHead, textBlocks } from "../text-file.js";
import { fileText } from "./encode-rows.js";

/** The start of a file that is to be added to, and what it needs before more lines can follow. */
export async function openToExtend(
  file: InputFile,
  format: FileFormat,
  options: WriteOptions,
): Promise<{ head: TextHead; lineBreak: Uint8Array[] }> {
  const head = await readHead(file, format, {}, 1 << 20);
  if (head.file.encoding !== undefined || head.file.gzip !== (options.compression === "gzip")) {
    throw cannotAppend(file.path, "it is encoded or compressed in another way. Write to a new file.");
  }
  let last: number | undefined;
  if (head.file.gzip) for await (const block of textBlocks(head.file)) last = block.at(-1) ?? last;
  else [last] = readRange(file, file.size - 1, file.size);
  const ended = last === LF || last === CR || head.bytes.length === head.start;
  return { head, lineBreak: ended ? [] : fileText("\n", options) };
}
