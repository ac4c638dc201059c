import { In, InOut, Optional, get } from "../parameters";
import { stateAt } from "./states";

/*
 * Running central moments (Welford's update, and Pébay's formulas for combining two sets). Each row is a set with a
 * count, means and moments. Without `counts`, it is one value: a set with a count of 1 and moments of 0.
 */

function orZero(values: usize, index: i32): f64 {
  return values ? get<f64>(values, index) : 0;
}

function addVariance(state: usize, count: f64, mean: f64, m2: f64): void {
  const before = load<f64>(state);
  const total = before + count;
  const delta = mean - load<f64>(state, 8);
  const share = delta / total;
  store<f64>(state, total);
  store<f64>(state, before == 0 ? mean : load<f64>(state, 8) + share * count, 8);
  store<f64>(
    state,
    load<f64>(state, 16) + (m2 + (count == 1 ? delta * (delta - share) : delta * share * before * count)),
    16,
  );
}

/** A state is a count, a mean and the second moment. */
export function addVariances(
  counts: Optional<f64>,
  means: In<f64>,
  m2s: Optional<f64>,
  ids: In<i32>,
  rows: i32,
  states: InOut<f64>,
): void {
  for (let index = 0; index < rows; index++) {
    const state = stateAt(states, ids, index, 24);
    if (!counts) addVariance(state, 1, get<f64>(means, index), 0);
    else if (get<f64>(counts, index) != 0)
      addVariance(state, get<f64>(counts, index), get<f64>(means, index), get<f64>(m2s, index));
  }
}

/** A state also has the third and fourth moments. */
export function addMoments(
  counts: Optional<f64>,
  means: In<f64>,
  m2s: Optional<f64>,
  m3s: Optional<f64>,
  m4s: Optional<f64>,
  ids: In<i32>,
  rows: i32,
  states: InOut<f64>,
): void {
  for (let index = 0; index < rows; index++) {
    const count = counts ? get<f64>(counts, index) : 1;
    if (count == 0) continue;
    const state = stateAt(states, ids, index, 40);
    const mean = get<f64>(means, index);
    const m2 = orZero(m2s, index);
    const m3 = orZero(m3s, index);
    const before = load<f64>(state);
    const oldM2 = load<f64>(state, 16);
    const oldM3 = load<f64>(state, 24);
    const delta = mean - load<f64>(state, 8);
    const share = delta / (before + count);
    const pairs = before * count;
    const fourth =
      orZero(m4s, index) +
      delta * (share * share * share) * pairs * (before * before - pairs + count * count) +
      6 * share * share * (before * before * m2 + count * count * oldM2) +
      4 * share * (before * m3 - count * oldM3);
    const third =
      m3 + delta * share * share * pairs * (before - count) + 3 * share * (before * m2 - count * oldM2);
    store<f64>(state, load<f64>(state, 32) + fourth, 32);
    store<f64>(state, oldM3 + third, 24);
    addVariance(state, count, mean, m2);
  }
}

/** A state is a count, two means, the co-moment and two second moments. */
export function addCovariances(
  counts: Optional<f64>,
  meansX: In<f64>,
  meansY: In<f64>,
  coMoments: Optional<f64>,
  m2sX: Optional<f64>,
  m2sY: Optional<f64>,
  ids: In<i32>,
  rows: i32,
  states: InOut<f64>,
): void {
  for (let index = 0; index < rows; index++) {
    const count = counts ? get<f64>(counts, index) : 1;
    if (count == 0) continue;
    const state = stateAt(states, ids, index, 48);
    const before = load<f64>(state);
    const deltaX = get<f64>(meansX, index) - load<f64>(state, 8);
    const deltaY = get<f64>(meansY, index) - load<f64>(state, 16);
    const share = count / (before + count);
    const weight = before * share;
    store<f64>(state, before + count);
    store<f64>(state, load<f64>(state, 8) + deltaX * share, 8);
    store<f64>(state, load<f64>(state, 16) + deltaY * share, 16);
    store<f64>(state, load<f64>(state, 24) + (orZero(coMoments, index) + deltaX * deltaY * weight), 24);
    store<f64>(state, load<f64>(state, 32) + (orZero(m2sX, index) + deltaX * deltaX * weight), 32);
    store<f64>(state, load<f64>(state, 40) + (orZero(m2sY, index) + deltaY * deltaY * weight), 40);
  }
}
