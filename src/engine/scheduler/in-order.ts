function ignore(): void {}

/**
 * Starts work on items as they come, at most `window()` ahead of the consumer, and gives the results in order.
 * A failure is met at its place in the order, so the same error surfaces however the work was timed.
 */
export async function* inOrder<Item, Result>(
  items: AsyncIterator<Item>,
  start: (item: Item) => Promise<Result>,
  window: () => number,
): AsyncGenerator<Result> {
  const running: Promise<Result>[] = [];
  let next: Promise<IteratorResult<Item>> | undefined;
  let exhausted = false;
  const add = (work: Promise<Result>): void => {
    work.catch(ignore);
    running.push(work);
  };
  try {
    while (!exhausted || running.length > 0) {
      if (!exhausted && running.length < window()) {
        next ??= items.next();
        // A slow source must not hold back a result that is ready.
        const waits = [next, ...running.slice(0, 1)].map((promise, index) =>
          promise.then(
            () => index,
            () => index,
          ),
        );
        if ((await Promise.race(waits)) === 0) {
          const item = await next.catch((error: unknown) => add(Promise.reject(error)));
          next = undefined;
          if (!item || item.done) exhausted = true;
          else add(start(item.value));
          continue;
        }
      }
      yield await running.shift()!;
    }
  } finally {
    const closing = exhausted ? undefined : items.return?.().catch(ignore);
    if (next === undefined) await closing;
  }
}
