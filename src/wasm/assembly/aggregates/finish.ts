import { In, Out, get, set } from "../parameters";
import { MAX_SAFE, numberAt } from "./states";

/* From states to results. A kernel that cannot decide a row lists it in `undecided`, and gives how many it has. */

/** Lists the rows whose magnitude is not below `limit`. */
export function listBeyond(values: In<f64>, limit: f64, count: i32, undecided: Out<i32>): i32 {
  let found = 0;
  for (let index = 0; index < count; index++) {
    set<i32>(undecided, found, index);
    found += <i32>!(abs(get<f64>(values, index)) < limit);
  }
  return found;
}

export function divideTotals(totals: In<f64>, counts: In<f64>, count: i32, means: Out<f64>): void {
  for (let index = 0; index < count; index++)
    set<f64>(means, index, get<f64>(totals, index) / get<f64>(counts, index));
}

/** Each total times `factor`, over its count, rounded half up. The total and the mean must be below their limits. */
export function averageIntegers(
  totals: In<f64>,
  counts: In<f64>,
  factor: i32,
  totalLimit: f64,
  meanLimit: f64,
  count: i32,
  means: Out<f64>,
  undecided: Out<i32>,
): i32 {
  let found = 0;
  for (let index = 0; index < count; index++) {
    const total = get<f64>(totals, index);
    const rows = get<f64>(counts, index);
    let mean = meanLimit;
    if (abs(total) < totalLimit && rows >= 1 && max(abs(total) / rows, rows) * factor < MAX_SAFE) {
      const dividend = <u64>abs(total);
      const divisor = <u64>rows;
      const whole = dividend / divisor;
      const scaled = (dividend - whole * divisor) * factor;
      mean = <f64>(whole * factor + (2 * scaled + divisor) / (2 * divisor));
    }
    const isDecided = mean < meanLimit;
    set<f64>(means, index, isDecided ? copysign(mean, total) + 0 : 0);
    set<i32>(undecided, found, index);
    found += <i32>!isDecided;
  }
  return found;
}

/** Moves the values below the pivot, or those equal to it, to the front, without a branch on the data. */
function partition(values: usize, low: i32, high: i32, pivot: f64, equal: bool): i32 {
  let front = low;
  for (let index = low; index <= high; index++) {
    const value = get<f64>(values, index);
    set<f64>(values, index, get<f64>(values, front));
    set<f64>(values, front, value);
    front += equal ? <i32>(value == pivot) : <i32>(value < pivot);
  }
  return front;
}

/** Past this many rounds, the order must have been made to defeat the pivot. */
const MOST_ROUNDS = 64;

/** Partitions the values so that `rank` holds the one that it would if they were sorted. Gives whether it has. */
function selectRank(values: usize, count: i32, rank: i32): bool {
  let low = 0;
  let high = count - 1;
  for (let rounds = 0; low < high && low <= rank; rounds++) {
    if (rounds == MOST_ROUNDS) return false;
    const one = get<f64>(values, low);
    const other = get<f64>(values, high);
    const pivot = max(min(one, other), min(max(one, other), get<f64>(values, (low + high) >>> 1)));
    const less = partition(values, low, high, pivot, false);
    if (rank < less) high = less - 1;
    else low = less > low ? less : partition(values, low, high, pivot, true);
  }
  return true;
}

/**
 * The percentile of each list, interpolated between its values. `values` starts at the first offset, and `scratch`
 * has room for the longest. Lists that are empty or have a NaN are undecided.
 */
export function interpolateLists(
  offsets: In<i32>,
  values: In<void>,
  size: i32,
  percentage: f64,
  count: i32,
  scratch: Out<f64>,
  results: Out<f64>,
  undecided: Out<i32>,
): i32 {
  let found = 0;
  for (let list = 0; list < count; list++) {
    const start = get<i32>(offsets, list) - load<i32>(offsets);
    const length = get<i32>(offsets, list + 1) - get<i32>(offsets, list);
    let isOdd = <i32>(length == 0);
    for (let index = 0; index < length; index++) {
      const value = numberAt(values, size, start + index);
      set<f64>(scratch, index, value);
      isOdd |= <i32>(value != value);
    }
    const position = <f64>max(length - 1, 0) * percentage;
    const lower = floor(position);
    set<f64>(results, list, 0);
    if (isOdd || !selectRank(scratch, length, <i32>lower)) {
      set<i32>(undecided, found++, list);
      continue;
    }
    const below = get<f64>(scratch, <i32>lower);
    let above = lower == position ? below : Infinity;
    for (let index = <i32>lower + 1; lower != position && index < length; index++) {
      if (get<f64>(scratch, index) < above) above = get<f64>(scratch, index);
    }
    set<f64>(
      results,
      list,
      below == above ? below : (lower + 1 - position) * below + (position - lower) * above,
    );
  }
  return found;
}

/**
 * The variance, or if `isRoot` the standard deviation, with `lost` degrees of freedom. It is null without any left.
 * One that is infinite is undecided.
 */
export function spreadOf(
  counts: In<f64>,
  m2s: In<f64>,
  lost: f64,
  isRoot: bool,
  count: i32,
  results: Out<f64>,
  nulls: Out<u8>,
  undecided: Out<i32>,
): i32 {
  let found = 0;
  for (let index = 0; index < count; index++) {
    const freedom = get<f64>(counts, index) - lost;
    const variance = freedom > 0 ? get<f64>(m2s, index) / freedom : 0;
    set<f64>(results, index, isRoot ? sqrt(variance) : variance);
    set<u8>(nulls, index, <u8>(freedom <= 0));
    set<i32>(undecided, found, index);
    found += <i32>(abs(variance) == Infinity);
  }
  return found;
}

export function longestList(offsets: In<i32>, count: i32): i32 {
  let longest = 0;
  for (let list = 0; list < count; list++)
    longest = max(longest, get<i32>(offsets, list + 1) - get<i32>(offsets, list));
  return longest;
}
