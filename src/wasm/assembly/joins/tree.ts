import { InOut, get, set } from "../parameters";

/*
 * A tree of maxima over order keys. Node 1 is the root, node `n` has the children `2n` and `2n + 1`, and the key of
 * place `p` is at `leaves + p`, where `leaves` is a power of two.
 */

function greaterChild(tree: usize, node: i32): i64 {
  return max(get<i64>(tree, 2 * node), get<i64>(tree, 2 * node + 1));
}

/** Makes the nodes above the leaves. */
export function fillTree(tree: InOut<f64>, leaves: i32): void {
  for (let node = leaves - 1; node > 0; node--) set<i64>(tree, node, greaterChild(tree, node));
}

/** The first place from `low` on whose key is at least `least`. It is `high` or more if there is none before that. */
export function nextPlace(tree: usize, leaves: i32, low: i32, high: i32, least: i64): i32 {
  if (leaves == 0 || low >= high) return low;
  let node = leaves + low;
  for (let level = 0; get<i64>(tree, node) < least;) {
    const climbed = ctz(++node);
    node >>= climbed;
    level += climbed;
    if ((node << level) - leaves >= high) return high;
  }
  while (node < leaves) node = 2 * node + <i32>(get<i64>(tree, 2 * node) < least);
  return node - leaves;
}

/** Gives a place a key that is less than any other. */
export function removePlace(tree: usize, leaves: i32, place: i32): void {
  let node = leaves + place;
  set<i64>(tree, node, i64.MIN_VALUE);
  for (node >>= 1; node > 0; node >>= 1) {
    const greater = greaterChild(tree, node);
    if (greater == get<i64>(tree, node)) return;
    set<i64>(tree, node, greater);
  }
}
