import { DatasetError } from "../../errors/dataset-error.js";
import { LIMITS } from "../../errors/limits.js";
import { findLastBytes, isAscii, isUtf8, joinBytes, toHex } from "../../host/index.js";
import type { FileFormat, ReadOptions } from "../../plan/file-options.js";
import { otherFormat, unreadable } from "../file-errors.js";
import type { InputFile } from "../format.js";
import { fetchMetadata, isRemote } from "../input.js";
import { describePlace } from "../place.js";
import { LF } from "./ascii.js";
import { WESTERN, guessEncoding } from "./code-pages.js";

/** A file, and how its bytes become UTF-8. Positions in its text count those UTF-8 bytes. Plain data. */
export interface TextFile extends InputFile {
  readonly gzip: boolean;
  /** The name of an encoding for `TextDecoder`; absent for UTF-8. */
  readonly encoding?: string;
  /** Whether nothing says what its encoding is, and its first bytes do not show that it is UTF-8. */
  readonly undecided?: boolean;
  /** Whether it is read as Windows-1252 only because that makes sense of it. */
  readonly guessed?: boolean;
}

/** The first bytes of a file's text. */
export interface TextHead {
  readonly file: TextFile;
  readonly bytes: Uint8Array;
  /** Where the text starts, after any byte-order mark. */
  readonly start: number;
  /** Whether these bytes are all of the text. */
  readonly complete: boolean;
  /** The last bytes of a CSV file, if these are not all and it can be read from its end. */
  readonly tail?: Uint8Array;
}

/** Enough for two of the widest rows of empty fields. */
const TAIL_BYTES = 2 * LIMITS.columns + 1;

/** Whether any range of the text can be read without reading what comes before it. */
export function isSeekable(file: TextFile): boolean {
  return !file.gzip && file.encoding === undefined;
}

/** Finding the ends of records by position takes a request for each, or reads the text twice. */
export function isCutByPosition(file: TextFile): boolean {
  return isSeekable(file) && !isRemote(file);
}

export async function* textBlocks(file: TextFile, extent?: "head"): AsyncGenerator<Uint8Array> {
  yield* (await import("./text-stream.js")).streamText(file, extent);
}

/** Finds out how a file is compressed and encoded, and reads about `length` bytes of its text. */
export async function readHead(
  { name, size, object }: InputFile,
  format: FileFormat,
  options: ReadOptions,
  length: number,
): Promise<TextHead> {
  const stored = await fetchMetadata({ name, size, object }, 0, length);
  const packed: TextFile = { name, size, object, gzip: stored[0] === 0x1f && stored[1] === 0x8b };
  const raw = packed.gzip ? await firstBytes(packed, length) : { bytes: stored, complete: size <= length };
  const foreign = otherFormat(name, raw.bytes, format);
  if (foreign) throw foreign;
  const encoding = encodingOf(name, raw.bytes, options);
  // JSON is UTF-8 by its standard.
  const open = format === "csv" && encoding === undefined && options.encoding === undefined;
  const file = { ...packed, ...(open ? unnamedEncoding(raw) : { encoding }) };
  const { bytes, complete } = file.encoding === undefined ? raw : await firstBytes(file, length);
  const marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  const hasTail = format === "csv" && !complete && isSeekable(file);
  const tail = hasTail ? await fetchMetadata(file, Math.max(0, size - TAIL_BYTES), size) : undefined;
  return { file, bytes, start: marked ? 3 : 0, complete, tail };
}

async function firstBytes(file: TextFile, length: number): Promise<Pick<TextHead, "bytes" | "complete">> {
  const blocks: Uint8Array[] = [];
  let total = 0;
  for await (const block of textBlocks(file, "head")) {
    blocks.push(block);
    total += block.length;
    if (total > length) break;
  }
  return { bytes: joinBytes(blocks, Math.min(total, length)), complete: total <= length };
}

function encodingOf(name: string, bytes: Uint8Array, options: ReadOptions): string | undefined {
  const named = options.encoding === undefined ? undefined : knownEncoding(options.encoding);
  const mark = toHex(bytes, 0, 4);
  if (mark === "fffe0000" || mark === "0000feff") throw unreadable(name, "it is UTF-32. Save it as UTF-8.");
  if (mark.startsWith("efbbbf")) return undefined;
  if (mark.startsWith("fffe")) return "utf-16le";
  if (mark.startsWith("feff")) return "utf-16be";
  if (named === undefined) return unmarkedUtf16(bytes);
  return named === "utf-8" ? undefined : named;
}

function unnamedEncoding({
  bytes,
  complete,
}: Pick<TextHead, "bytes" | "complete">): Pick<TextFile, "encoding" | "undecided" | "guessed"> {
  if (isAscii(bytes)) return { undecided: true };
  const lines = complete ? bytes : bytes.subarray(0, findLastBytes(bytes, LF) + 1);
  return !isUtf8(lines) && guessEncoding(lines).sure ? { encoding: WESTERN, guessed: true } : {};
}

function knownEncoding(label: string): string {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    throw new DatasetError(
      "INVALID_OPTIONS",
      `The encoding "${label}" is not known. Use a name such as "windows-1252".`,
    );
  }
}

/** In UTF-16, the other byte of every ASCII character is zero, and always on the same side. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const start = bytes.subarray(0, 256);
  if (!start.includes(0)) return undefined;
  const zeros = [0, 0];
  start.forEach((byte, at) => (zeros[at % 2] += byte === 0 ? 1 : 0));
  const often = Math.max(start.length / 6, 2);
  if (zeros[1] > often && zeros[0] < zeros[1] / 8) return "utf-16le";
  return zeros[0] > often && zeros[1] < zeros[0] / 8 ? "utf-16be" : undefined;
}

/** The line that a position of the text is on. It reads all that comes before, so it is only for errors. */
export async function lineAt(file: TextFile, position: number): Promise<string> {
  return (await describePlace({ file, position })).words;
}
