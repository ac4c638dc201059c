interface Named {
  readonly name: string;
}

/** Up to this many look-ups scan the list, which is cheaper than indexing it. */
const MOST_SCANS = 8;

export function sameName(left: string, right: string): boolean {
  return left === right || (left.length === right.length && left.toLowerCase() === right.toLowerCase());
}

/** Of things that have a name in some case, those that have it exactly, or else all. */
export function preferExact<Item extends Named>(matches: readonly Item[], name: string): readonly Item[] {
  if (matches.length < 2) return matches;
  const exact = matches.filter((item) => item.name === name);
  return exact.length > 0 ? exact : matches;
}

/** Finds things by name, in a time that does not grow with their number when it is asked often. */
export class NameIndex<Item extends Named> {
  private readonly items: readonly Item[];
  private scans = 0;
  private byName: Map<string, Item[]> | undefined;

  constructor(items: readonly Item[]) {
    this.items = items;
  }

  /** Everything with the name, in any case. */
  all(name: string): readonly Item[] {
    if (this.scans++ < MOST_SCANS) return this.items.filter((item) => sameName(item.name, name));
    this.byName ??= this.index();
    return this.byName.get(name.toLowerCase()) ?? [];
  }

  /** The exact matches, or if there is none, those that differ in case. */
  best(name: string): readonly Item[] {
    return preferExact(this.all(name), name);
  }

  private index(): Map<string, Item[]> {
    const byName = new Map<string, Item[]>();
    for (const item of this.items) {
      const key = item.name.toLowerCase();
      const others = byName.get(key);
      if (others) others.push(item);
      else byName.set(key, [item]);
    }
    return byName;
  }
}
