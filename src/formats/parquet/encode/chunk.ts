import { TaskArenas } from "../../../columnar/arena.js";
import { vectorBytes } from "../../../columnar/memory.js";
import { sliceVector } from "../../../columnar/slice.js";
import type { Vector } from "../../../columnar/vector.js";
import { threshold } from "../../../verify/mode.js";
import type { Compress } from "../../columnar/compressors.js";
import { ByteSink } from "../byte-sink.js";
import { pageChecksum } from "../checksum.js";
import { bitWidth } from "../decode/runs.js";
import { type ChunkMetadata, Encoding, type PageHeader, PageType, pageHeader } from "../metadata.js";
import type { LeafNode, SchemaNode } from "../schema-tree.js";
import { checkPageSize } from "./plain.js";
import { writeRepeated, writeRuns } from "./runs.js";
import { shred } from "./shred.js";
import { valueWriter } from "./values.js";

const PAGE_BYTES = threshold("parquetPageBytes", 1 << 20, 128);

/** Room for a page in each of its forms, and for a dictionary. */
const WORKING_BYTES = 32 << 20;

/** Lays out the chunks of row groups, one after another, in `output`. */
export class ChunkWriter {
  readonly output = new ByteSink();
  private readonly page = new ByteSink();
  /** These wait for their dictionary, which comes before them. */
  private readonly dataPages = new ByteSink();
  private readonly arenas = new TaskArenas(WORKING_BYTES);
  private fullBytes = 0;

  constructor(
    readonly codec: number,
    private readonly compress: Compress,
  ) {}

  /** Writes one leaf of a column's vectors. Offsets count from the start of `output`. */
  write(
    column: SchemaNode,
    leaf: LeafNode,
    path: readonly string[],
    vectors: readonly Vector[],
  ): ChunkMetadata {
    try {
      return this.arenas.enter(() => this.writeChunk(column, leaf, path, vectors));
    } finally {
      this.arenas.close();
    }
  }

  private writeChunk(
    column: SchemaNode,
    leaf: LeafNode,
    path: readonly string[],
    vectors: readonly Vector[],
  ): ChunkMetadata {
    const { page, dataPages, output } = this;
    const values = valueWriter(
      leaf,
      vectors.reduce((sum, vector) => sum + valueCount(vector), 0),
    );
    const encodings = new Set<number>([Encoding.plain, Encoding.rle]);
    let [entries, present] = [0, 0];
    dataPages.size = this.fullBytes = 0;
    for (const vector of vectors.flatMap(pagesOf)) {
      const shreds = shred(column, leaf, vector);
      page.size = 0;
      writeLevels(page, shreds.repetitions, shreds.entries, leaf.lists);
      writeLevels(page, shreds.definitions, shreds.entries, leaf.defined);
      const encoding =
        shreds.rows.length === 0 ? Encoding.plain : values.write(page, shreds.vector, shreds.rows);
      const data = {
        values: shreds.entries,
        encoding,
        definitionEncoding: Encoding.rle,
        repetitionEncoding: Encoding.rle,
      };
      this.writePage(dataPages, { type: PageType.data, data });
      encodings.add(encoding);
      entries += shreds.entries;
      present += shreds.rows.length;
      this.arenas.chunk.reclaim();
    }
    const start = output.size;
    page.size = 0;
    const dictionary = { values: values.writeDictionary(page), encoding: Encoding.plain };
    if (dictionary.values > 0) this.writePage(output, { type: PageType.dictionary, dictionary });
    const dataOffset = output.size;
    output.append(dataPages.written());
    return {
      physical: leaf.physical,
      encodings: [...encodings],
      path,
      codec: this.codec,
      values: entries,
      fullBytes: this.fullBytes,
      storedBytes: output.size - start,
      dataOffset,
      dictionaryOffset: dictionary.values > 0 ? start : undefined,
      statistics: { ...values.statistics(), nulls: entries - present },
    };
  }

  private writePage(target: ByteSink, header: Omit<PageHeader, "fullBytes" | "storedBytes">): void {
    const fullBytes = this.page.size;
    checkPageSize(fullBytes);
    const stored = this.compress(this.page.written());
    const start = target.size;
    pageHeader.write(target, {
      ...header,
      fullBytes,
      storedBytes: stored.length,
      checksum: pageChecksum(stored),
    });
    this.fullBytes += target.size - start + fullBytes;
    target.append(stored);
  }
}

function writeLevels(page: ByteSink, levels: Int32Array | undefined, entries: number, most: number): void {
  if (most === 0) return;
  const start = page.size;
  page.int32(0);
  if (levels) writeRuns(page, levels, bitWidth(most));
  else writeRepeated(page, most, entries, bitWidth(most));
  page.view.setInt32(start, page.size - start - 4, true);
}

/** Roughly how many values each leaf of a vector has. */
function valueCount(vector: Vector): number {
  if (vector.kind === "list")
    return valueCount(sliceVector(vector.child, vector.offsets[0], vector.offsets[vector.length]));
  return vector.kind === "struct"
    ? vector.children.reduce((most, child) => Math.max(most, valueCount(child)), 0)
    : vector.length;
}

/** The rows of a vector in pieces of about a page. */
function pagesOf(vector: Vector): Vector[] {
  if (vector.length === 1 || plainBytes(vector) <= PAGE_BYTES) return [vector];
  const half = vector.length >>> 1;
  return [sliceVector(vector, 0, half), sliceVector(vector, half, vector.length)].flatMap(pagesOf);
}

/** Roughly how many bytes the largest leaf of a vector takes without a dictionary. */
function plainBytes(vector: Vector): number {
  switch (vector.kind) {
    case "dictionary":
      return (vector.length * vectorBytes(vector.dictionary.entries)) / vector.dictionary.entries.length;
    case "list":
      return plainBytes(sliceVector(vector.child, vector.offsets[0], vector.offsets[vector.length]));
    case "struct":
      return vector.children.reduce((most, child) => Math.max(most, plainBytes(child)), 0);
    default:
      return vectorBytes(vector);
  }
}
