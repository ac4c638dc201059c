import { sliceBatch } from "../../../columnar/slice.js";
import { threshold } from "../../../verify/mode.js";
import { CHUNK_ROWS } from "../../core/operator.js";
import {
  type Block,
  columnPicker,
  cutBlocks,
  loadBlock,
  rowsIn,
  sliceBlock,
} from "../../core/storage/block.js";
import { type JoinIndex, finderOf } from "../../operators/join/join-index.js";
import type { JoinSpec, JoinTable } from "../../operators/join/join-step.js";
import { wildcardKeys } from "../../operators/join/residual-forms.js";
import type { Part } from "../../tasks/task.js";
import { cut } from "../exchange.js";
import type { Query } from "../query.js";
import { type Segment, blockPart, blocksOf } from "../stream.js";

/** With more candidates for each probe row than this, parts are sized by the pairs that they try. */
const MANY_PARTNERS = threshold("manyPartners", 64, 6);

/** How many times `partRows` pairs a part tries. */
const PART_PAIRS = 8;

/** A search for one partner may end at the first candidate or at the last, so its parts are cut only this finely. */
const SEARCH_PIECES = 16;

/**
 * How many candidates a sorted index gives is not known beforehand. A probe side of fewer parts than this is spread
 * over the workers as if each row had no more than this many.
 */
const SORTED = { parts: 2, partners: threshold("sortedPartners", 128, 8) };

/** How many build rows a probe row that finds its key may have to try, on average, if that is many. Otherwise 1. */
export function manyPartners(
  query: Query,
  spec: JoinSpec,
  { index, sorted }: JoinTable,
  probeRows: number,
): number {
  const isQuick = !spec.pairs && (!spec.residual || sorted || wildcardKeys(spec).length > 0);
  const partners = index.starts === null || isQuick ? 1 : index.starts.at(-1)! / index.size;
  if (partners <= MANY_PARTNERS) return 1;
  if (!sorted) return partners;
  return probeRows < SORTED.parts * query.resources.sizes.partRows ? Math.min(partners, SORTED.partners) : 1;
}

/** The probe side of a join whose keys have many rows, in parts that are each a task's worth of work. */
export function thinParts(
  query: Query,
  segment: Segment,
  spec: JoinSpec,
  { index, sorted }: JoinTable,
  partners: number,
): Segment {
  const input = cut(query, segment);
  const pairs = PART_PAIRS * query.resources.sizes.partRows;
  const byPairs = cutterByPairs(query, spec, index, pairs);
  const evenly = (blocks: readonly Block[]): Part[] => {
    const rows = Math.ceil(Math.max(pairs / partners, rowsIn(blocks) / SEARCH_PIECES));
    return cutBlocks(blocks, rows).map((some) => ({
      ...blockPart(some, 0, 0),
      rows: rowsIn(some) * partners,
    }));
  };
  const parts = async function* (): AsyncGenerator<Part> {
    let next = 0;
    for await (const part of input.parts) {
      for await (const piece of (spec.pairs && !sorted ? byPairs : evenly)(blocksOf(part)))
        yield { ...piece, partition: part.partition, part: next++ };
    }
  };
  return { ...input, parts: parts(), rows: input.rows * partners };
}

/** Cuts probe rows into parts that try about `most` pairs, by looking their keys up: most may have no partner. */
export function cutterByPairs(
  query: Query,
  spec: JoinSpec,
  index: JoinIndex,
  most: number,
): (blocks: readonly Block[]) => AsyncGenerator<Part> {
  const { starts } = index;
  const find = finderOf(spec.keys, index);
  const pickKeys = columnPicker(spec.probeKeys);
  return async function* (blocks) {
    const held: Block[] = [];
    let pairs = 0;
    for (const block of blocks) {
      const keys = loadBlock(pickKeys(block));
      let from = 0;
      for (let start = 0; start < keys.length; start += CHUNK_ROWS) {
        const { columns, length } = sliceBatch(keys, start, Math.min(start + CHUNK_ROWS, keys.length));
        // The finder's array may be another caller's by the time that a part has been taken.
        const ids = find(columns, null, length).slice();
        for (let row = 0; row < length; row++) {
          const id = ids[row];
          pairs += id < 0 || starts === null ? 1 : starts[id + 1] - starts[id];
          if (pairs < most) continue;
          held.push(sliceBlock(block, from, (from = start + row + 1)));
          yield { ...blockPart(held.splice(0), 0, 0), rows: pairs };
          pairs = 0;
        }
        await query.lifetime.pause();
      }
      if (from < keys.length) held.push(sliceBlock(block, from, keys.length));
    }
    if (held.length > 0) yield { ...blockPart(held, 0, 0), rows: pairs };
  };
}
