import { SCRATCH_ARENA } from "../../columnar/scratch-arena.js";
import { DatasetError } from "../../errors/dataset-error.js";
import { LIMITS, limitExceeded } from "../../errors/limits.js";
import { decodeUtf8, encodeUtf8, host, isUtf8, joinBytes, uninitializedBytes } from "../../host/index.js";
import { threshold } from "../../verify/mode.js";
import type { Split } from "../contract.js";
import { fetchInto } from "../input.js";
import type { TextPlace } from "../place.js";
import { LF } from "./ascii.js";
import { WESTERN, decodeAs, guessEncoding } from "./code-pages.js";
import type { Bytes } from "./sinks/sink.js";
import { type TextFile, isCutByPosition, lineAt, textBlocks } from "./text-file.js";

/** Whole records of a file's text, from `start` on. Plain data. */
export interface TextSplit extends Split {
  readonly start: number;
  readonly last: boolean;
  /** The text itself, if it cannot be read from the file by position. */
  readonly data?: Uint8Array;
}

/** Finds where records end. Positions are those just after a record, and 0 stands for none. */
export interface Framer {
  /** An end near the end of bytes that start with a record. */
  lastEnd(bytes: Uint8Array): number;
  /** An end in bytes from anywhere in the text, if it is one whatever came before them. */
  certainEnd?(window: Uint8Array): number;
}

/** A split in memory, at the start of `bytes`. */
export interface LoadedSplit extends Bytes {
  readonly file: TextFile;
  readonly split: TextSplit;
}

const WINDOW_BYTES = threshold("recordSearchBytes", 1 << 14, 256);
const PADDING = 64;

/** Cuts the text from `start` on into splits of about `size` bytes. The last may be empty. */
export function cutSplits(
  file: TextFile,
  start: number,
  framer: Framer,
  size: number,
): AsyncIterable<TextSplit> {
  return (isCutByPosition(file) ? cutByPosition : cutStream)(file, start, framer, size);
}

async function* cutByPosition(
  file: TextFile,
  start: number,
  framer: Framer,
  size: number,
): AsyncGenerator<TextSplit> {
  for (let length = size; start + length < file.size;) {
    const window = Math.min(WINDOW_BYTES, length);
    const near =
      framer.certainEnd && (await withRange(file, start + length - window, window, framer.certainEnd));
    const bytes = near ? length - window + near : await withRange(file, start, length, framer.lastEnd);
    if (bytes === 0) length = await widen(file, start, length);
    else {
      yield { start, bytes, last: false };
      [start, length] = [start + bytes, size];
    }
    if (!near) await host.eventLoop.nextTurn();
  }
  yield { start, bytes: file.size - start, last: true };
}

async function* cutStream(
  file: TextFile,
  start: number,
  framer: Framer,
  size: number,
): AsyncGenerator<TextSplit> {
  let [toSkip, length, held] = [start, size, 0];
  let blocks: Uint8Array[] = [];
  for await (const block of textBlocks(file)) {
    blocks.push(block.subarray(toSkip));
    held += blocks.at(-1)!.length;
    toSkip = Math.max(0, toSkip - block.length);
    while (held > length) {
      const text = joinBytes(blocks);
      const bytes = framer.lastEnd(text.subarray(0, length));
      if (bytes > 0) yield { start, bytes, last: false, data: text.subarray(0, bytes) };
      length = bytes > 0 ? size : await widen(file, start, length);
      [start, held, blocks] = [start + bytes, held - bytes, [text.subarray(bytes)]];
    }
  }
  yield { start, bytes: held, last: true, data: joinBytes(blocks) };
}

/** How far to look next for the end of the record at `start`, which is not within `length` bytes. */
export async function widen(file: TextFile, start: number, length: number): Promise<number> {
  if (length < LIMITS.recordBytes) return Math.min(4 * length, LIMITS.recordBytes);
  throw limitExceeded(
    `The size in bytes of the record at ${file.name} ${await lineAt(file, start)}`,
    LIMITS.recordBytes,
    "Look there for a quote or a bracket that is never closed, or split the record up.",
  );
}

function takeBuffer(length: number): Uint8Array {
  return new Uint8Array(SCRATCH_ARENA.borrow(Uint8Array, length).buffer);
}

/** Lends a range of a file to a function. */
export async function withRange<Result>(
  file: TextFile,
  start: number,
  length: number,
  use: (bytes: Uint8Array) => Result,
): Promise<Result> {
  const buffer = takeBuffer(length);
  const bytes = buffer.subarray(0, length);
  await fetchInto(file, start, bytes);
  const result = use(bytes);
  SCRATCH_ARENA.giveBack(buffer);
  return result;
}

/** Room for `length` bytes to parse, and their padding. */
export function paddedBytes(length: number): Bytes {
  return padded(uninitializedBytes(length + PADDING), length);
}

function padded(bytes: Uint8Array, length: number): Bytes {
  bytes.fill(0, length, length + PADDING)[length] = LF;
  return { bytes, view: new DataView(bytes.buffer, bytes.byteOffset, bytes.length) };
}

/** Reads a split, and checks that it is UTF-8 or makes it so. Its `bytes` should go back to the scratch arena after use. */
export async function loadSplit(file: TextFile, split: TextSplit): Promise<LoadedSplit> {
  const buffer = takeBuffer(split.bytes + PADDING);
  const text = buffer.subarray(0, split.bytes);
  if (split.data) text.set(split.data);
  else await fetchInto(file, split.start, text);
  if (isUtf8(text)) return { file, split, ...padded(buffer, split.bytes) };
  if (!file.undecided || !guessEncoding(text).sure) throw await notUtf8(file, split.start, text);
  const decoded = encodeUtf8(decodeAs(WESTERN, text));
  const loaded = paddedBytes(decoded.length);
  loaded.bytes.set(decoded);
  return { file: { ...file, guessed: true }, split: { ...split, bytes: decoded.length }, ...loaded };
}

/** Gives the place of a byte of a split in its file. A split that was decoded by itself had one for each letter. */
export function placesIn({ file, split, bytes }: LoadedSplit): (at: number) => TextPlace {
  if (!(file.undecided && file.guessed)) return (at) => ({ file, position: split.start + at });
  let [counted, letters] = [0, 0];
  return (at) => {
    if (at < counted) [counted, letters] = [0, 0];
    letters += decodeUtf8(bytes, counted, at).length;
    counted = at;
    return { file, position: split.start + letters };
  };
}

export async function checkUtf8(file: TextFile, start: number, text: Uint8Array): Promise<void> {
  if (!isUtf8(text)) throw await notUtf8(file, start, text);
}

async function notUtf8(file: TextFile, start: number, text: Uint8Array): Promise<DatasetError> {
  const { name } = guessEncoding(text);
  const repaired = encodeUtf8(decodeUtf8(text));
  const at = text.findIndex((byte, index) => byte !== repaired[index]);
  const advice = text.includes(0)
    ? "It looks like a binary file: check its format."
    : name === "utf-8"
      ? "Other text near it is, so the file is damaged there or mixes encodings. Fix that line."
      : `Its likeliest encoding is ${name}. Read with { encoding: "${name}" }, or name the one that it has.`;
  return new DatasetError(
    "MALFORMED_CHARACTER_CODING",
    `${file.name} ${await lineAt(file, start + Math.max(at, 0))} is not UTF-8 text.\n${advice}`,
  );
}
