import type { Arena } from "../../columnar/arena.js";
import { PRIVATE } from "../../columnar/memory.js";
import { BATCH_ROWS } from "../../columnar/vector.js";
import { tooLargeForMemory } from "../../errors/limits.js";
import { threshold } from "../../verify/mode.js";
import { type Decompress, loadCodec } from "../columnar/codecs.js";
import type { FileRead } from "../format.js";
import { bytesIn } from "../input.js";
import { type Runway, aheadBytes } from "../read-ahead.js";
import { Damaged } from "./byte-cursor.js";
import { type ColumnChunk, storedExtents } from "./column-chunk.js";
import { ENTRY_BYTES, LeafReader } from "./decode/leaf-reader.js";
import { PageReader } from "./decode/pages.js";
import { type FileColumn, LazyBatch, type OpenColumn } from "./lazy-batch.js";
import { CODECS, Physical } from "./metadata.js";
import { type ParquetFile, Unsupported } from "./parquet-file.js";
import type { RowRange } from "./parts.js";
import { type LeafNode, leavesOf } from "./schema-tree.js";

const BATCH_BYTES = threshold("parquetBatchBytes", 8 << 20, 2048);
/** Column chunks of a local file up to this size are read at once, while they fit this share of what a task may hold. */
const SMALL_CHUNK = { bytes: threshold("parquetSmallChunkBytes", 1 << 20, 256), share: 1 / 8 };
/** The columns share what may be fetched ahead by their sizes, but each gets this much. */
const LEAST_RUNWAY_BYTES = 16 << 10;

async function decompressorOf(id: number): Promise<Decompress | undefined> {
  const codec = CODECS[id];
  if (codec === "none") return undefined;
  if (codec !== undefined && codec !== "lzo") return loadCodec(codec);
  throw new Unsupported(
    `it is compressed with ${codec ? "LZO" : "an unknown codec"}. Write it with Snappy or Zstandard.`,
  );
}

/** A leaf of a wanted column, in one row group. */
interface OpenLeaf {
  readonly leaf: LeafNode;
  /** The name of its column. */
  readonly name: string;
  readonly chunk: ColumnChunk;
  readonly pages: PageReader;
  readonly reader: LeafReader;
}

/** The mean size of a row says little about some rows of a large column whose values differ in size. */
function isUneven({ leaf: { lists, physical }, chunk }: OpenLeaf): boolean {
  const bytes = chunk.bytes + (lists > 0 ? ENTRY_BYTES * chunk.entries : 0);
  return (lists > 0 || physical === Physical.bytes) && bytes > BATCH_BYTES;
}

/**
 * Gives some rows of a row group, in batches that are valid until the next is asked for. With an `arena`, that goes for
 * their vectors too. Only one page of each leaf is expanded at a time. It must be closed.
 */
export class RangeReader {
  private readonly leaves: OpenLeaf[] = [];
  private readonly columns: OpenColumn[] = [];
  private readonly largestBytes: number;
  private readonly arena: Arena | undefined;
  private heldBytes = 0;
  private row: number;
  private last: LazyBatch | undefined;

  constructor(
    private readonly file: ParquetFile,
    private readonly wanted: readonly FileColumn[],
    private readonly range: RowRange,
    { largestBytes = Infinity, arena }: Pick<FileRead, "largestBytes" | "arena"> = {},
  ) {
    this.largestBytes = largestBytes;
    this.arena = arena;
    this.row = range.from;
  }

  /** Nothing at the end. */
  async next(): Promise<LazyBatch | undefined> {
    const { file, range, arena } = this;
    if (this.last) this.last.finish();
    else await this.open();
    const left = range.to - this.row;
    if (left <= 0) return void (await this.checkEnd());
    let length = Math.ceil(left / Math.ceil(left / this.mostRows()));
    for (const { name, reader } of this.leaves.filter(isUneven)) {
      file.column = name;
      length = await reader.rowsWithin(length, BATCH_BYTES);
    }
    arena?.reclaim();
    this.last = new LazyBatch(
      file,
      this.columns,
      range.rowsBefore + this.row,
      length,
      arena?.memory ?? PRIVATE,
    );
    this.row += length;
    return this.last;
  }

  close(): void {
    for (const { pages } of this.leaves) pages.close();
    this.file.endRunways();
  }

  private async open(): Promise<void> {
    const { leaves, range } = this;
    const runways = this.file.isRemote ? this.runways() : [];
    for (const { field, stored } of this.wanted) {
      const readers: LeafReader[] = [];
      let rowBytes = 0;
      for (const leaf of stored ? leavesOf(stored.node) : []) {
        const chunk = range.chunks[leaves.length];
        const name = (this.file.column = stored!.node.name);
        const opened = this.openLeaf(
          leaf,
          name,
          chunk,
          await decompressorOf(chunk.codec),
          runways[leaves.length],
        );
        leaves.push(opened);
        readers.push(opened.reader);
        rowBytes += chunk.bytes / Math.max(1, chunk.entries);
      }
      this.columns.push({ field, stored, readers, rowBytes });
    }
  }

  private runways(): Runway[] {
    const extents = this.range.chunks.map((chunk) => storedExtents(chunk).at(-1)!);
    const share = aheadBytes(this.largestBytes) / 2 / bytesIn(extents);
    return extents.map((extent) =>
      this.file.runway(extent, Math.max(LEAST_RUNWAY_BYTES, share * bytesIn([extent]) || 0)),
    );
  }

  private openLeaf(
    leaf: LeafNode,
    name: string,
    chunk: ColumnChunk,
    decompress?: Decompress,
    runway?: Runway,
  ): OpenLeaf {
    const { file, range } = this;
    const { extent, entries, located } = chunk;
    const smallBytes = Math.min(
      SMALL_CHUNK.bytes,
      (SMALL_CHUNK.share * this.largestBytes) / range.chunks.length,
    );
    const isSmall =
      !file.isRemote && !located && extent[1] <= file.size && extent[1] - extent[0] <= smallBytes;
    const pages = new PageReader(file, leaf, extent, {
      decompress,
      hold: this.holder(),
      runway,
      located,
      isSmall,
    });
    const firstRow = located?.firstRow ?? 0;
    const reader = new LeafReader(leaf, pages, entries - firstRow);
    reader.skip(range.from - firstRow);
    return { leaf, name, chunk, pages, reader };
  }

  /** Counts what one leaf holds. */
  private holder(): (bytes: number) => void {
    let held = 0;
    return (bytes) => {
      this.heldBytes += bytes - held;
      held = bytes;
      if (this.heldBytes <= this.largestBytes) return;
      const advice = "read fewer columns, or write the file with smaller row groups or pages.";
      throw tooLargeForMemory(`Reading a page of each column of ${this.file.name}`, this.heldBytes, advice);
    };
  }

  private mostRows(): number {
    const { leaves, range } = this;
    const values = leaves.some(({ leaf }) => leaf.lists > 0)
      ? leaves.reduce((sum, { chunk }) => sum + chunk.entries, 0) / range.to
      : leaves.length;
    // Batches that reuse their memory can be larger.
    return Math.min(
      (this.arena ? 2 : 1) * BATCH_ROWS,
      Math.ceil(BATCH_BYTES / Math.max(range.rowBytes, 8 * values)),
    );
  }

  private async checkEnd(): Promise<void> {
    for (const { leaf, name, reader } of this.leaves) {
      this.file.column = name;
      if (leaf.lists > 0 && (await reader.ready()) > 0)
        throw new Damaged("there are more rows than the footer says");
    }
    this.file.column = undefined;
  }
}
