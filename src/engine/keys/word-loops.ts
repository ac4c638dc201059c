import { compile } from "../../codegen/compile.js";

/** The storage of a table from keys of `width` words to their numbers. Plain data. */
export interface WordSlots {
  readonly width: number;
  /**
   * Direct: one word for each possible key within `lows` and `spans`, holding its number plus one.
   * Hashed, when `spans` is null: open addressing, each slot the number plus one and then the key.
   */
  readonly slots: Int32Array;
  readonly lows: readonly number[];
  readonly spans: readonly number[] | null;
  size: number;
}

/**
 * Writes into `ids` the number of the key of each row from `from` on. A finder writes -1 for an absent key.
 * An inserter adds it and notes its row in `fresh`, at its number less `base`; it gives the row at which it
 * stopped, because the key is out of range or the table is too full, or the number of rows.
 */
export type WordLoop = (
  table: WordSlots,
  lanes: readonly Int32Array[],
  from: number,
  ids: Int32Array,
  fresh: Int32Array,
  base: number,
) => number;

const loops = new Map<string, WordLoop>();

export function wordLoop({ width, spans }: WordSlots, inserts: boolean): WordLoop {
  const key = `${width} ${spans === null} ${inserts}`;
  let loop = loops.get(key);
  if (loop === undefined) {
    const each = (write: (lane: number) => string, separator: string = "\n"): string =>
      Array.from({ length: width }, (_, lane) => write(lane)).join(separator);
    const [before, body] = spans === null ? hashedSource(width, each, inserts) : directSource(each, inserts);
    const source = `
      const slots = table.slots, count = ids.length;
      let size = table.size | 0, index = from | 0;
      ${each((lane) => `const lane${lane} = lanes[${lane}];`)}
      ${before}
      for (; index < count; index++) { ${body} }
      table.size = size;
      return index;`;
    loops.set(key, (loop = compile<WordLoop>("table, lanes, from, ids, fresh, base", source)));
  }
  return loop;
}

type Each = (write: (lane: number) => string, separator?: string) => string;

const ADD = "fresh[size - base] = index; slots[slot] = id = ++size;";

function directSource(each: Each, inserts: boolean): [string, string] {
  const before = each(
    (lane) => `const low${lane} = table.lows[${lane}] | 0, span${lane} = table.spans[${lane}] | 0;`,
  );
  const outside = each((lane) => `offset${lane} >>> 0 >= span${lane} >>> 0`, " || ") || "false";
  const body = `
    ${each((lane) => `const offset${lane} = (lane${lane}[index] - low${lane}) | 0;`)}
    if (${outside}) { ${inserts ? "break;" : "ids[index] = -1; continue;"} }
    let slot = 0;
    ${each((lane) => `slot = (Math.imul(slot, span${lane}) + offset${lane}) | 0;`)}
    let id = slots[slot];
    ${inserts ? `if (id === 0) { ${ADD} }` : ""}
    ids[index] = id - 1;`;
  return [before, body];
}

/** Hashes all rows first: with the slots known ahead, the processor overlaps their cache misses. */
function hashedSource(width: number, each: Each, inserts: boolean): [string, string] {
  const before = `
    const mask = (slots.length / ${width + 1} - 1) | 0, shift = Math.clz32(mask), full = mask >> 1;
    for (let ahead = index; ahead < count; ahead++) {
      let hash = 0;
      ${each((lane) => `hash = Math.imul(hash ^ lane${lane}[ahead], 0x9e3779b1); hash ^= hash >>> 15;`)}
      ids[ahead] = Math.imul(hash, 0x85ebca6b) >>> shift;
    }`;
  const store = each((lane) => `slots[slot + ${lane + 1}] = word${lane};`);
  const body = `
    ${each((lane) => `const word${lane} = lane${lane}[index];`)}
    let place = ids[index], slot, id;
    while ((id = slots[(slot = Math.imul(place, ${width + 1}))]) !== 0 &&
      (${each((lane) => `slots[slot + ${lane + 1}] !== word${lane}`, " || ")})) place = (place + 1) & mask;
    ${inserts ? `if (id === 0) { if (size >= full) break; ${ADD} ${store} }` : ""}
    ids[index] = id - 1;`;
  return [before, body];
}
