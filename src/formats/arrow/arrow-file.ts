import { viewOf } from "../../columnar/byte-ranges.js";
import { InvalidArrowData } from "../../columnar/arrow/buffers.js";
import { decodeLatin1 } from "../../host/index.js";
import type { OpenFile } from "../columnar/open-file.js";
import { otherFormat, unreadable } from "../file-errors.js";
import type { InputFile } from "../format.js";
import { type Extent, bytesIn, fetchMetadata, fetchRange, isRemote } from "../input.js";
import { type Wanted, aheadBytes, readAhead } from "../read-ahead.js";
import { type ByteSource, type Contents, HEADER_BYTES, isFileFormat, readContents } from "./messages.js";
import { CONTINUATION } from "./protocol.js";

const LOCAL_WINDOW_BYTES = 1 << 10;
const NEAR_BYTES = 64 << 10;
const LARGEST_WINDOW_BYTES = 4 << 20;
/** Small messages are asked for together, up to this size. */
const GROUP_BYTES = 1 << 20;

/** An open file, whose failures are put in words that name it. */
export class ArrowFile implements ByteSource, OpenFile {
  readonly size: number;
  private readonly name: string;
  private readonly isRemote: boolean;
  /** The bytes that `readHeader` has fetched last. */
  private window: { start: number; bytes: Uint8Array } = { start: 0, bytes: new Uint8Array(0) };

  constructor(private readonly file: InputFile) {
    this.size = file.size;
    this.name = file.name;
    this.isRemote = isRemote(file);
  }

  async read(start: number, end: number): Promise<Uint8Array> {
    return this.inWindow(start, end) ?? fetchRange(this.file, start, end);
  }

  async readHeader(start: number, end: number): Promise<Uint8Array> {
    const known = this.inWindow(start, end);
    if (known) return known;
    const { start: last, bytes } = this.window;
    // Where batches are small, ever more of their headers are fetched at once.
    const isNear = this.isRemote && start > last && start < last + bytes.length + NEAR_BYTES;
    const least = this.isRemote ? HEADER_BYTES : LOCAL_WINDOW_BYTES;
    const size = Math.max(end - start, isNear ? Math.min(4 * bytes.length, LARGEST_WINDOW_BYTES) : least);
    const from = Math.max(0, Math.min(start, this.size - size));
    this.window = {
      start: from,
      bytes: await (this.isRemote && !isNear ? fetchMetadata : fetchRange)(this.file, from, from + size),
    };
    return this.window.bytes.slice(start - from, end - from);
  }

  ahead<Item>(
    items: readonly Item[],
    extentOf: (item: Item) => Extent,
    largestBytes?: number,
  ): Iterable<Item> | AsyncIterable<Item> {
    return this.isRemote ? this.inGroups(items, extentOf, largestBytes) : items;
  }

  private async *inGroups<Item>(
    items: readonly Item[],
    extentOf: (item: Item) => Extent,
    largestBytes?: number,
  ): AsyncGenerator<Item> {
    const { file } = this;
    const groups: Item[][] = [];
    let bytes = Infinity;
    for (const item of items) {
      const more = bytesIn([extentOf(item)]);
      if ((bytes += more) > GROUP_BYTES) {
        groups.push([]);
        bytes = more;
      }
      groups.at(-1)!.push(item);
    }
    const wanted = (group: Item[]): Wanted[] => [{ file, extents: group.map(extentOf) }];
    for await (const group of readAhead(groups, wanted, aheadBytes(largestBytes))) yield* group;
  }

  /** A copy, since typed arrays over it need it aligned. */
  private inWindow(start: number, end: number): Uint8Array | undefined {
    const { start: first, bytes } = this.window;
    const isThere = start >= first && Math.min(end, this.size) <= first + bytes.length;
    return isThere ? bytes.slice(start - first, end - first) : undefined;
  }

  async contents(): Promise<Contents> {
    const head = await this.readHeader(0, 16);
    const isArrow =
      isFileFormat(head) || (head.length >= 4 && viewOf(head).getInt32(0, true) === CONTINUATION);
    try {
      return await readContents(this);
    } catch (error) {
      if (isArrow) throw error;
      const { name } = this;
      const isOldFeather = decodeLatin1(head, 0, 4) === "FEA1";
      const reason = isOldFeather
        ? "it is Feather version 1. Write it as version 2."
        : "it is not an Arrow file or stream.";
      throw otherFormat(name, head, "arrow") ?? unreadable(name, this.size === 0 ? "it is empty." : reason);
    }
  }

  explain(error: unknown): unknown {
    const { name } = this;
    if (error instanceof InvalidArrowData) return unreadable(name, `${error.reason}.`);
    return error instanceof RangeError
      ? unreadable(name, "it is damaged. Download or write it again.", error)
      : error;
  }

  close(): void {}
}
