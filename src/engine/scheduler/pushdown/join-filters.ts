import { Arena } from "../../../columnar/arena.js";
import { decodeDictionary } from "../../../columnar/gather.js";
import { SHARED, allocate, allocateUninitialised } from "../../../columnar/memory.js";
import { vectorToValues } from "../../../columnar/to-values.js";
import { type BytesVector, type FixedVector, storageOf } from "../../../columnar/vector.js";
import { NOTHING, type ValueFilter } from "../../../columnar/runtime-filter.js";
import { compareBytes } from "../../../host/index.js";
import type { Scan } from "../../../plan/plan.js";
import type { DataType } from "../../../schema/data-type.js";
import { takes, threshold } from "../../../verify/mode.js";
import { FILTERS_KERNELS } from "../../../wasm/binaries/filters.js";
import { type Block, bytesIn, columnPicker, readBlocks, rowsIn } from "../../core/storage/block.js";
import type { ColumnFilter } from "../../operators/column-filter.js";
import type { PhysicalJoin } from "../../physical/physical-plan.js";
import type { Query } from "../query.js";
import type { Execution } from "../stages/execution.js";
import { reachesScan } from "./route-filters.js";

/** The calling thread goes through the keys, so larger build sides give no filter. */
const MOST_KEYS = threshold("joinFilterKeys", 1 << 21, 400);
const MOST_KEY_BYTES = 32 << 20;
/** Up to this many keys are listed too, for statistics and Parquet's Bloom filters. */
const MOST_LISTED = threshold("joinFilterValues", 64, 6);
const LONGEST_LISTED_BYTES = 256;
/** A bitmap is exact and quicker, so it may be larger than a Bloom filter: this size, or eight times its size. */
const SMALL_BITMAP_BITS = threshold("joinBitmapBits", 1 << 20, 32);
const BLOOM_BITS_PER_KEY = 16;
const MOST_BITS = 1 << 24;

const ANY_VALUE: ValueFilter = { keepsNulls: true };

const isParquet = ({ source }: Scan): boolean => source.kind === "file" && source.format === "parquet";

/** The filters that a join's build rows make for the scans on its probe side. */
export async function joinFilters(
  { query, partsMatter }: Execution,
  { spec, probe }: PhysicalJoin,
  blocks: readonly Block[],
): Promise<ColumnFilter[]> {
  const rows = rowsIn(blocks);
  if (partsMatter || spec.probeSingles === "unmatched" || rows > MOST_KEYS) return [];
  if (rows === 0) {
    const none = { position: spec.probeKeys[0] ?? 0, filter: NOTHING };
    return probe.output.length > 0 && reachesScan(probe, none, () => true) && takes("joinFilters")
      ? [none]
      : [];
  }
  const filters: ColumnFilter[] = [];
  for (const [key, { type, nullSafe }] of spec.keys.entries()) {
    const position = spec.probeKeys[key];
    if (!["int", "exact", "bytes"].includes(storageOf(type))) continue;
    // A few keys may rule out folders of any format.
    if (!reachesScan(probe, { position, filter: ANY_VALUE }, (scan) => isParquet(scan) || rows <= 1 << 16))
      continue;
    const keys = blocks.map(columnPicker([spec.buildKeys[key]]));
    if (bytesIn(keys) > MOST_KEY_BYTES || !takes("joinFilters")) continue;
    filters.push({ position, filter: { ...(await keyFilter(query, keys, type)), keepsNulls: nullSafe } });
  }
  return filters;
}

type KeyVector = FixedVector | BytesVector;
type KeySet = Omit<ValueFilter, "keepsNulls">;
type Bounds = Pick<ValueFilter, "least" | "greatest">;

async function keyFilter(query: Query, blocks: readonly Block[], type: DataType): Promise<KeySet> {
  const each = async (visit: (vector: KeyVector) => void): Promise<void> => {
    for (const { columns } of readBlocks(blocks)) {
      visit(columns[0].kind === "dictionary" ? decodeDictionary(columns[0]) : (columns[0] as KeyVector));
      await query.lifetime.pause();
    }
  };
  let bounds: Bounds = {};
  await each(
    (vector) => (bounds = vector.kind === "fixed" ? withNumbers(bounds, vector) : withTexts(bounds, vector)),
  );
  const { least, greatest } = bounds;
  if (least === undefined) return NOTHING;

  const rows = rowsIn(blocks);
  const mostBits = Math.min(MOST_BITS, Math.max(32, query.resources.budget.workingBytes));
  const bloomBits = Math.max(
    32,
    2 ** Math.floor(Math.log2(Math.min(mostBits, 2 * BLOOM_BITS_PER_KEY * rows))),
  );
  const isSafe = Number.isSafeInteger(least) && Number.isSafeInteger(greatest);
  const span = isSafe ? (greatest as number) - (least as number) + 1 : Infinity;
  const isBitmap = span <= Math.min(mostBits, Math.max(SMALL_BITMAP_BITS, 8 * bloomBits));
  const words = Math.ceil((isBitmap ? span : bloomBits) / 32);
  const arena = new Arena(4 * words);
  try {
    const bits = allocateUninitialised(Int32Array, words, arena.memory).fill(0);
    await each((vector) => addKeys(vector, bits, isBitmap ? (least as number) : undefined));
    if (isBitmap && isFull(bits, span) && span > MOST_LISTED) return bounds;
    const keys = { kind: isBitmap ? "bitmap" : "bloom", bits: allocate(Int32Array, words, SHARED) } as const;
    keys.bits.set(bits);
    const isFew = rows <= MOST_LISTED && bytesIn(blocks) <= MOST_LISTED * LONGEST_LISTED_BYTES;
    const listed = isFew
      ? [...readBlocks(blocks)].flatMap(({ columns }) => vectorToValues(type, columns[0]))
      : undefined;
    return { ...bounds, keys, values: listed && [...new Set(listed)].filter((value) => value !== null) };
  } finally {
    arena.reclaim();
  }
}

function withNumbers(known: Bounds, { values, nulls, length }: FixedVector): Bounds {
  const bounds = Float64Array.of(
    (known.least as number) ?? Infinity,
    (known.greatest as number) ?? -Infinity,
  );
  FILTERS_KERNELS.widenBounds(values, values.BYTES_PER_ELEMENT, nulls, length, bounds);
  return bounds[0] > bounds[1] ? known : { least: bounds[0], greatest: bounds[1] };
}

function withTexts(known: Bounds, { offsets, bytes, nulls, length }: BytesVector): Bounds {
  const used = bytes.subarray(offsets[0], offsets[length]);
  const extreme = (best: Bounds["least"], sign: number): Bounds["least"] => {
    const row = FILTERS_KERNELS.extremeText(offsets, used, nulls, length, sign);
    if (row < 0) return best;
    const text = bytes.subarray(offsets[row], offsets[row + 1]);
    return best === undefined || sign * compareBytes(text, best as Uint8Array) > 0
      ? new Uint8Array(text)
      : best;
  };
  return { least: extreme(known.least, -1), greatest: extreme(known.greatest, 1) };
}

/** `first` is the value of a bitmap's first bit. */
function addKeys(vector: KeyVector, bits: Int32Array, first: number | undefined): void {
  const { nulls, length } = vector;
  if (vector.kind === "bytes") {
    const { offsets, bytes } = vector;
    FILTERS_KERNELS.addTexts(
      offsets,
      bytes.subarray(offsets[0], offsets[length]),
      nulls,
      length,
      bits,
      bits.length,
    );
  } else {
    const { values } = vector;
    const isBitmap = first !== undefined;
    FILTERS_KERNELS.addNumbers(
      values,
      values.BYTES_PER_ELEMENT,
      nulls,
      length,
      first ?? 0,
      isBitmap,
      bits,
      bits.length,
    );
  }
}

function isFull(bits: Int32Array, count: number): boolean {
  const last = bits.length - 1;
  return (
    bits[last] === (-1 >>> (32 * bits.length - count)) >> 0 &&
    bits.subarray(0, last).every((word) => word === -1)
  );
}
