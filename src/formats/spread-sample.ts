/** The first and the last of some items, and others at even steps between them. */
export function spreadSample<Item>(items: readonly Item[], most: number): readonly Item[] {
  if (items.length <= most) return items;
  return Array.from(
    { length: most },
    (_, step) => items[Math.round((step * (items.length - 1)) / (most - 1))],
  );
}
