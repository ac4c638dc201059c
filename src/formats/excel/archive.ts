import { DatasetError } from "../../errors/dataset-error.js";
import { limitExceeded } from "../../errors/limits.js";
import { decodeLatin1, decodeUtf8, encodeUtf16, findBytes, findLastBytes, host } from "../../host/index.js";
import { excerpt, otherFormat, unreadable } from "../file-errors.js";
import { type InputFile, fetchRange } from "../input.js";

/** A file in a ZIP archive, as the archive's directory describes it. */
interface Entry {
  readonly method: number;
  readonly crc: number;
  readonly packedBytes: number;
  readonly bytes: number;
  readonly offset: number;
}

const DEFAULT_UNPACKED_BYTES = 256 << 20;
const BLOCK_BYTES = 128 << 10;
const FETCHED_BYTES = 1 << 20;
const DIRECTORY_BYTES = 16 << 20;
/** The last record with the longest comment, and the two records of ZIP64 before it. */
const TAIL_BYTES = 22 + 0xffff + 20 + 56;
const [STORED, DEFLATED] = [0, 8];
const IN_ZIP64 = 0xffffffff;
const END = Uint8Array.of(0x50, 0x4b, 5, 6);
const ZIP64_END = Uint8Array.of(0x50, 0x4b, 6, 6);
const GZIP_HEADER = Uint8Array.of(0x1f, 0x8b, DEFLATED, 0, 0, 0, 0, 0, 0, 0xff);
const LAST_STORED_BLOCK = Uint8Array.of(1, 0, 0, 0xff, 0xff);

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** The parts of a workbook, unpacked bit by bit and counted against one limit. */
export class Archive {
  private unpackedBytes = 0;

  private constructor(
    readonly file: InputFile,
    private readonly entries: ReadonlyMap<string, Entry>,
    private readonly limit: number,
  ) {}

  static async open(file: InputFile, limit: number = DEFAULT_UNPACKED_BYTES): Promise<Archive> {
    await requireZip(file);
    try {
      return new Archive(file, await readDirectory(file), limit);
    } catch (error) {
      throw error instanceof RangeError ? damaged(file, "its list of contents is cut off", error) : error;
    }
  }

  has(name: string): boolean {
    return this.entries.has(name.toLowerCase());
  }

  /** Counts bytes that the workbook expands to. */
  count(bytes: number): void {
    this.unpackedBytes += bytes;
    if (this.unpackedBytes <= this.limit) return;
    throw limitExceeded(
      `The unpacked size of ${this.file.name}, in bytes,`,
      this.limit,
      "If you trust the file, raise it with { maxUnpackedBytes }.",
    );
  }

  async *read(name: string): AsyncGenerator<Uint8Array> {
    const entry = this.entries.get(name.toLowerCase());
    if (!entry) throw damaged(this.file, `its part ${excerpt(name)} is missing`);
    // A size that is admitted saves the work of finding it out.
    if (this.unpackedBytes + entry.bytes > this.limit) this.count(entry.bytes);
    try {
      for await (const block of host.codecs.gunzipStream(this.asGzip(entry), BLOCK_BYTES)) {
        this.count(block.length);
        yield block;
      }
    } catch (error) {
      if (error instanceof DatasetError || (error as Error).name === "AbortError") throw error;
      throw damaged(this.file, `its part ${excerpt(name)} cannot be unpacked`, error);
    }
  }

  /** Gzip frames the same data with the same checksum, so the platform both unpacks and checks an entry. */
  private async *asGzip({ method, crc, packedBytes, bytes, offset }: Entry): AsyncGenerator<Uint8Array> {
    if (method !== STORED && method !== DEFLATED) throw new RangeError(`Compression method ${method}`);
    const header = viewOf(await fetchRange(this.file, offset, offset + 30));
    const start = offset + 30 + header.getUint16(26, true) + header.getUint16(28, true);
    const end = start + packedBytes;
    if (end > this.file.size) throw new RangeError("It ends after the file.");
    yield GZIP_HEADER;
    for (let at = start; at < end; at += FETCHED_BYTES) {
      const packed = await fetchRange(this.file, at, Math.min(end, at + FETCHED_BYTES));
      yield* method === STORED ? storedBlocks(packed) : [packed];
    }
    if (method === STORED) yield LAST_STORED_BLOCK;
    const trailer = new Uint8Array(8);
    viewOf(trailer).setUint32(0, crc, true);
    viewOf(trailer).setUint32(4, bytes, true);
    yield trailer;
  }
}

export function damaged(file: InputFile, how: string, cause?: unknown): DatasetError {
  return unreadable(
    file.name,
    `the workbook is damaged: ${how}. Get the file again, or save it again.`,
    cause,
  );
}

/** Bytes as blocks of DEFLATE that are not compressed. */
function* storedBlocks(bytes: Uint8Array): Generator<Uint8Array> {
  for (let at = 0; at < bytes.length; at += 0xffff) {
    const block = bytes.subarray(at, at + 0xffff);
    yield Uint8Array.of(0, block.length, block.length >> 8, ~block.length, ~block.length >> 8);
    yield block;
  }
}

async function requireZip(file: InputFile): Promise<void> {
  const head = await fetchRange(file, 0, 16);
  const start = decodeLatin1(head);
  if (start.startsWith("PK\x03\x04") || start.startsWith("PK\x05\x06")) return;
  if (start.startsWith("\xd0\xcf\x11\xe0")) throw unreadable(file.name, await describeCompoundFile(file));
  const reason =
    file.size === 0
      ? "it is empty, and so no Excel workbook."
      : "it is not an Excel workbook (.xlsx). If it is text, use read.csv or read.json.";
  throw otherFormat(file.name, head, "excel") ?? unreadable(file.name, reason);
}

/** Old workbooks and encrypted new ones have the same container, whose header says where its names start. */
async function describeCompoundFile(file: InputFile): Promise<string> {
  const header = viewOf(await fetchRange(file, 0, 52));
  const sectorBytes = header.byteLength < 52 ? 0 : header.getUint16(30, true) === 12 ? 4096 : 512;
  const start = sectorBytes && (header.getUint32(48, true) + 1) * sectorBytes;
  const names = start < file.size ? await fetchRange(file, start, start + 8192) : new Uint8Array();
  return findBytes(names, encodeUtf16("Encrypt")) >= 0
    ? "it is encrypted. Save it without a password."
    : "it is in the old Excel format (.xls), or is encrypted. Save it as .xlsx, without a password.";
}

async function readDirectory(file: InputFile): Promise<Map<string, Entry>> {
  const tail = await fetchRange(file, Math.max(0, file.size - TAIL_BYTES), file.size);
  const end = findLastBytes(tail, END);
  if (end < 0) throw new RangeError("It has no last record.");
  const last = viewOf(tail);
  let [size, start] = [last.getUint32(end + 12, true), last.getUint32(end + 16, true)];
  if (size === IN_ZIP64 || start === IN_ZIP64) {
    const wide = findLastBytes(tail.subarray(0, end), ZIP64_END);
    [size, start] = [40, 48].map((at) => Number(last.getBigUint64(wide + at, true)));
  }
  if (size > DIRECTORY_BYTES || start + size > file.size) throw new RangeError("It is out of bounds.");
  const directory = await fetchRange(file, start, start + size);
  const view = viewOf(directory);
  const entries = new Map<string, Entry>();
  for (let at = 0; at < size;) {
    const short = (offset: number): number => view.getUint16(at + offset, true);
    const word = (offset: number): number => view.getUint32(at + offset, true);
    if (word(0) !== 0x02014b50) throw new RangeError("An entry has no signature.");
    if (short(8) & 1) throw unreadable(file.name, "it is encrypted. Save it without a password.");
    const extras = at + 46 + short(28);
    const name = decodeUtf8(directory, at + 46, extras)
      .replaceAll("\\", "/")
      .toLowerCase();
    if (entries.has(name)) throw damaged(file, `it has two parts named ${excerpt(name)}`);
    const [bytes, packedBytes, offset] = widened(
      [word(24), word(20), word(42)],
      viewOf(directory.subarray(extras, extras + short(30))),
    );
    entries.set(name, { method: short(10), crc: word(16), packedBytes, bytes, offset });
    at = extras + short(30) + short(32);
  }
  return entries;
}

/** The numbers of an entry, of which those that are marked stand in its extra field for ZIP64. */
function widened(numbers: readonly number[], extras: DataView): readonly number[] {
  if (!numbers.includes(IN_ZIP64)) return numbers;
  let at = 0;
  while (extras.getUint16(at, true) !== 1) at += 4 + extras.getUint16(at + 2, true);
  at -= 4;
  return numbers.map((value) => (value === IN_ZIP64 ? Number(extras.getBigUint64((at += 8), true)) : value));
}
