import { indexLoop } from "../../../codegen/index-loop.js";
import { copyEight, viewOf } from "../../../columnar/byte-ranges.js";
import { EndedEarly } from "../byte-cursor.js";

/** Values of up to this many bytes move whole, running past their ends into the gap that the lengths have left. */
const SHORT_BYTES = 32;
const EIGHTS = Array.from({ length: SHORT_BYTES / 8 }, (_, eight) => eight);

/** After this many values, the gap is wide enough for that. */
const FIRST_SHORT = SHORT_BYTES / 4;

/** Stops at the first value that is longer, has a NaN, or is too near the end, and gives its position. */
const squeezeShort = indexLoop<[start: number, view: DataView, offsets: Int32Array], number>(
  "start, view, offsets",
  `const from = (to + (index << 2) + 4) | 0;
  if (from > last) break;
  const size = view.getInt32((from - 4) | 0, true);
  ${EIGHTS.map((at) => `const eight${at} = view.getFloat64((from + ${8 * at}) | 0, true);`).join("\n")}
  if (size >>> 0 > ${SHORT_BYTES} || ${EIGHTS.map((at) => `eight${at} !== eight${at}`).join(" || ")}) break;
  ${EIGHTS.map((at) => `view.setFloat64((to + ${8 * at}) | 0, eight${at}, true);`).join("\n")}
  offsets[index + 1] = to = (to + size) | 0;`,
  {
    before: `index = start | 0; const last = (view.byteLength - ${SHORT_BYTES}) | 0; let to = offsets[index];`,
    after: "return index;",
  },
);

/** Moves values up to `end`, whatever their size. */
function squeezeAny(
  end: number,
  start: number,
  bytes: Uint8Array,
  view: DataView,
  offsets: Int32Array,
): void {
  for (let index = start; index < end; index++) {
    const to = offsets[index];
    const from = to + 4 * index + 4;
    if (from > bytes.length) throw new EndedEarly();
    const size = view.getInt32(from - 4, true);
    if (size < 0 || size > bytes.length - from) throw new EndedEarly();
    if (size > LONG_BYTES || index < FIRST_SHORT || size + 16 > bytes.length - from)
      bytes.copyWithin(to, from, from + size);
    else
      for (let done = 0; done < size; done += 16) {
        copyEight(view, from + done, view, to + done);
        copyEight(view, from + done + 8, view, to + done + 8);
      }
    offsets[index + 1] = to + size;
  }
}

/** From this size on, a native move repays its call. */
const LONG_BYTES = 192;

/** Where one value is not short, those after it are taken not to be either. */
const RUN_VALUES = 64;

/** Removes the length that stands before each of `count` values, where they lie, and writes their offsets. */
export function squeeze(bytes: Uint8Array, offsets: Int32Array, count: number): void {
  const view = viewOf(bytes);
  for (let index = 0; index < count;) {
    const end = Math.min(count, index + RUN_VALUES);
    squeezeAny(end, index, bytes, view, offsets);
    index = squeezeShort(count, end, view, offsets);
  }
}
