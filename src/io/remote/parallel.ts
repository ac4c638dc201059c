/** Lets only so many pieces of work run at once. The others wait in the order in which they came. */
export class Slots {
  private readonly waiting = new Set<() => void>();

  constructor(private free: number) {}

  async run<Result>(work: () => Promise<Result>): Promise<Result> {
    if (this.free > 0) this.free--;
    else await new Promise<void>((resolve) => this.waiting.add(resolve));
    try {
      return await work();
    } finally {
      const [next] = this.waiting;
      if (this.waiting.delete(next)) next();
      else this.free++;
    }
  }
}

/**
 * The results of `work` on each item, in order, with at most `width` under way. The first failure stops the others
 * through their signal, and is thrown once they have ended.
 */
export async function mapParallel<Item, Result>(
  items: readonly Item[],
  width: number,
  work: (item: Item, signal: AbortSignal) => Promise<Result>,
  signal?: AbortSignal,
): Promise<Result[]> {
  signal?.throwIfAborted();
  const results: Result[] = [];
  // A signal for each lane, since a client may listen to it, and Node warns of many listeners on one.
  const lanes = Array.from({ length: Math.min(width, items.length) }, () => new AbortController());
  const fail = (reason: unknown): void => lanes.forEach((lane) => lane.abort(reason));
  const abort = (): void => fail(signal?.reason);
  let next = 0;
  const run = async (lane: AbortSignal): Promise<void> => {
    for (let at; !lane.aborted && (at = next++) < items.length;) results[at] = await work(items[at], lane);
  };
  const forget = onAbort(signal, abort);
  await Promise.all(lanes.map((lane) => run(lane.signal).catch(fail)));
  forget();
  lanes[0]?.signal.throwIfAborted();
  return results;
}

const listeners = new WeakMap<AbortSignal, Set<() => void>>();

/** Gives the function that stops listening. All share one listener, because Node warns of more than ten. */
export function onAbort(signal: AbortSignal | undefined, action: () => void): () => void {
  if (!signal) return () => {};
  const actions = listeners.get(signal) ?? new Set();
  if (!listeners.has(signal)) signal.addEventListener("abort", () => actions.forEach((each) => each()));
  listeners.set(signal, actions.add(action));
  return () => void actions.delete(action);
}
