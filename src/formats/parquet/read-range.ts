import type { Arena } from "../../columnar/arena.js";
import { PRIVATE } from "../../columnar/memory.js";
import { BATCH_ROWS } from "../../columnar/vector.js";
import { tooLargeForMemory } from "../../errors/limits.js";
import { threshold } from "../../verify/mode.js";
import { type Decompress, loadCodec } from "../columnar/codecs.js";
import { bytesIn } from "../input.js";
import { aheadBytes } from "../read-ahead.js";
import { Damaged } from "./byte-cursor.js";
import { storedExtents } from "./column-chunk.js";
import { ENTRY_BYTES, LeafReader } from "./decode/leaf-reader.js";
import { PageReader } from "./decode/pages.js";
import { type FileColumn, LazyBatch } from "./lazy-batch.js";
import { CODECS, Physical } from "./metadata.js";
import { type ParquetFile, Unsupported } from "./parquet-file.js";
import type { RowRange } from "./parts.js";
import { leavesOf } from "./schema-tree.js";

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

/**
 * Some rows of a row group, in batches that are valid until the next is asked for. With an `arena`, that goes for
 * their vectors too. Only one page of each leaf is expanded at a time.
 */
export async function* readRange(
  file: ParquetFile,
  columns: readonly FileColumn[],
  range: RowRange,
  { largestBytes = Infinity, arena }: { readonly largestBytes?: number; readonly arena?: Arena } = {},
): AsyncGenerator<LazyBatch> {
  const { from, to, chunks, rowBytes } = range;
  const leaves = columns.flatMap(({ stored }, column) =>
    stored ? leavesOf(stored.node).map((leaf) => ({ leaf, column, name: stored.node.name })) : [],
  );
  const open = columns.map((column) => ({ ...column, readers: [] as LeafReader[], rowBytes: 0 }));
  const readers: LeafReader[] = [];
  const pages: PageReader[] = [];
  const held = leaves.map(() => 0);
  let allHeld = 0;
  const holder = (index: number) => (bytes: number) => {
    allHeld += bytes - held[index];
    held[index] = bytes;
    if (allHeld <= largestBytes) return;
    const advice = "read fewer columns, or write the file with smaller row groups or pages.";
    throw tooLargeForMemory(`Reading a page of each column of ${file.name}`, allHeld, advice);
  };
  const dataExtents = chunks.map((chunk) => storedExtents(chunk).at(-1)!);
  const storedBytes = bytesIn(dataExtents);
  const runways = dataExtents.map((extent) =>
    file.runway(
      extent,
      Math.max(LEAST_RUNWAY_BYTES, (aheadBytes(largestBytes) / 2) * (bytesIn([extent]) / storedBytes || 0)),
    ),
  );
  const smallBytes = Math.min(SMALL_CHUNK.bytes, (SMALL_CHUNK.share * largestBytes) / leaves.length);
  for (const [index, { leaf, column, name }] of leaves.entries()) {
    const { extent, codec, entries, bytes, located } = chunks[index];
    file.column = name;
    pages.push(
      new PageReader(file, leaf, extent, {
        decompress: await decompressorOf(codec),
        hold: holder(index),
        runway: runways[index],
        located,
        isSmall: !file.isRemote && !located && extent[1] <= file.size && bytesIn([extent]) <= smallBytes,
      }),
    );
    readers.push(new LeafReader(leaf, pages[index], entries - (located?.firstRow ?? 0)));
    readers[index].skip(from - (located?.firstRow ?? 0));
    open[column].readers.push(readers[index]);
    open[column].rowBytes += bytes / Math.max(1, entries);
  }
  const entries = chunks.reduce((sum, chunk) => sum + chunk.entries, 0);
  const listBytes = leaves.some(({ leaf }) => leaf.lists > 0) ? (8 * entries) / to : 8 * leaves.length;
  // Batches that reuse their memory can be larger.
  const mostRows = Math.min(
    (arena ? 2 : 1) * BATCH_ROWS,
    Math.ceil(BATCH_BYTES / Math.max(rowBytes, listBytes)),
  );
  // The mean size of a row says little about some rows of a large column whose values differ in size.
  const uneven = [...leaves.keys()].filter((index) => {
    const { lists, physical } = leaves[index].leaf;
    const bytes = chunks[index].bytes + (lists > 0 ? ENTRY_BYTES * chunks[index].entries : 0);
    return (lists > 0 || physical === Physical.bytes) && bytes > BATCH_BYTES;
  });
  try {
    for (let row = from; row < to;) {
      let length = Math.ceil((to - row) / Math.ceil((to - row) / mostRows));
      for (const index of uneven) {
        file.column = leaves[index].name;
        length = await readers[index].rowsWithin(length, BATCH_BYTES);
      }
      arena?.reclaim();
      const batch = new LazyBatch(file, open, range.rowsBefore + row, length, arena?.memory ?? PRIVATE);
      yield batch;
      batch.finish();
      row += length;
    }
    for (const [index, reader] of readers.entries()) {
      file.column = leaves[index].name;
      if (leaves[index].leaf.lists > 0 && (await reader.ready()) > 0)
        throw new Damaged("there are more rows than the footer says");
    }
  } finally {
    for (const reader of pages) reader.close();
  }
  file.endRunways();
  file.column = undefined;
}
