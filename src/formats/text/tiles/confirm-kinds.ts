import { MAX_PRECISION } from "../../../schema/data-type.js";
import {
  BIGINT_KINDS,
  DATE_KINDS,
  DECIMAL_KINDS,
  DOUBLE_KINDS,
  FALSE_KINDS,
  INT_KINDS,
  type Kinds,
  LONG_KINDS,
  TIMESTAMP_KINDS,
  TRUE_KINDS,
} from "../text-kinds.js";
import { PRESENT, type Tile } from "./tile.js";

const INT_DIGITS = 9;
const SAFE_DIGITS = 15;
const LONG_DIGITS = 19;

/** The kinds that every cell has which a kernel converts. Kernels that take more come first. */
const GUARANTEES: readonly (readonly [Kinds, (tile: Tile, point: number) => unknown])[] = [
  [DOUBLE_KINDS, ({ kernels, rows }, point) => kernels.readDoubles(rows, point, true, false)],
  [DECIMAL_KINDS, ({ kernels, rows }) => kernels.readExact(rows, -1, true, MAX_PRECISION, 0, false)],
  [BIGINT_KINDS, ({ kernels, rows }) => kernels.readExact(rows, -1, true, LONG_DIGITS, 0, true)],
  [LONG_KINDS, ({ kernels, rows }) => kernels.readExact(rows, -1, true, SAFE_DIGITS, 0, true)],
  [INT_KINDS, ({ kernels, rows }) => kernels.readInts(rows, -1, true, 2 ** 31 - 1)],
  [TIMESTAMP_KINDS, ({ kernels, rows }) => kernels.readTimestamps(rows, true, true)],
  [DATE_KINDS, ({ kernels, rows }) => kernels.readDates(rows)],
];

/**
 * Inference reads the selected cells as the type that the column has so far, and need look only at those that are
 * missed. Gives the kinds of the column with the others.
 */
export function confirmKinds(tile: Tile, kinds: Kinds, point: number): Kinds {
  const covers = (guaranteed: Kinds): boolean => (kinds & ~guaranteed) === 0;
  if (covers(INT_KINDS)) {
    const longest = covers(LONG_KINDS) ? SAFE_DIGITS : INT_DIGITS;
    if (tile.kernels.allShort(tile.rows, covers(DOUBLE_KINDS) ? point : -1, longest) === 1) return kinds;
  }
  const confirm = GUARANTEES.find(([guaranteed]) => covers(guaranteed))?.[1];
  if (confirm) confirm(tile, point);
  else if (covers(TRUE_KINDS | FALSE_KINDS)) return withBooleans(tile, kinds);
  else tile.kernels.missAll(tile.rows);
  return kinds;
}

function withBooleans({ kernels, rows, states, memory, layout }: Tile, kinds: Kinds): Kinds {
  kernels.readBooleans(rows);
  for (let row = 0; row < rows && (kinds & ~(TRUE_KINDS & FALSE_KINDS)) !== 0; row++) {
    if (states[row] === PRESENT)
      kinds &= memory.getUint8(layout.VALUES + row) === 1 ? TRUE_KINDS : FALSE_KINDS;
  }
  return kinds;
}
