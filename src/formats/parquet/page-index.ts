import type { Extent } from "../input.js";
import { ByteCursor } from "./byte-cursor.js";
import { type PageLocation, type RowGroup, type Statistics, columnIndex, offsetIndex } from "./metadata.js";
import type { ParquetFile } from "./parquet-file.js";
import type { LeafNode } from "./schema-tree.js";
import type { Shape } from "./thrift.js";

/* The page index of a leaf that is in no list. One that is damaged, or at odds with the footer, counts as absent. */

/** A data page, and the rows of its row group that it holds. */
export interface IndexedPage extends PageLocation {
  readonly rows: number;
}

const LARGEST_INDEX_BYTES = 16 << 20;

function extentAt(start: number | undefined, bytes: number | undefined): Extent | undefined {
  return start && bytes && bytes > 0 && bytes <= LARGEST_INDEX_BYTES ? [start, start + bytes] : undefined;
}

export function offsetIndexExtent({ chunks }: RowGroup, { index }: LeafNode): Extent | undefined {
  return extentAt(chunks[index].offsetIndexOffset, chunks[index].offsetIndexBytes);
}

export function columnIndexExtent({ chunks }: RowGroup, { index }: LeafNode): Extent | undefined {
  return extentAt(chunks[index].columnIndexOffset, chunks[index].columnIndexBytes);
}

async function parsed<Index>(
  file: ParquetFile,
  shape: Shape<Index>,
  extent?: Extent,
): Promise<Index | undefined> {
  if (!extent) return undefined;
  try {
    // The bounds are views, which must outlast the file's buffer.
    const input = new ByteCursor(new Uint8Array(await file.fetch(...extent)));
    const index = shape.read(input, shape.wire);
    return input.position === input.bytes.length ? index : undefined;
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** The data pages of a chunk, which lies at `extent`. */
export async function indexedPages(
  file: ParquetFile,
  group: RowGroup,
  leaf: LeafNode,
  [start, end]: Extent,
): Promise<IndexedPage[] | undefined> {
  const locations = (await parsed(file, offsetIndex, offsetIndexExtent(group, leaf)))?.pages;
  if (!locations?.length || locations[0].firstRow !== 0 || locations[0].offset < start) return undefined;
  const pages = locations.map((page, at) => ({
    ...page,
    rows: (locations[at + 1]?.firstRow ?? group.rows) - page.firstRow,
  }));
  const fits = ({ offset, bytes, rows }: IndexedPage, at: number): boolean =>
    rows > 0 && bytes > 0 && offset + bytes === (pages[at + 1]?.offset ?? end);
  return pages.every(fits) ? pages : undefined;
}

/** The statistics of each of a chunk's pages. */
export async function pageStatistics(
  file: ParquetFile,
  group: RowGroup,
  leaf: LeafNode,
  pages: readonly IndexedPage[],
): Promise<Statistics[] | undefined> {
  const index = await parsed(file, columnIndex, columnIndexExtent(group, leaf));
  if (!index) return undefined;
  const { areNull, mins, maxes, nulls, nans } = index;
  if ([areNull, mins, maxes, nulls, nans].some((list) => list && list.length !== pages.length))
    return undefined;
  const agrees = ({ rows }: IndexedPage, at: number): boolean =>
    areNull[at]
      ? leaf.defined > 0 && mins[at].length + maxes[at].length === 0 && nulls?.[at] === rows
      : !nulls || (nulls[at] >= 0 && nulls[at] < rows);
  const allNulls = group.chunks[leaf.index].metadata?.statistics?.nulls;
  if (!pages.every(agrees) || (nulls && allNulls !== undefined && nulls.reduce((a, b) => a + b) !== allNulls))
    return undefined;
  return pages.map(({ rows }, at) =>
    areNull[at] ? { nulls: rows } : { min: mins[at], max: maxes[at], nulls: nulls?.[at], nans: nans?.[at] },
  );
}
