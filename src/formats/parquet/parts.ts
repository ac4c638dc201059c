import type { Split } from "../contract.js";
import { canPrune } from "../columnar/range-pruning.js";
import { findByName } from "../columnar/stored-schema.js";
import type { FileRead } from "../format.js";
import { isRemote } from "../input.js";
import { readAhead } from "../read-ahead.js";
import { type ColumnChunk, chunkOf, extentOf } from "./column-chunk.js";
import { mapColumns } from "./column-mapping.js";
import { PageReader } from "./decode/pages.js";
import type { Footer } from "./footer.js";
import type { IndexedRows, Span } from "./indexed-rows.js";
import type { RowGroup } from "./metadata.js";
import type { ParquetFile } from "./parquet-file.js";
import { project } from "./projection.js";
import { rankingBounds, rowGroupFilter } from "./pruning.js";
import { type LeafNode, type SchemaNode, leavesOf } from "./schema-tree.js";

/** Rows of one row group. */
export interface RowRange {
  /** How many rows of the file come before the row group. */
  readonly rowsBefore: number;
  /** From which row of the row group, and up to which. */
  readonly from: number;
  readonly to: number;
  /** About how many bytes a row of the wanted columns takes. */
  readonly rowBytes: number;
  /** For each leaf of the wanted columns, in order. */
  readonly chunks: readonly ColumnChunk[];
}

/** All that a task needs to read some rows, so that it need not go through the footer again. */
export interface ParquetPart extends Split {
  /** For each wanted column, what is read of it; nothing if the file lacks it. */
  readonly columns: readonly (SchemaNode | undefined)[];
  /** The names of those columns. A task may read only some of them. */
  readonly names: readonly string[];
  readonly ranges: readonly RowRange[];
}

type GrowingPart = Omit<ParquetPart, keyof Split> & {
  ranges: RowRange[];
  bytes: number;
  bounds?: Split["bounds"];
};

/** Row groups are put together up to this size. */
const SMALL_PART = { rows: 1 << 16, bytes: 4 << 20 };
/** A row group of twice this size is cut up, so that a file of one row group is read in parallel too. */
const LARGE_PART = { rows: 1 << 18, bytes: 32 << 20 };
/** A cut may make two tasks decompress the same page, and each steps over the headers of all before it. */
const FEWEST_PAGES_IN_PIECE = 4;
const MOST_PIECES = 256;

function sizeOf(
  { chunks }: RowGroup,
  leaves: readonly LeafNode[],
  size: "fullBytes" | "storedBytes",
): number {
  return leaves.reduce((sum, { index }) => sum + Math.max(0, chunks[index].metadata?.[size] ?? 0), 0);
}

/**
 * Into how many pieces to cut a row group. Rows of lists cannot be found without decoding those before them, nor
 * those of a remote file without a request for each page before them.
 */
async function pieceCount(file: ParquetFile, group: RowGroup, leaves: readonly LeafNode[]): Promise<number> {
  if (isRemote(file.input)) return 1;
  const bySize = Math.max(
    group.rows / LARGE_PART.rows,
    sizeOf(group, leaves, "fullBytes") / LARGE_PART.bytes,
  );
  if (bySize < 2 || leaves.length === 0 || leaves.some(({ lists }) => lists > 0)) return 1;
  const bytesOf = (leaf: LeafNode): number => sizeOf(group, [leaf], "fullBytes");
  const largest = leaves.reduce((one, other) => (bytesOf(other) > bytesOf(one) ? other : one));
  const { metadata, encryption } = group.chunks[largest.index];
  if (metadata === undefined || encryption) return 1;
  const { entries } = await new PageReader(file, largest, extentOf(metadata)).next();
  const byPages = Math.max(group.rows / entries / FEWEST_PAGES_IN_PIECE, Math.min(group.rows / entries, 2));
  return Math.max(1, Math.floor(Math.min(bySize, byPages, MOST_PIECES)));
}

/** Only files that have Bloom filters or a page index load the code for them. */
async function indexesOf(
  file: ParquetFile,
  footer: Footer,
  read: FileRead,
  leaves: readonly LeafNode[],
): Promise<IndexedRows | undefined> {
  const isIndexed = ({ chunks }: RowGroup): boolean =>
    chunks.some(({ metadata, columnIndexOffset }) => columnIndexOffset ?? metadata?.bloomOffset);
  if (!canPrune(read) || !footer.rowGroups.some(isIndexed)) return undefined;
  return new (await import("./indexed-rows.js")).IndexedRows(file, footer, read, leaves);
}

/**
 * The parts of a file, without the rows that its statistics and indexes rule out. Those of a file that `isWhole`, and so
 * is planned by each of its readers, do not depend on the columns that are read.
 */
export async function* partsOf(
  file: ParquetFile,
  stored: Footer,
  read: FileRead,
  isWhole: boolean = false,
): AsyncGenerator<ParquetPart> {
  const footer = mapColumns(stored, read.columnMapping);
  const columns = read.fields.map(({ name, type }) => {
    const index = findByName(footer.columns, name, read.declared);
    return index === undefined ? undefined : project(footer.columns[index], type, read.settings.timeZone);
  });
  const leaves = columns.flatMap((column) => (column ? leavesOf(column) : []));
  const mayMatch = rowGroupFilter(footer, read);
  const names = read.fields.map(({ name }) => name);
  const widened = rankingBounds(footer, read);
  const newPart = (): GrowingPart => ({ columns, names, ranges: [], bytes: 0 });
  let part = newPart();
  let [rowsSoFar, rowsInPart] = [0, 0];
  const groups = footer.rowGroups
    .map((group) => ({ group, rowsBefore: (rowsSoFar += group.rows) - group.rows }))
    .filter(({ group }) => group.rows > 0 && mayMatch(group));
  const hasLists = isWhole && footer.leaves.some(({ lists }) => lists > 0);
  const indexes = await indexesOf(file, footer, read, hasLists ? footer.leaves : leaves);
  const ahead =
    indexes && file.isRemote
      ? readAhead(groups, ({ group }) => [{ file: file.input, extents: indexes.extents(group) }])
      : groups;
  for await (const { group, rowsBefore } of ahead) {
    const { rows } = group;
    const whole: Span = { from: 0, to: rows, chunkOf: (leaf) => chunkOf(group, leaf) };
    const spans = (await indexes?.spans(group)) ?? [whole];
    const pieces = spans.length > 0 ? await pieceCount(file, group, footer.leaves) : 0;
    const rowBytes = sizeOf(group, leaves, "fullBytes") / rows;
    const storedBytes = Math.min(file.size, sizeOf(group, footer.leaves, "storedBytes"));
    for (const { span, from, to } of spans.flatMap((each) => piecesOf(each, rows, pieces))) {
      const chunks = leaves.map((leaf) => span.chunkOf(leaf, from, to));
      part.ranges.push({ rowsBefore, from, to, rowBytes, chunks });
      part.bounds = widened?.(part.bounds, group);
      part.bytes += Math.ceil((storedBytes * (to - from)) / rows);
      if ((rowsInPart += to - from) < SMALL_PART.rows && part.bytes < SMALL_PART.bytes) continue;
      yield part;
      [part, rowsInPart] = [newPart(), 0];
    }
  }
  if (part.ranges.length > 0) yield part;
}

/** What a span has of each of the pieces that its row group is cut into. */
function piecesOf(span: Span, rows: number, pieces: number): { span: Span; from: number; to: number }[] {
  const edge = (piece: number): number =>
    Math.min(span.to, Math.max(span.from, Math.round((rows * piece) / pieces)));
  return Array.from({ length: pieces }, (_, piece) => ({
    span,
    from: edge(piece),
    to: edge(piece + 1),
  })).filter(({ from, to }) => from < to);
}

/** The part with only the columns of a read, which are some of those that it was planned for, in the same order. */
export function narrowed(part: ParquetPart, { fields }: FileRead): ParquetPart {
  if (fields.length === part.names.length) return part;
  const names = fields.map(({ name }) => name);
  const wanted = new Set(names);
  const isWanted = part.names.map((name) => wanted.has(name));
  const ofLeaves = part.columns.flatMap((column, at) =>
    column ? leavesOf(column).map(() => isWanted[at]) : [],
  );
  return {
    ...part,
    names,
    columns: part.columns.filter((_, at) => isWanted[at]),
    ranges: part.ranges.map((range) => ({ ...range, chunks: range.chunks.filter((_, at) => ofLeaves[at]) })),
  };
}
