import { SCRATCH_ARENA } from "../../columnar/scratch-arena.js";
import { viewOf } from "../../columnar/byte-ranges.js";
import { type Memory, allocateUninitialised } from "../../columnar/memory.js";
import type { DatasetError } from "../../errors/dataset-error.js";
import { LIMITS, limitExceeded } from "../../errors/limits.js";
import { decodeLatin1, setBytes } from "../../host/index.js";
import { threshold } from "../../verify/mode.js";
import type { OpenFile } from "../columnar/open-file.js";
import { excerpt, otherFormat, unreadable } from "../file-errors.js";
import type { InputFile } from "../format.js";
import { type Extent, fetchInto, fetchMetadata, isRemote } from "../input.js";
import { Runway } from "../read-ahead.js";
import { Damaged, EndedEarly } from "./byte-cursor.js";
import { cachedFooter } from "./footer-cache.js";
import type { Footer } from "./footer.js";
import { ENCRYPTED_MAGIC, MAGIC } from "./metadata.js";

/** The length of the footer and the magic bytes. */
const TRAILER_BYTES = 8;
/** Enough for most footers. */
const TAIL_BYTES = threshold("parquetTailBytes", 64 << 10, 512);
const READ_AHEAD_BYTES = threshold("parquetReadAheadBytes", 16 << 10, 128);

export const tailOf = ({ size }: InputFile): Extent => [Math.max(0, size - TAIL_BYTES), size];

/** A feature of the format that is not read. The message is a sentence or two. */
export class Unsupported extends Error {}

/** An open file, whose failures are put in words that name it. */
export class ParquetFile implements OpenFile {
  readonly name: string;
  readonly size: number;
  /** The column that is being read, for an error. */
  column: string | undefined;
  readonly isRemote: boolean;
  private readonly runways = new Set<Runway>();
  private buffer: Uint8Array = new Uint8Array(0);
  private start = 0;
  private end = 0;

  constructor(readonly input: InputFile) {
    this.name = input.name;
    this.size = input.size;
    this.isRemote = isRemote(input);
  }

  /** Bytes `start` to `end`, in memory that the next call may overwrite. Of a remote file, none past `limit` are read with them. */
  async fetch(start: number, end: number, limit: number = end): Promise<Uint8Array> {
    if (!(start >= 0 && start <= end && end <= this.size)) throw new EndedEarly();
    if (start < this.start || end > this.end) {
      const size =
        Math.max(end, Math.min(start + READ_AHEAD_BYTES, this.isRemote ? limit : Infinity, this.size)) -
        start;
      if (size > this.buffer.length) {
        SCRATCH_ARENA.giveBack(this.buffer);
        this.buffer = SCRATCH_ARENA.borrow(Uint8Array, size + Math.min(size >>> 2, 1 << 20));
      }
      this.start = this.end = start;
      await fetchInto(this.input, start, this.buffer.subarray(0, size));
      this.end = start + size;
    }
    return this.buffer.subarray(start - this.start, end - this.start);
  }

  /** As `fetch`, into `memory`. */
  async fetchTo(memory: Memory, start: number, end: number, limit: number): Promise<Uint8Array> {
    if (!(start >= 0 && start <= end && end <= this.size)) throw new EndedEarly();
    const target = allocateUninitialised(Uint8Array, end - start, memory);
    if (target.length < READ_AHEAD_BYTES || (start >= this.start && end <= this.end))
      setBytes(target, await this.fetch(start, end, limit), 0);
    else await fetchInto(this.input, start, target);
    return target;
  }

  /** Starts to fetch ahead of the reader of a column chunk, until `endRunways`. */
  runway(chunk: Extent, mostBytes: number): Runway {
    const runway = new Runway(this.input, chunk, mostBytes);
    this.runways.add(runway);
    runway.advance(chunk[0]);
    return runway;
  }

  endRunways(): void {
    for (const runway of this.runways) runway.close();
    this.runways.clear();
  }

  /** The tail of a local file stays in the buffer, where a small one's pages are then found. */
  private metadata(start: number, end: number): Promise<Uint8Array> {
    return this.isRemote ? fetchMetadata(this.input, start, end) : this.fetch(start, end);
  }

  footer(): Promise<Footer> {
    return cachedFooter(this.input, () => this.footerBytes());
  }

  private async footerBytes(): Promise<Uint8Array> {
    const tail = await this.metadata(...tailOf(this.input));
    const trailer = tail.subarray(-TRAILER_BYTES);
    const magic = decodeLatin1(trailer, 4);
    if (magic !== MAGIC) throw await this.notParquet(magic);
    const [length, end] = [viewOf(trailer).getUint32(0, true), this.size - TRAILER_BYTES];
    if (length > end - MAGIC.length) throw new Damaged("the footer is longer than the file");
    if (length > LIMITS.recordBytes) {
      throw limitExceeded(
        `The size of the footer of ${this.name}`,
        LIMITS.recordBytes,
        "Write larger row groups.",
      );
    }
    const isInTail = length + TRAILER_BYTES <= tail.length;
    return isInTail
      ? tail.subarray(tail.length - TRAILER_BYTES - length, -TRAILER_BYTES)
      : this.metadata(end - length, end);
  }

  private async notParquet(ending: string): Promise<DatasetError> {
    const { name, size } = this;
    if (size === 0) return unreadable(name, "it is empty.");
    if (ending === ENCRYPTED_MAGIC)
      return unreadable(name, "it is encrypted. Write a copy without encryption.");
    const head = await this.fetch(0, Math.min(size, 256));
    const start = decodeLatin1(head);
    if (start.startsWith(MAGIC)) {
      return unreadable(name, "it is cut short, or still being written. Download or write it again.");
    }
    if (start.startsWith("\x1f\x8b"))
      return unreadable(name, "it is compressed with gzip. Decompress it first.");
    if (start.startsWith("version https://git-lfs")) {
      return unreadable(name, "it is a Git LFS pointer. Fetch the data with git lfs pull.");
    }
    const isText = head.every((byte) => byte >= 0x20 || (byte >= 0x09 && byte <= 0x0d));
    const advice = isText ? ` It is text: try read.${/^\s*[[{]/.test(start) ? "json" : "csv"}.` : "";
    return otherFormat(name, head, "parquet") ?? unreadable(name, `it is not a Parquet file.${advice}`);
  }

  explain(error: unknown): unknown {
    const place = this.column === undefined ? "" : `in column ${excerpt(this.column)}, `;
    if (error instanceof Unsupported) return unreadable(this.name, place + error.message);
    if (!(error instanceof RangeError)) return error;
    const reason = error instanceof Damaged ? error.message : "data cannot be decoded";
    return unreadable(this.name, `it is damaged: ${place}${reason}. Download or write it again.`, error);
  }

  close(): void {
    SCRATCH_ARENA.giveBack(this.buffer);
    [this.buffer, this.start, this.end] = [new Uint8Array(0), 0, 0];
    this.endRunways();
  }
}
