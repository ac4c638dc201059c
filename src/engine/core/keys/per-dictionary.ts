import type { Dictionary } from "../../../columnar/vector.js";
import { threshold } from "../../../verify/mode.js";

/** Past this many entries in all, the oldest results are forgotten. */
const REMEMBERED_ENTRIES = threshold("rememberedEntries", 1 << 21, 2048);

/** What a result costs besides its entries. */
const OVERHEAD_ENTRIES = 1 << 10;

interface PerDictionary {
  (dictionary: Dictionary): Int32Array;
  /** Forgets all. */
  readonly clear: () => void;
}

/** Remembers one array for each dictionary. It goes by id, because each task gets its own copy of the object. */
export function perDictionary(
  compute: (dictionary: Dictionary) => Int32Array,
  forget?: (result: Int32Array) => void,
): PerDictionary {
  const results = new Map<string, Int32Array>();
  let entries = 0;
  const trim = (most: number): void => {
    for (const [id, old] of results) {
      if (entries <= most) break;
      results.delete(id);
      forget?.(old);
      entries -= old.length + OVERHEAD_ENTRIES;
    }
  };
  const resultOf = (dictionary: Dictionary): Int32Array => {
    let result = results.get(dictionary.id);
    if (result !== undefined) return result;
    trim(REMEMBERED_ENTRIES);
    result = compute(dictionary);
    results.set(dictionary.id, result);
    entries += result.length + OVERHEAD_ENTRIES;
    return result;
  };
  return Object.assign(resultOf, { clear: () => trim(0) });
}
