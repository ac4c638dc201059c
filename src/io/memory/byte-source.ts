import type { StoredObject } from "../object-store.js";
import { Spool, type SpoolRoom, type Supply } from "./spool.js";

/**
 * Bytes that a reader was given in place of a path. They are kept for as long as a plan holds this object. Only the
 * name goes to a worker with it, and it is never taken for a path.
 */
export class ByteSource {
  readonly #spool: Spool;
  readonly #room: SpoolRoom;

  constructor(
    readonly name: string,
    content: Uint8Array | Supply,
    room: SpoolRoom,
  ) {
    this.#spool = new Spool(name, room);
    this.#room = room;
    // A closure made here would hold this object, which then would never be garbage.
    room.tieTo(this, this.#spool.release.bind(this.#spool));
    this.#spool.fill(content);
  }

  /** Unknown until all of the bytes have come. */
  get size(): number | undefined {
    return this.#spool.loaded?.size;
  }

  /** Waits for all of the bytes, which then are an object of the memory store. */
  load(signal: AbortSignal): Promise<StoredObject> {
    return this.#spool.load(signal);
  }

  /** For when no Dataset will come of it. */
  release(): void {
    this.#room.release();
  }

  toString(): string {
    return this.name;
  }
}
