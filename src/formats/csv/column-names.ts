function simplified(name: string): string {
  return name
    .normalize("NFC")
    .toLowerCase()
    .replace(/[\s_.-]/g, "");
}

/**
 * For each wanted name, its position among the `names` of a header, or -1. An exact match wins; otherwise case,
 * spaces and separators do not count, provided that only one name is left to match.
 */
export function matchNames(wanted: readonly string[], names: readonly string[]): number[] {
  const exact = new Map(names.map((name, position) => [name, position]));
  const positions = wanted.map((name) => exact.get(name) ?? -1);
  if (!positions.includes(-1)) return positions;
  const taken = new Set(positions);
  const loose = new Map<string, number>();
  names.forEach((name, position) => {
    if (!taken.has(position)) loose.set(simplified(name), loose.has(simplified(name)) ? -1 : position);
  });
  return positions.map((position, index) => {
    if (position >= 0) return position;
    const key = simplified(wanted[index]);
    const found = loose.get(key) ?? -1;
    loose.delete(key);
    return found;
  });
}

export function unnamedColumn(position: number): string {
  return `_c${position}`;
}

/**
 * Distinct names for the cells of a header. As in Spark, repeated ones are told apart by position, and so is an
 * empty one, unless a schema `wantsEmpty` as a name.
 */
export function columnNames(cells: readonly string[], wantsEmpty = false): string[] {
  const counts = new Map<string, number>();
  for (const cell of cells) counts.set(cell, (counts.get(cell) ?? 0) + 1);
  return cells.map((cell, position) => {
    if ((cell !== "" || wantsEmpty) && counts.get(cell) === 1) return cell;
    let name = cell === "" ? unnamedColumn(position) : `${cell}${position}`;
    while (counts.has(name)) name += "_";
    counts.set(name, 1);
    return name;
  });
}
