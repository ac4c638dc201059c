import { LIMITS, limitExceeded } from "../../../errors/limits.js";
import type { Decompress } from "../../columnar/codecs.js";
import type { Extent } from "../../input.js";
import type { Runway } from "../../read-ahead.js";
import { ByteCursor, Damaged, EndedEarly } from "../byte-cursor.js";
import { ByteSink } from "../byte-sink.js";
import { pageChecksum } from "../checksum.js";
import { Encoding, type PageHeader, PageType, pageHeader } from "../metadata.js";
import type { ParquetFile } from "../parquet-file.js";
import type { LeafNode } from "../schema-tree.js";
import type { Values } from "./plain.js";
import { Runs, bitWidth } from "./runs.js";
import { type PageDictionary, decodeDictionaryPage, pageValues } from "./values.js";

/** A data page, ready to be decoded. A level that is always zero is not stored. */
export interface Page {
  /** The number of its values, with those that are null or stand for an empty list. */
  readonly entries: number;
  /** Its size once decompressed. */
  readonly bytes: number;
  readonly encoding: number;
  readonly repetitions: Runs | undefined;
  readonly definitions: Runs | undefined;
  readonly values: Values;
}

/** A page whose header has been read. */
interface StoredPage {
  readonly header: PageHeader;
  readonly entries: number;
  readonly start: number;
}

/** A run of any length takes a few bytes, so that a small file could ask for any amount of memory. */
export const MOST_ENTRIES = LIMITS.decompressedBytes / 8;

const FIRST_HEADER_BYTES = 256;

/** Walks the pages of one column in one row group. */
export class PageReader {
  private dictionary: PageDictionary | undefined;
  private storedDictionary: StoredPage | undefined;
  /** The pages whose headers have been read ahead. */
  private readonly ahead: StoredPage[] = [];

  private position: number;
  /** Where the footer says that the pages end. Some writers say too little. */
  private readonly end: number;

  constructor(
    private readonly file: ParquetFile,
    private readonly leaf: LeafNode,
    [start, end]: Extent,
    private readonly decompress?: Decompress,
    /** Is told how many bytes the reader is about to hold, in place of those that it has held. */
    private readonly hold?: (bytes: number) => void,
    private readonly runway?: Runway,
  ) {
    [this.position, this.end] = [start, end];
  }

  /** The next data page that has values. Stepping over one costs only its header. */
  async next(): Promise<StoredPage> {
    return this.ahead.shift() ?? this.readNext();
  }

  /** The page that `next` will give after this many others. There must be one. */
  async peek(others: number): Promise<StoredPage> {
    while (this.ahead.length <= others) this.ahead.push(await this.readNext());
    return this.ahead[others];
  }

  private async readNext(): Promise<StoredPage> {
    for (;;) {
      const header = await this.readHeader();
      const start = this.position;
      const entries = (
        header.type === PageType.dictionary ? header.dictionary : (header.dataV2 ?? header.data)
      )?.values;
      if (header.storedBytes < 0 || header.fullBytes < 0) throw new Damaged("a page has a negative size");
      this.position += header.storedBytes;
      if (
        header.type !== PageType.dictionary &&
        header.type !== PageType.data &&
        header.type !== PageType.dataV2
      )
        continue;
      if (entries === undefined || entries < 0)
        throw new Damaged("a page does not say how many values it has");
      if (header.type === PageType.dictionary)
        [this.storedDictionary, this.dictionary] = [{ header, entries, start }, undefined];
      else if (entries > 0) return { header, entries, start };
    }
  }

  /** Nothing says how long a header is, and its statistics may make it long. */
  private async readHeader(): Promise<PageHeader> {
    for (let size = this.position < this.end ? FIRST_HEADER_BYTES : 2 * FIRST_HEADER_BYTES; ; size *= 16) {
      const end = Math.min(
        this.position + size,
        this.file.size,
        size === FIRST_HEADER_BYTES ? this.end : Infinity,
      );
      const input = new ByteCursor(await this.file.fetch(this.position, end, this.end));
      try {
        const header = pageHeader.read(input, pageHeader.wire);
        this.position += input.position;
        return header;
      } catch (error) {
        if (!(error instanceof EndedEarly) || end === this.file.size || size >= 1 << 28) throw error;
      }
    }
  }

  async open(page: StoredPage): Promise<Page> {
    const { leaf } = this;
    const { header, entries } = page;
    const { encoding } = (header.dataV2 ?? header.data)!;
    const isCoded = encoding === Encoding.plainDictionary || encoding === Encoding.rleDictionary;
    if (entries > MOST_ENTRIES && (leaf.lists > 0 || !isCoded)) {
      throw limitExceeded("The number of values in one page", MOST_ENTRIES, "Write smaller pages.");
    }
    const bytes = header.fullBytes;
    const dictionaryBytes = (isCoded || this.dictionary) && this.storedDictionary?.header.fullBytes;
    // A size that no page may have is refused, for what it is, when the page is expanded.
    if (this.decompress === undefined || bytes <= LIMITS.decompressedBytes)
      this.hold?.(bytes + (dictionaryBytes || 0));
    if (isCoded && this.storedDictionary)
      this.dictionary ??= await this.openDictionary(this.storedDictionary);
    const stored = await this.stored(page);
    this.runway?.advance(page.start + header.storedBytes);
    const [repetitions, definitions, values] = header.dataV2
      ? this.sectionsV2(page, stored)
      : this.sectionsV1(page, stored);
    return {
      entries,
      bytes,
      encoding,
      repetitions: leaf.lists === 0 ? undefined : new Runs(repetitions, bitWidth(leaf.lists), leaf.lists),
      definitions:
        leaf.defined === 0 ? undefined : new Runs(definitions, bitWidth(leaf.defined), leaf.defined),
      values: pageValues(leaf, encoding, values, entries, this.dictionary),
    };
  }

  private async openDictionary(page: StoredPage): Promise<PageDictionary> {
    return decodeDictionaryPage(
      this.leaf,
      this.expand(await this.stored(page), page.header.fullBytes),
      page.entries,
    );
  }

  /** Version 1 compresses the levels with the values. */
  private sectionsV1(page: StoredPage, stored: Uint8Array): Uint8Array[] {
    const { data, fullBytes } = page.header;
    const input = new ByteCursor(this.expand(stored, fullBytes));
    const levels = (most: number, encoding: number): Uint8Array => {
      if (most === 0) return input.take(0);
      if (encoding === Encoding.bitPacked) return asPackedRun(input, page.entries, bitWidth(most));
      if (encoding === Encoding.rle) return input.prefixed();
      throw new Damaged("levels have an unknown encoding");
    };
    return [
      levels(this.leaf.lists, data!.repetitionEncoding),
      levels(this.leaf.defined, data!.definitionEncoding),
      input.rest(),
    ];
  }

  private sectionsV2(page: StoredPage, stored: Uint8Array): Uint8Array[] {
    const { repetitionBytes, definitionBytes, isCompressed = true } = page.header.dataV2!;
    const input = new ByteCursor(stored);
    const levels = [input.take(repetitionBytes).slice(), input.take(definitionBytes).slice()];
    const size = page.header.fullBytes - input.position;
    return [...levels, isCompressed ? this.expand(input.rest(), size) : input.rest().slice()];
  }

  private async stored({ header: { storedBytes, checksum }, start }: StoredPage): Promise<Uint8Array> {
    const bytes = await this.file.fetch(start, start + storedBytes, this.end);
    if (checksum !== undefined && pageChecksum(bytes) !== (checksum | 0)) {
      throw new Damaged("a page does not match its checksum");
    }
    return bytes;
  }

  /** Gives memory that nothing else uses. */
  private expand(stored: Uint8Array, size: number): Uint8Array {
    if (this.decompress === undefined) return stored.slice();
    try {
      return this.decompress(stored, size);
    } catch (cause) {
      throw cause instanceof RangeError ? new Damaged("a page cannot be decompressed", { cause }) : cause;
    }
  }
}

/** The first files packed levels from the highest bit down, where a run packs them from the lowest up. */
function asPackedRun(input: ByteCursor, count: number, width: number): Uint8Array {
  const packed = input.take(Math.ceil((count * width) / 8));
  const turned = new Uint8Array(packed.length);
  for (let bit = 0; bit < count * width; bit++) {
    const to = bit + width - 1 - 2 * (bit % width);
    turned[to >>> 3] |= ((packed[bit >>> 3] >> (7 - (bit & 7))) & 1) << (to & 7);
  }
  const run = new ByteSink();
  run.varint(2 * Math.ceil(count / 8) + 1);
  run.append(turned);
  return run.written();
}
