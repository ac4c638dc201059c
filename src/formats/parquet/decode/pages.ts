import { Arena } from "../../../columnar/arena.js";
import type { Memory } from "../../../columnar/memory.js";
import { LIMITS, limitExceeded } from "../../../errors/limits.js";
import type { Decompress } from "../../columnar/codecs.js";
import type { Extent } from "../../input.js";
import type { Runway } from "../../read-ahead.js";
import { ByteCursor, Damaged, EndedEarly } from "../byte-cursor.js";
import { ByteSink } from "../byte-sink.js";
import { pageChecksum } from "../checksum.js";
import type { LocatedPages } from "../column-chunk.js";
import { Encoding, type PageHeader, PageType, pageHeader } from "../metadata.js";
import type { ParquetFile } from "../parquet-file.js";
import type { LeafNode } from "../schema-tree.js";
import { type PageDictionary, type ReadCodes, decodeDictionaryPage, pageCodes } from "./dictionary.js";
import type { Values } from "./plain.js";
import { Runs, bitWidth } from "./runs.js";
import { pageValues } from "./values.js";

/** A data page, ready to be decoded. A level that is always zero is not stored. */
export interface Page {
  readonly repetitions: Runs | undefined;
  readonly definitions: Runs | undefined;
  readonly values: Values;
  /** Another way to read the same values, if they are codes. */
  readonly codes: ReadCodes | undefined;
}

/** A page whose header has been read. */
export interface StoredPage {
  readonly header: PageHeader;
  /** The number of its values, with those that are null or stand for an empty list. */
  readonly entries: number;
  readonly start: number;
  /** The dictionary page, if its values are codes. */
  readonly dictionary?: StoredPage;
}

export const encodingOf = ({ header }: StoredPage): number => (header.dataV2 ?? header.data)!.encoding;

function isCoded(page: StoredPage): boolean {
  return encodingOf(page) === Encoding.plainDictionary || encodingOf(page) === Encoding.rleDictionary;
}

type Sections = Readonly<Record<"repetitions" | "definitions" | "bytes", Uint8Array>>;

interface PageOptions {
  readonly decompress?: Decompress;
  /** Is told how many bytes the reader is about to hold, in place of those that it has held. */
  readonly hold?: (bytes: number) => void;
  readonly runway?: Runway;
  /** Whether to fetch all the pages at once. */
  readonly isSmall?: boolean;
  readonly located?: LocatedPages;
}

/** A run of any length takes a few bytes, so that a small file could ask for any amount of memory. */
export const MOST_ENTRIES = LIMITS.decompressedBytes / 8;

const FIRST_HEADER_BYTES = 256;

/** Walks the pages of one column in one row group. Those that it has opened are in the kernels' heap until `close`. */
export class PageReader {
  private readonly arenas = {
    chunk: new Arena(Infinity, 0),
    dictionary: new Arena(Infinity, 0),
    page: new Arena(Infinity, 0),
  };
  private whole: Uint8Array | undefined;
  private opened: { readonly page: StoredPage; readonly dictionary: PageDictionary } | undefined;
  private storedDictionary: StoredPage | undefined;
  /** The pages whose headers have been read ahead. */
  private readonly ahead: StoredPage[] = [];

  private dataPages = 0;
  private position: number;
  private readonly start: number;
  /** Where the footer says that the pages end. Some writers say too little. */
  private readonly end: number;

  constructor(
    private readonly file: ParquetFile,
    private readonly leaf: LeafNode,
    extent: Extent,
    private readonly options: PageOptions = {},
  ) {
    this.position = this.start = extent[0];
    this.end = extent[1];
  }

  close(): void {
    for (const arena of Object.values(this.arenas)) arena.reclaim();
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
    const { located } = this.options;
    for (;;) {
      if (this.position === located?.gap[0]) this.position = located.gap[1];
      const isLocated = this.position >= (located?.gap[1] ?? 0);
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
      const page = { header, entries, start, dictionary: undefined };
      if (header.type === PageType.dictionary) this.storedDictionary = page;
      else if (entries > 0) {
        if (located && (!isLocated || entries !== located.rows[this.dataPages++]))
          throw new Damaged("the page index does not match the pages");
        return isCoded(page) ? { ...page, dictionary: this.storedDictionary } : page;
      }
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
      const input = new ByteCursor(await this.fetch(this.position, end));
      try {
        const header = pageHeader.read(input, pageHeader.wire);
        this.position += input.position;
        return header;
      } catch (error) {
        if (!(error instanceof EndedEarly) || end === this.file.size || size >= 1 << 28) throw error;
      }
    }
  }

  /** Bytes that last until the file is next read, or if they are put in `memory`, as long as that. */
  private async fetch(start: number, end: number, memory?: Memory): Promise<Uint8Array> {
    const { file } = this;
    if (this.options.isSmall && end <= this.end) {
      this.whole ??= await file.fetchTo(this.arenas.chunk.memory, this.start, this.end, this.end);
      return this.whole.subarray(start - this.start, end - this.start);
    }
    const gap = this.options.located?.gap;
    const limit = gap && start < gap[0] ? gap[0] : this.end;
    return memory ? file.fetchTo(memory, start, end, limit) : file.fetch(start, end, limit);
  }

  /** Says that a page is not going to be opened, so that those after it are fetched ahead. */
  async pass(page: StoredPage): Promise<void> {
    if (!this.file.isRemote) return;
    await this.dictionaryOf(page);
    this.options.runway?.advance(page.start + page.header.storedBytes);
  }

  /** The page that was opened last is no longer valid. */
  async open(page: StoredPage): Promise<Page> {
    const { leaf } = this;
    const { header, entries } = page;
    if (entries > MOST_ENTRIES && (leaf.lists > 0 || !isCoded(page))) {
      throw limitExceeded("The number of values in one page", MOST_ENTRIES, "Write smaller pages.");
    }
    const arena = this.arenas.page;
    arena.reclaim();
    const dictionary = await this.dictionaryOf(page);
    this.hold(header.fullBytes, this.opened?.page);
    const stored = await this.stored(page, arena);
    this.options.runway?.advance(page.start + header.storedBytes);
    return this.decodersOf(
      page,
      header.dataV2 ? this.sectionsV2(page, stored) : this.sectionsV1(page, stored),
      dictionary,
    );
  }

  private decodersOf(
    page: StoredPage,
    { repetitions, definitions, bytes }: Sections,
    dictionary?: PageDictionary,
  ): Page {
    const { leaf } = this;
    const { memory } = this.arenas.page;
    const coded = dictionary && { dictionary, read: pageCodes(bytes, dictionary, memory) };
    return {
      repetitions: levelRuns(repetitions, leaf.lists, memory),
      definitions: levelRuns(definitions, leaf.defined, memory),
      values: pageValues(leaf, { encoding: encodingOf(page), bytes, most: page.entries, coded, memory }),
      codes: coded?.read,
    };
  }

  private hold(bytes: number, dictionary?: StoredPage): void {
    // A size that no page may have is refused, for what it is, when the page is expanded.
    if (this.options.decompress === undefined || bytes <= LIMITS.decompressedBytes)
      this.options.hold?.(bytes + (dictionary?.header.fullBytes ?? 0));
  }

  /** The dictionary of a data page's codes, which is decoded once. */
  async dictionaryOf({ dictionary: page }: StoredPage): Promise<PageDictionary | undefined> {
    if (page === undefined) return undefined;
    if (this.opened?.page === page) return this.opened.dictionary;
    this.hold(page.header.fullBytes);
    const passing = new Arena(Infinity, 0);
    this.arenas.dictionary.reclaim();
    try {
      const bytes = this.expand(await this.stored(page, passing), page.header.fullBytes, passing);
      const dictionary = decodeDictionaryPage(this.leaf, bytes, page.entries, this.arenas.dictionary.memory);
      return (this.opened = { page, dictionary }).dictionary;
    } finally {
      passing.reclaim();
    }
  }

  /** Version 1 compresses the levels with the values. */
  private sectionsV1(page: StoredPage, stored: Uint8Array): Sections {
    const { data, fullBytes } = page.header;
    const input = new ByteCursor(this.expand(stored, fullBytes, this.arenas.page));
    if (this.options.decompress) this.arenas.page.giveBack(stored);
    const levels = (most: number, encoding: number): Uint8Array => {
      if (most === 0) return input.take(0);
      if (encoding === Encoding.bitPacked) return asPackedRun(input, page.entries, bitWidth(most));
      if (encoding === Encoding.rle) return input.prefixed();
      throw new Damaged("levels have an unknown encoding");
    };
    return {
      repetitions: levels(this.leaf.lists, data!.repetitionEncoding),
      definitions: levels(this.leaf.defined, data!.definitionEncoding),
      bytes: input.rest(),
    };
  }

  private sectionsV2(page: StoredPage, stored: Uint8Array): Sections {
    const { repetitionBytes, definitionBytes, isCompressed = true } = page.header.dataV2!;
    const input = new ByteCursor(stored);
    const repetitions = input.take(repetitionBytes);
    const definitions = input.take(definitionBytes);
    const size = page.header.fullBytes - input.position;
    const bytes = isCompressed ? this.expand(input.rest(), size, this.arenas.page) : input.rest();
    return { repetitions, definitions, bytes };
  }

  private async stored(
    { header: { storedBytes, checksum }, start }: StoredPage,
    arena: Arena,
  ): Promise<Uint8Array> {
    const bytes = await this.fetch(start, start + storedBytes, arena.memory);
    if (checksum !== undefined && pageChecksum(bytes) !== (checksum | 0)) {
      throw new Damaged("a page does not match its checksum");
    }
    return bytes;
  }

  private expand(stored: Uint8Array, size: number, { memory }: Arena): Uint8Array {
    const { decompress } = this.options;
    try {
      return decompress ? decompress(stored, size, memory) : stored;
    } catch (cause) {
      throw cause instanceof RangeError ? new Damaged("a page cannot be decompressed", { cause }) : cause;
    }
  }
}

function levelRuns(bytes: Uint8Array, most: number, memory: Memory): Runs | undefined {
  return most === 0 ? undefined : new Runs(bytes, bitWidth(most), most, memory);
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
