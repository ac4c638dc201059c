/** Longer names are compared by their beginnings, which keeps the cost of a mistake small. */
const LONGEST_COMPARED = 64;

function comparable(name: string): string {
  return name
    .slice(0, LONGEST_COMPARED)
    .toLowerCase()
    .replaceAll(/[\s_-]/g, "");
}

/** The number of insertions, deletions, substitutions and swaps of neighbours between two texts. */
function editDistance(left: string, right: string): number {
  let older: number[] = [];
  let previous = Array.from({ length: right.length + 1 }, (_, index) => index);
  for (let row = 1; row <= left.length; row++) {
    const current = [row];
    for (let column = 1; column <= right.length; column++) {
      const substitution = previous[column - 1] + (left[row - 1] === right[column - 1] ? 0 : 1);
      const swapped = left[row - 1] === right[column - 2] && left[row - 2] === right[column - 1];
      const swap = row > 1 && column > 1 && swapped ? older[column - 2] + 1 : Infinity;
      current.push(Math.min(previous[column] + 1, current[column - 1] + 1, substitution, swap));
    }
    older = previous;
    previous = current;
  }
  return previous[right.length];
}

/** The candidate that `name` is most likely a slip for, if any is close. Case and separators do not count. */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  const wanted = comparable(name);
  let nearest: string | undefined;
  let bound = Math.min(Math.max(2, Math.floor(wanted.length / 3) + 1), Math.max(wanted.length, 1));
  for (const candidate of candidates) {
    const offered = comparable(candidate);
    if (Math.abs(offered.length - wanted.length) >= bound) continue;
    const distance = editDistance(wanted, offered);
    if (distance < bound) [nearest, bound] = [candidate, distance];
  }
  return nearest;
}
