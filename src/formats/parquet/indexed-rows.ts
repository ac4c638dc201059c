import type { DataType } from "../../schema/data-type.js";
import { comparatorOf } from "../../values/compare.js";
import type { Value } from "../../values/value.js";
import { counted, threshold, tries } from "../../verify/mode.js";
import { type Range, mayPass } from "../columnar/range-pruning.js";
import type { FileRead } from "../format.js";
import { type Extent, bytesIn, isRemote } from "../input.js";
import { absentHashes, bloomExtent, hashOfValue } from "./bloom-filter.js";
import { type ColumnChunk, chunkOf } from "./column-chunk.js";
import type { Footer } from "./footer.js";
import type { RowGroup, Statistics } from "./metadata.js";
import {
  type IndexedPage,
  columnIndexExtent,
  indexedPages,
  offsetIndexExtent,
  pageStatistics,
} from "./page-index.js";
import type { ParquetFile } from "./parquet-file.js";
import { leafRange, rangesOf } from "./pruning.js";
import type { LeafNode } from "./schema-tree.js";
import { trustedStatistics } from "./writer-faults.js";

/** A span costs each column its dictionary again, so fewer rows than this between two are read too. */
const SHORTEST_GAP = threshold("parquetShortestGap", 4096, 2);
const MOST_SPANS = 16;
const MOST_PROBED_VALUES = 256;
/** After this many row groups in a row in which indexes ruled out nothing, only one in as many is looked up. */
const PATIENCE = 16;
/** A remote Bloom filter is fetched if it is this small, or else smaller than what it may spare. */
const SMALL_BLOOM_BYTES = 16 << 10;

/** Rows of a row group, and the pages of a leaf that hold some of them. */
export interface Span {
  readonly from: number;
  readonly to: number;
  readonly chunkOf: (leaf: LeafNode, from: number, to: number) => ColumnChunk;
}

/** What the filters ask of a leaf in a row group. */
interface Question {
  readonly declared: DataType;
  readonly range: Range;
  /** The values that equality is tested with. */
  readonly values: Set<Value>;
}

/** Finds the rows of a row group that its Bloom filters and its page index leave. */
export class IndexedRows {
  private readonly read: FileRead;
  private fruitless = 0;
  private readonly hashes = new Map<LeafNode, Map<Value, bigint | undefined>>();
  private readonly asked = new WeakMap<RowGroup, Map<LeafNode, Question>>();

  /** `leaves` are those that are read. */
  constructor(
    private readonly file: ParquetFile,
    private readonly footer: Footer,
    read: FileRead,
    private readonly leaves: readonly LeafNode[],
  ) {
    // Nearly every join has such a filter, and nearly every page passes it.
    const pushedFilters = read.pushedFilters.filter(
      (filter) => filter.kind !== "call" || filter.name !== "isnotnull",
    );
    this.read = { ...read, pushedFilters };
  }

  /** What `spans` may read, for a remote store to fetch early. */
  extents(group: RowGroup): Extent[] {
    const questions = [...this.questions(group)];
    const blooms = questions.map(([leaf, question]) => this.bloomOf(group, leaf, question));
    const paged = this.pagedLeaves(group);
    const offsets = (paged.length > 0 ? [...paged, ...this.leaves] : []).map((leaf) =>
      offsetIndexExtent(group, leaf),
    );
    const columns = paged.map((leaf) => columnIndexExtent(group, leaf));
    return [...blooms, ...columns, ...offsets].filter((extent) => extent !== undefined);
  }

  /** In order. Absent if all rows are left. */
  async spans(group: RowGroup): Promise<Span[] | undefined> {
    if (this.extents(group).length === 0 || (this.fruitless++ >= PATIENCE && this.fruitless % PATIENCE !== 0))
      return undefined;
    const ranges = await this.probed(group);
    const passes = this.mayPass((leaf) => ranges.get(leaf));
    const spans = passes
      ? counted("pageIndex", await this.pageSpans(group, ranges))
      : counted("bloomFilters", []);
    if (spans) this.fruitless = 0;
    return spans;
  }

  private mayPass(rangeOf: (leaf: LeafNode, declared: DataType) => Range | undefined): boolean {
    return mayPass(this.read, rangesOf(this.footer, rangeOf));
  }

  private questions(group: RowGroup): Map<LeafNode, Question> {
    if (this.asked.has(group)) return this.asked.get(group)!;
    const questions = new Map<LeafNode, Question>();
    const note = rangesOf(this.footer, (leaf, declared) => {
      const { metadata, encryption, otherFile } = group.chunks[leaf.index];
      if (!metadata || encryption || otherFile) return undefined;
      if (!questions.has(leaf))
        questions.set(leaf, {
          declared,
          range: leafRange(this.footer, group, leaf, declared),
          values: new Set(),
        });
      const { range, values } = questions.get(leaf)!;
      // To call a value absent has the next one of a list asked for.
      return { ...range, mayContain: (value) => !values.add(value) };
    });
    const { pushedFilters, runtimeFilters = [] } = this.read;
    for (const filter of pushedFilters)
      mayPass({ ...this.read, pushedFilters: [filter], runtimeFilters: [] }, note);
    for (const filter of runtimeFilters)
      mayPass({ ...this.read, pushedFilters: [], runtimeFilters: [filter] }, note);
    this.asked.set(group, questions);
    return questions;
  }

  private bloomOf(group: RowGroup, leaf: LeafNode, { values }: Question): Extent | undefined {
    const extent = bloomExtent(group.chunks[leaf.index].metadata!);
    if (!extent || values.size === 0 || values.size > MOST_PROBED_VALUES || !tries("bloomFilters"))
      return undefined;
    if (!isRemote(this.file.input) || bytesIn([extent]) <= SMALL_BLOOM_BYTES) return extent;
    return bytesIn([extent]) <= group.chunks[leaf.index].metadata!.storedBytes ? extent : undefined;
  }

  /** The row group's ranges, with what its Bloom filters add to them. */
  private async probed(group: RowGroup): Promise<Map<LeafNode, Range>> {
    const ranges = new Map<LeafNode, Range>();
    for (const [leaf, question] of this.questions(group)) {
      const { declared, range, values } = question;
      ranges.set(leaf, range);
      if (!this.bloomOf(group, leaf, question)) continue;
      const hashes = this.hashes.get(leaf) ?? new Map<Value, bigint | undefined>();
      this.hashes.set(leaf, hashes);
      const hashOf = (value: Value): bigint | undefined => {
        if (value instanceof Uint8Array) return hashOfValue(leaf, declared, value);
        if (!hashes.has(value)) hashes.set(value, hashOfValue(leaf, declared, value));
        return hashes.get(value);
      };
      const wanted = [...values].map(hashOf).filter((hash) => hash !== undefined);
      const known = range.bounds ? statedValues(leaf, trustedStatistics(this.footer, group, leaf)) : [];
      const absent = new Set<bigint | undefined>(
        await absentHashes(this.file, group.chunks[leaf.index].metadata!, wanted, known),
      );
      if (absent.size > 0) ranges.set(leaf, { ...range, mayContain: (value) => !absent.has(hashOf(value)) });
    }
    return ranges;
  }

  /** Rows of lists cannot be found without decoding those before them. */
  private pagedLeaves(group: RowGroup): LeafNode[] {
    if (group.rows <= SHORTEST_GAP || this.leaves.some(({ lists }) => lists > 0) || !tries("pageIndex"))
      return [];
    return [...this.questions(group).keys()].filter((leaf) => columnIndexExtent(group, leaf));
  }

  private async pageSpans(
    group: RowGroup,
    ranges: ReadonlyMap<LeafNode, Range>,
  ): Promise<Span[] | undefined> {
    const columns = new Map<LeafNode, { pages: IndexedPage[]; ranges: Range[]; at: number }>();
    for (const leaf of this.pagedLeaves(group)) {
      const pages = await indexedPages(this.file, group, leaf, chunkOf(group, leaf).extent);
      const statistics = pages && pages.length > 1 && (await pageStatistics(this.file, group, leaf, pages));
      if (!statistics) continue;
      const [{ declared }, whole] = [this.questions(group).get(leaf)!, ranges.get(leaf)!];
      const ofPages = pages.map(({ rows }, at) => ({
        ...leafRange(this.footer, asRowGroup(group, leaf, rows, statistics[at]), leaf, declared),
        mayContain: whole.mayContain,
      }));
      if (covers(ofPages, whole, declared)) columns.set(leaf, { pages, ranges: ofPages, at: 0 });
    }
    if (columns.size === 0) return undefined;
    const starts = new Set(
      [...columns.values()].flatMap(({ pages }) => pages.map(({ firstRow }) => firstRow)),
    );
    const edges = [...starts, group.rows].sort((left, right) => left - right);
    const spans: { from: number; to: number }[] = [];
    const shortestGap = Math.max(SHORTEST_GAP, group.rows / MOST_SPANS);
    for (const [index, from] of edges.slice(0, -1).entries()) {
      for (const column of columns.values()) if (column.pages[column.at + 1]?.firstRow === from) column.at++;
      if (!this.mayPass((leaf) => columns.get(leaf)?.ranges[columns.get(leaf)!.at] ?? ranges.get(leaf)))
        continue;
      const last = spans.at(-1);
      if (last && from - last.to < shortestGap) last.to = edges[index + 1];
      else spans.push({ from, to: edges[index + 1] });
    }
    if (spans[0]?.from === 0 && spans[0].to === group.rows) return undefined;
    const located = new Map<LeafNode, IndexedPage[] | undefined>();
    for (const leaf of spans.length > 0 ? this.leaves : [])
      located.set(leaf, await indexedPages(this.file, group, leaf, chunkOf(group, leaf).extent));
    return spans.map((span) => ({
      ...span,
      chunkOf: (leaf, from, to) => pagesOf(chunkOf(group, leaf), located.get(leaf), from, to),
    }));
  }
}

/** The bounds that are values of the chunk, as they are stored. A float's may be the other zero. */
function statedValues(leaf: LeafNode, { min, max, isMinExact, isMaxExact }: Statistics): Uint8Array[] {
  const isWhole = leaf.width > 0;
  const values = [(isMinExact ?? isWhole) && min, (isMaxExact ?? isWhole) && max];
  return leaf.form.startsWith("float") ? [] : values.filter((value) => value instanceof Uint8Array);
}

/** A page as a row group by itself, so that its statistics are trusted as far as a row group's are. */
function asRowGroup(
  { chunks }: RowGroup,
  { index }: LeafNode,
  rows: number,
  statistics: Statistics,
): RowGroup {
  const only: RowGroup["chunks"][number][] = [];
  only[index] = { metadata: { ...chunks[index].metadata!, values: rows, statistics } };
  return { rows, chunks: only };
}

/** Whether some page may hold a row group's least value, and some page its greatest. Texts may be cut short in either. */
function covers(pages: readonly Range[], { bounds }: Range, type: DataType): boolean {
  if (!bounds || bounds[0] instanceof Uint8Array) return true;
  const order = comparatorOf(type);
  const holds = (page: Range, value: Value): boolean =>
    page.mayHaveValue &&
    (!page.bounds || (order(page.bounds[0], value) <= 0 && order(value, page.bounds[1]) <= 0));
  return bounds.every((bound) => pages.some((page) => holds(page, bound)));
}

/** The chunk without the data pages before and after some rows. */
function pagesOf(
  chunk: ColumnChunk,
  pages: readonly IndexedPage[] | undefined,
  from: number,
  to: number,
): ColumnChunk {
  if (!pages) return chunk;
  const kept = pages.filter(({ firstRow, rows }) => firstRow < to && firstRow + rows > from);
  const [first, last] = [kept[0], kept.at(-1)!];
  return {
    ...chunk,
    extent: [chunk.extent[0], last.offset + last.bytes],
    located: {
      gap: [pages[0].offset, first.offset],
      firstRow: first.firstRow,
      rows: kept.map(({ rows }) => rows),
    },
  };
}
