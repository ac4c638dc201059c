import { CHUNK_ARENA, TASK_ARENA } from "../../../columnar/arena.js";
import type { BytesVector, Dictionary } from "../../../columnar/vector.js";
import { threshold } from "../../../verify/mode.js";
import { KEYS_KERNELS } from "../../../wasm/binaries/keys.js";
import { countUp } from "../operator.js";
import { perDictionary } from "./per-dictionary.js";

/** Writes a number, -1 or more, for each code. It lasts no longer than its task. */
interface CodeMemo {
  (dictionary: Dictionary, codes: Int32Array, out: Int32Array): Int32Array;
  release(): void;
}

/** With this many rows for each entry, computing all entries costs less than finding those that are used. */
const ROWS_PER_ENTRY = threshold("rowsPerEntry", 16, 2);

/** Computes the number of each entry of a dictionary once, at the latest when a row first has it. */
export function codeMemo(compute: (entries: BytesVector, codes: Int32Array) => Int32Array): CodeMemo {
  const memoOf = perDictionary(
    ({ entries }) => TASK_ARENA.zeroed(Int32Array, entries.length),
    (memo) => TASK_ARENA.giveBack(memo),
  );
  const learn = (memo: Int32Array, entries: BytesVector, codes: Int32Array): void =>
    KEYS_KERNELS.rememberCodes(memo, codes, compute(entries, codes), codes.length);
  const recall = (dictionary: Dictionary, codes: Int32Array, out: Int32Array): Int32Array => {
    const memo = memoOf(dictionary);
    const count = codes.length;
    if (memo[0] === 0 && memo.length * ROWS_PER_ENTRY <= count)
      learn(memo, dictionary.entries, countUp(memo.length, CHUNK_ARENA.memory));
    if (KEYS_KERNELS.recallCodes(memo, codes, count, out) !== 0) return out;
    const unseen = CHUNK_ARENA.take(Int32Array, count);
    learn(memo, dictionary.entries, unseen.subarray(0, KEYS_KERNELS.claimCodes(memo, codes, count, unseen)));
    KEYS_KERNELS.recallCodes(memo, codes, count, out);
    return out;
  };
  return Object.assign(recall, { release: memoOf.clear });
}
