import { BATCH_ROWS, type Vector } from "../../columnar/vector.js";
import { tooLargeForMemory } from "../../errors/limits.js";
import { threshold } from "../../verify/mode.js";
import { type Decompress, loadCodec } from "../columnar/codecs.js";
import { bytesIn } from "../input.js";
import { aheadBytes } from "../read-ahead.js";
import { Damaged } from "./byte-cursor.js";
import { assemble } from "./decode/assemble.js";
import { ENTRY_BYTES, LeafReader, type LeafRows } from "./decode/leaf-reader.js";
import { PageReader } from "./decode/pages.js";
import { CODECS, Physical } from "./metadata.js";
import { type ParquetFile, Unsupported } from "./parquet-file.js";
import type { RowRange } from "./parts.js";
import { type SchemaNode, leavesOf } from "./schema-tree.js";

/** Rows as they are stored. */
interface StoredRows {
  /** How many rows of the file come before them. */
  readonly rowsBefore: number;
  readonly length: number;
  readonly vectors: readonly Vector[];
}

const BATCH_BYTES = threshold("parquetBatchBytes", 8 << 20, 2048);
/** A batch ends where a page does, so that no vector is copied together, unless it would be shorter than this. */
const SHORTEST_BATCH = 4096;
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

/** Decodes some rows of a row group. Only one page of each leaf is in memory at a time. */
export async function* readRange(
  file: ParquetFile,
  columns: readonly SchemaNode[],
  range: RowRange,
  largestBytes: number = Infinity,
): AsyncGenerator<StoredRows> {
  const { from, to, chunks, rowBytes } = range;
  const leaves = columns.flatMap((column) => leavesOf(column).map((leaf) => ({ leaf, name: column.name })));
  const readers: LeafReader[] = [];
  const held = leaves.map(() => 0);
  let allHeld = 0;
  const holder = (index: number) => (bytes: number) => {
    allHeld += bytes - held[index];
    held[index] = bytes;
    if (allHeld <= largestBytes) return;
    const advice = "read fewer columns, or write the file with smaller row groups or pages.";
    throw tooLargeForMemory(`Reading a page of each column of ${file.name}`, allHeld, advice);
  };
  const storedBytes = bytesIn(chunks.map(({ extent }) => extent));
  const runways = chunks.map(({ extent }) =>
    file.runway(
      extent,
      Math.max(LEAST_RUNWAY_BYTES, (aheadBytes(largestBytes) / 2) * (bytesIn([extent]) / storedBytes || 0)),
    ),
  );
  for (const [index, { leaf, name }] of leaves.entries()) {
    const { extent, codec, entries } = chunks[index];
    file.column = name;
    const pages = new PageReader(
      file,
      leaf,
      extent,
      await decompressorOf(codec),
      holder(index),
      runways[index],
    );
    readers.push(new LeafReader(leaf, pages, entries));
    await readers[index].skip(from);
  }
  const entries = chunks.reduce((sum, chunk) => sum + chunk.entries, 0);
  const listBytes = leaves.some(({ leaf }) => leaf.lists > 0) ? (8 * entries) / to : 8 * leaves.length;
  const mostRows = Math.min(BATCH_ROWS, Math.ceil(BATCH_BYTES / Math.max(rowBytes, listBytes)));
  // The mean size of a row says little about some rows of a large column whose values differ in size.
  const uneven = [...leaves.keys()].filter((index) => {
    const { lists, physical } = leaves[index].leaf;
    const bytes = chunks[index].bytes + (lists > 0 ? ENTRY_BYTES * chunks[index].entries : 0);
    return (lists > 0 || physical === Physical.bytes) && bytes > BATCH_BYTES;
  });
  for (let row = from; row < to;) {
    let length = Math.min(mostRows, to - row);
    for (const [index, reader] of readers.entries()) {
      file.column = leaves[index].name;
      const ready = leaves[index].leaf.lists === 0 ? await reader.ready() : 0;
      if (ready >= SHORTEST_BATCH) length = Math.min(length, ready);
    }
    for (const index of uneven) {
      file.column = leaves[index].name;
      length = await readers[index].rowsWithin(length, BATCH_BYTES);
    }
    const read: LeafRows[] = [];
    for (const [index, reader] of readers.entries()) {
      file.column = leaves[index].name;
      read.push(await reader.read(length));
    }
    let next = 0;
    const vectors = columns.map((column) => {
      file.column = column.name;
      const { vector } = assemble(column, () => read[next++]);
      if (vector.length !== length) throw new Damaged("its length is not that of its row group");
      return vector;
    });
    yield { rowsBefore: range.rowsBefore + row, length, vectors };
    row += length;
  }
  for (const [index, reader] of readers.entries()) {
    file.column = leaves[index].name;
    if (leaves[index].leaf.lists > 0 && (await reader.ready()) > 0)
      throw new Damaged("there are more rows than the footer says");
  }
  file.endRunways();
  file.column = undefined;
}
