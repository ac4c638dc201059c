import type { Field } from "../../schema/data-type.js";
import { findByName } from "../columnar/stored-schema.js";
import type { ColumnGuess, FileEstimate } from "../format.js";
import { spreadSample } from "../spread-sample.js";
import type { Footer } from "./footer.js";
import type { ChunkMetadata } from "./metadata.js";
import { leafRange } from "./pruning.js";
import type { LeafNode } from "./schema-tree.js";

const SAMPLED_ROW_GROUPS = 4;
/** About what a dictionary page takes with no entry, and an entry of text besides its characters. */
const PAGE_HEADER_BYTES = 14;
const LENGTH_BYTES = 4;
/** A larger dictionary may have been compressed, or given up part of the way. */
const LARGEST_TELLING_DICTIONARY = 1024;

/** What a footer suggests of its file. A column is looked at only when it is asked about, and in a few row groups. */
export function estimateOf(footer: Footer, declared: readonly Field[]): FileEstimate {
  const rows = footer.rowGroups.reduce((sum, group) => sum + group.rows, 0);
  const groups = footer.rowGroups.filter((group) => group.rows > 0);
  const sample = spreadSample(groups, SAMPLED_ROW_GROUPS);
  const column = (field: Field): ColumnGuess[] => {
    const leaf = footer.columns[findByName(footer.columns, field.name, declared) ?? -1];
    if (leaf?.kind !== "leaf" || leaf.unsupported) return [];
    return sample.map((group) => {
      const { mayHaveValue, bounds: [least, greatest] = [] } = leafRange(footer, group, leaf, field.type);
      const chunk = group.chunks[leaf.index].metadata;
      const nulls = leaf.defined === 0 ? 0 : chunk?.statistics?.nulls;
      const isNumeric = mayHaveValue && typeof least === "number" && typeof greatest === "number";
      return {
        rows: group.rows,
        range: isNumeric ? [least, greatest] : undefined,
        nullShare: nulls !== undefined && nulls >= 0 && nulls <= group.rows ? nulls / group.rows : undefined,
        distinct: distinctIn(chunk, leaf),
      };
    });
  };
  return { rows, column };
}

function distinctIn(chunk: ChunkMetadata | undefined, { width }: LeafNode): number | undefined {
  const { distinct, min, max } = chunk?.statistics ?? {};
  if (distinct !== undefined && distinct > 0) return distinct;
  if (!chunk?.dictionaryOffset) return undefined;
  const bytes = chunk.dataOffset - chunk.dictionaryOffset - PAGE_HEADER_BYTES;
  const entryBytes = width || (min && max && LENGTH_BYTES + (min.length + max.length) / 2);
  const tells = entryBytes && bytes > 0 && bytes <= LARGEST_TELLING_DICTIONARY;
  return tells ? Math.ceil(bytes / entryBytes) : undefined;
}
