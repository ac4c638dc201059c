import { type Extent, type InputFile, bytesIn, isRemote, prefetch } from "./input.js";

/* Keeps requests to a remote store under way while what has come is decoded. Other stores are left alone. */

/** The most that one reader has fetched and not yet used. */
const MOST_BYTES = 64 << 20;
/** A query may want only the first rows, so reading ahead starts with this and grows with what has been used. */
const FIRST_BYTES = { items: 8 << 20, runway: 2 << 20 };
/** What a request counts for at least, so that only so many are made at once. */
const REQUEST_BYTES = 64 << 10;

export function aheadBytes(largestBytes: number = Infinity): number {
  return Math.min(MOST_BYTES, largestBytes / 4);
}

export interface Wanted {
  readonly file: InputFile;
  readonly extents: readonly Extent[];
}

/**
 * The items, each with the bytes that it wants on their way, as are those of the next ones. They are kept until the
 * next item is asked for. An item that wants more than half of `mostBytes` is left to fetch them by itself.
 */
export async function* readAhead<Item>(
  items: readonly Item[],
  wantedBy: (item: Item) => readonly Wanted[],
  mostBytes: number = MOST_BYTES,
): AsyncGenerator<Item> {
  const started: { bytes: number; releases: (() => void)[] }[] = [];
  let [held, used] = [0, 0];
  try {
    for (const [index, item] of items.entries()) {
      while (index + started.length < items.length) {
        const wanted = wantedBy(items[index + started.length]).filter(({ file }) => isRemote(file));
        const bytes = wanted.reduce((sum, { extents }) => sum + Math.max(REQUEST_BYTES, bytesIn(extents)), 0);
        const room = started.length === 1 ? mostBytes : Math.min(mostBytes, FIRST_BYTES.items + 4 * used);
        if (started.length > 0 && (held + bytes > room || bytes === 0)) break;
        const releases =
          bytes > mostBytes / 2 ? [] : wanted.map(({ file, extents }) => prefetch(file, extents));
        started.push({ bytes, releases });
        held += bytes;
      }
      yield item;
      const { bytes, releases } = started.shift()!;
      for (const release of releases) release();
      [held, used] = [held - bytes, used + bytes];
    }
  } finally {
    for (const { releases } of started) for (const release of releases) release();
  }
}

/** Fetches ahead of a reader that goes through a long extent from its start to its end. */
export class Runway {
  private readonly blocks: { end: number; release: () => void }[] = [];
  private next: number;

  constructor(
    private readonly file: InputFile,
    private readonly extent: Extent,
    private readonly mostBytes: number,
  ) {
    this.next = isRemote(file) ? extent[0] : Infinity;
  }

  /** Says that nothing before `position` is needed any more. */
  advance(position: number): void {
    const { file, blocks, mostBytes } = this;
    const [start, end] = [this.extent[0], Math.min(this.extent[1], file.size)];
    while (blocks.length > 0 && blocks[0].end <= position) blocks.shift()!.release();
    const reach = Math.min(mostBytes, FIRST_BYTES.runway + 4 * Math.max(0, position - start));
    const blockBytes = Math.ceil(Math.max(reach / 4, Math.min(reach, REQUEST_BYTES)));
    for (this.next = Math.max(this.next, position); this.next < Math.min(end, position + reach);) {
      const block = [this.next, (this.next = Math.min(end, this.next + blockBytes))] as const;
      blocks.push({ end: this.next, release: prefetch(file, [block]) });
    }
  }

  close(): void {
    for (const { release } of this.blocks.splice(0)) release();
  }
}
