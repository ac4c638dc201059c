import type { Extent } from "../input.js";
import { Damaged } from "./byte-cursor.js";
import type { ChunkMetadata, RowGroup } from "./metadata.js";
import { Unsupported } from "./parquet-file.js";
import type { LeafNode } from "./schema-tree.js";

/** What an offset index says of the data pages that are to be read. */
export interface LocatedPages {
  /** The data pages before them, which come after any dictionary. */
  readonly gap: Extent;
  readonly firstRow: number;
  /** The rows of each, which its header must confirm. */
  readonly rows: readonly number[];
}

/** Where the pages of one leaf in one row group are. */
export interface ColumnChunk {
  readonly extent: Extent;
  readonly codec: number;
  readonly entries: number;
  /** The size of all its pages, once decompressed. */
  readonly bytes: number;
  readonly located?: LocatedPages;
}

export function chunkOf({ chunks }: RowGroup, { index }: LeafNode): ColumnChunk {
  const { metadata, otherFile, encryption } = chunks[index];
  if (encryption) throw new Unsupported("a column is encrypted. Give a schema that leaves it out.");
  if (otherFile) throw new Unsupported("it only describes other files. Read the folder that holds them.");
  if (metadata === undefined) throw new Damaged("a column has no metadata");
  return {
    extent: extentOf(metadata),
    codec: metadata.codec,
    entries: metadata.values,
    bytes: metadata.fullBytes,
  };
}

/** Writers leave the offset of a dictionary out, or at zero, even where there is one. */
export function extentOf({ dataOffset, dictionaryOffset = 0, storedBytes }: ChunkMetadata): Extent {
  const start =
    dictionaryOffset > 0 && (dictionaryOffset < dataOffset || dataOffset === 0)
      ? dictionaryOffset
      : dataOffset;
  return [start, start + Math.max(0, storedBytes)];
}

/** The bytes of a chunk that are read. The last extent has its data pages. */
export function storedExtents({ extent, located }: ColumnChunk): Extent[] {
  return located
    ? [
        [extent[0], located.gap[0]],
        [located.gap[1], extent[1]],
      ]
    : [extent];
}
