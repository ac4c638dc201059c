import type { StoredObject } from "../object-store.js";
import { Spool, type SpoolRoom } from "./spool.js";

/** Keeps the chunks of a download for as long as `owner` lives, or until the room is released. Fails as they do. */
export async function spoolDownload(
  name: string,
  chunks: AsyncIterable<Uint8Array>,
  room: SpoolRoom,
  owner: object,
  signal: AbortSignal,
): Promise<StoredObject> {
  const [spool, iterator] = [new Spool(name, room), chunks[Symbol.asyncIterator]()];
  let failure: unknown;
  room.tieTo(owner, spool.release.bind(spool));
  spool.fill({
    next: () =>
      iterator.next().then(
        ({ value }) => value as Uint8Array | undefined,
        (error: unknown) => Promise.reject((failure = error)),
      ),
    cancel: () => void iterator.return?.().catch(() => {}),
  });
  return spool.load(signal).catch((error: unknown) => Promise.reject(failure ?? error));
}
