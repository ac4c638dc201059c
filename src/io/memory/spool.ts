import { DatasetError, abortedError } from "../../errors/dataset-error.js";
import { host, setBytes } from "../../host/index.js";
import type { SpillFile } from "../../host/spill.js";
import { unreadable } from "../errors.js";
import type { StoredObject } from "../object-store.js";
import type { MemoryDescriptor } from "./memory-store.js";

/** One spool's share of a session's memory and spill folder. */
export interface SpoolRoom {
  /** Counts so many bytes against the budget, if it has room for them. */
  admit(bytes: number): boolean;
  /** Gives back all that was admitted. */
  vacate(): void;
  /** Where the spill file goes. */
  folder(): string;
  /** Notes that the spool is whole, and how large. */
  filled(bytes: number): void;
  /** Has `onRelease` called when the room is given back: at the latest once `owner` is garbage, or the session closed. */
  tieTo(owner: object, onRelease: () => void): void;
  release(): void;
}

/** Bytes that come bit by bit, and only once. */
export interface Supply {
  /** The next bytes, which may be overwritten after the next call; nothing at the end. Fails unless all have come. */
  next(): Promise<Uint8Array | undefined>;
  /** Tells the source that no more is wanted. Never fails. */
  cancel(): void;
  /** Has `fail` called if the source is lost before it is first asked. */
  watch?(fail: (error: unknown) => void): void;
}

/** Segments double up to this size, so that a task is sent few of them and little of the last is unused. */
const SEGMENT_BYTES = 16 << 20;

/** The most that is copied between two turns of the event loop. */
const STEP_BYTES = 4 << 20;

/** Bytes that are kept to be read any number of times: in shared memory while they fit, and then in a spill file. */
export class Spool {
  private segments: ArrayBufferLike[] = [];
  /** What is not yet filled of the segments. */
  private unused: Uint8Array[] = [];
  private capacity = 0;
  private file: SpillFile | undefined;
  private size = 0;
  private supply: Supply | undefined;
  private object: StoredObject | undefined;
  private failure: DatasetError | undefined;
  private readonly waiters = new Set<() => void>();
  private isPulling = false;

  constructor(
    private readonly name: string,
    private readonly room: SpoolRoom,
  ) {}

  /** Bytes at hand are copied at once, since their owner may change them. A supply is left alone until `load`. */
  fill(content: Uint8Array | Supply): void {
    if ("next" in content) {
      this.supply = content;
      return content.watch?.((error) => this.fail(error));
    }
    try {
      for (const _ of this.append(content));
      this.finish();
    } catch (error) {
      this.fail(error);
      throw this.failure;
    }
  }

  /** The bytes as an object of the memory store, if they have all come. */
  get loaded(): StoredObject | undefined {
    return this.object;
  }

  /** Waits for all of the bytes. While nobody waits none are pulled, and none are lost. */
  load(signal: AbortSignal): Promise<StoredObject> {
    return new Promise((resolve, reject) => {
      const settle = (): void => {
        this.waiters.delete(settle);
        signal.removeEventListener("abort", settle);
        if (this.object) resolve(this.object);
        else reject(this.failure ?? abortedError(signal));
      };
      if (!this.supply || signal.aborted) return settle();
      this.waiters.add(settle);
      signal.addEventListener("abort", settle);
      if (!this.isPulling) void this.pull();
    });
  }

  /** Lets go of the bytes, and of their source. */
  release(): void {
    this.failure ??= unreadable(this.name, "its bytes have been released.");
    this.supply?.cancel();
    try {
      this.closeFile();
    } catch {
      // The file is about to be removed.
    }
    [this.segments, this.unused] = [[], []];
    this.supply = this.object = undefined;
    this.wake();
  }

  private async pull(): Promise<void> {
    this.isPulling = true;
    try {
      while (this.supply && this.waiters.size > 0) {
        const bytes = await this.supply.next();
        if (!this.supply) return;
        if (!bytes) return this.finish();
        for (const _ of this.append(bytes)) {
          await host.eventLoop.turnIfDue();
          if (!this.supply) return;
        }
      }
    } catch (error) {
      this.fail(error);
    } finally {
      this.isPulling = false;
    }
  }

  /** Yields after each step, for a caller that can pause. */
  private *append(bytes: Uint8Array): Generator<void> {
    const lacking = bytes.length - (this.capacity - this.size);
    if (!this.file && lacking > 0 && !this.grow(lacking)) yield* this.moveToFile();
    let start = 0;
    do {
      const step = bytes.subarray(start, (start += STEP_BYTES));
      if (this.file) this.spilling(() => this.file!.append(step));
      else this.copy(step);
      this.size += step.length;
      yield;
    } while (start < bytes.length);
  }

  private grow(lacking: number): boolean {
    const length = Math.max(lacking, Math.min(SEGMENT_BYTES, this.size));
    if (!this.room.admit(length)) return false;
    this.segments.push(host.memory.shareable(length));
    this.unused.push(new Uint8Array(this.segments.at(-1)!));
    this.capacity += length;
    return true;
  }

  private copy(bytes: Uint8Array): void {
    for (let done = 0; done < bytes.length;) {
      const [target] = this.unused;
      const count = Math.min(bytes.length - done, target.length);
      setBytes(target, bytes.subarray(done, (done += count)));
      if (count === target.length) this.unused.shift();
      else this.unused[0] = target.subarray(count);
    }
  }

  /** What does not fit leaves memory altogether, which queries and smaller spools put to better use. */
  private *moveToFile(): Generator<void> {
    const file = (this.file = this.spilling(() => host.spill.createFile(this.room.folder())));
    let left = this.size;
    this.unused = [];
    for (const segment of this.segments.splice(0)) {
      const used = new Uint8Array(segment, 0, Math.min(left, segment.byteLength));
      left -= used.length;
      for (let start = 0; start < used.length; start += STEP_BYTES) {
        this.spilling(() => file.append(used.subarray(start, start + STEP_BYTES)));
        yield;
      }
    }
    this.room.vacate();
  }

  private finish(): void {
    const store: MemoryDescriptor = { scheme: "memory", segments: this.segments, file: this.file?.path };
    this.spilling(() => this.closeFile());
    this.object = { store, path: this.name, size: this.size, version: host.threads.uniqueTag() };
    this.supply = undefined;
    this.room.filled(this.size);
    this.wake();
  }

  private fail(error: unknown): void {
    const detail = error instanceof Error ? error.message : String(error);
    this.failure ??=
      error instanceof DatasetError
        ? error
        : unreadable(
            this.name,
            `it failed after ${this.size} bytes (${detail}), so none of it is used. Send it again.`,
            error,
          );
    this.room.release();
  }

  private closeFile(): void {
    const { file } = this;
    this.file = undefined;
    file?.close();
  }

  private spilling<Result>(step: () => Result): Result {
    try {
      return step();
    } catch (cause) {
      throw new DatasetError(
        "SPILL_FAILED",
        `Cannot keep ${this.name}, which does not fit in memory: ${(cause as Error).message}. ` +
          "Set tempDir to a writable folder with free space, or raise memoryLimit.",
        { cause },
      );
    }
  }

  private wake(): void {
    for (const settle of this.waiters) settle();
  }
}
