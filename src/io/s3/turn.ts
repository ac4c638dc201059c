import { setTimeout } from "node:timers/promises";
import { host } from "../../host/index.js";
import { hostTag } from "../../host/node/spill-folder.js";
import { hasEnded } from "../file/turns.js";
import { PENDING_PREFIX } from "../marker-names.js";
import { mapParallel } from "../remote/parallel.js";
import { type Bucket, PARALLEL_REQUESTS } from "./bucket.js";
import { failure, unless } from "./failures.js";
import { etagOf } from "./location.js";
import {
  type Marker,
  type MarkerContent,
  folderOf,
  hiddenBy,
  markersAbove,
  readMarker,
  successOf,
  writeIdOf,
} from "./markers.js";

/* How the writers of one folder take turns, and clear up after those that were killed. */

const HEARTBEAT_MILLISECONDS = 10_000;
/** A marker that has not been written for this long, by the server's clock, is that of a dead process. */
const STALE_MILLISECONDS = 60_000;
const MOST_CHANGES = 5;

const WRITER = { machine: hostTag(), process: process.pid, thread: host.threads.uniqueTag() };
/** The markers that this thread is looking after. */
const held = new Set<string>();

function isAbandoned({ key, writer }: Marker, age: number): boolean {
  if (writer?.thread === WRITER.thread) return !held.has(key);
  return age > STALE_MILLISECONDS || (writer?.machine === WRITER.machine && hasEnded(writer.process));
}

/**
 * Changes a marker that is still pending, and gives it as it then is. The write is conditional, so that of a writer
 * that commits and another that has given it up for dead, only one prevails.
 */
async function changePending(
  bucket: Bucket,
  key: string,
  change: Partial<MarkerContent>,
): Promise<Marker | undefined> {
  for (let tries = 0; tries < MOST_CHANGES; tries++) {
    const marker = await readMarker(bucket, key);
    if (marker?.state !== "pending") return marker;
    const { key: _, version, ...content } = { ...marker, ...change };
    if (await bucket.put({ Key: key, Body: JSON.stringify(content) }, { IfMatch: etagOf(version) }))
      return { ...marker, ...change };
  }
  throw failure(bucket.caller, `the server refuses each change of ${key}. Write again.`);
}

/** Makes the folder for all tools what its marker makes it for us. Anyone may do so, any number of times. */
async function clearUp(bucket: Bucket, marker: Omit<Marker, "version">): Promise<void> {
  const { key, state, obsolete } = marker;
  const folder = folderOf(key);
  if (state !== "committed") {
    const uploads = (await bucket.uploads(folder).catch(unless(403, 404, 501))) ?? [];
    const own = uploads.filter(({ Key }) => Key!.includes(writeIdOf(key)));
    await mapParallel(own, PARALLEL_REQUESTS, ({ Key, UploadId }) =>
      bucket.abortUpload(Key!, UploadId!).catch(unless(403)),
    );
  }
  if (state !== "committed" || obsolete?.length) {
    const hidden = (await bucket.list(folder)).filter(hiddenBy(marker));
    await bucket.removeAll(hidden.map((object) => object.key));
  }
  const success = successOf(marker);
  if (success !== undefined) await bucket.put({ Key: success, Body: new Uint8Array() });
  await bucket.remove(key);
}

/** Ends a write that has not ended itself: it is finished if it has committed, and otherwise undone. */
async function settle(bucket: Bucket, key: string): Promise<void> {
  const marker = await changePending(bucket, key, { state: "undone" });
  if (marker) await clearUp(bucket, marker);
}

/** One writer's marker in a folder, while no other writer has one there or above. */
export class Turn {
  private readonly key: string;
  /** For what must not be cut short by an abort. */
  private readonly steady: Bucket;
  private content: MarkerContent = { state: "pending", writer: WRITER };
  private stage: "claimed" | "changing" | "committing" = "claimed";
  private changes: Promise<unknown> = Promise.resolve();
  private heartbeat: NodeJS.Timeout | undefined;
  private isLost = false;

  constructor(
    private readonly bucket: Bucket,
    private readonly folder: string,
    id: string,
  ) {
    this.key = folder + PENDING_PREFIX + id;
    this.steady = bucket.withSignal(undefined);
  }

  /**
   * Each writer leaves its marker and then looks for others, so of two that come at once at least one steps back.
   * That needs no conditional write, and a dead writer's marker need not be taken over. `end` must follow, in any case.
   */
  async take(): Promise<void> {
    const { bucket, steady, key } = this;
    held.add(key);
    for (let attempt = 1; ; attempt++) {
      await steady.put({ Key: key, Body: JSON.stringify(this.content) });
      if (!(await this.hasRival())) break;
      await steady.remove(key);
      await setTimeout(Math.random() * Math.min(25 * 2 ** attempt, 2000));
      bucket.caller.signal?.throwIfAborted();
    }
    // A beat that fails is made up for by the next, or else the commit finds that the turn is lost.
    this.heartbeat = setInterval(() => void this.change({}).catch(() => {}), HEARTBEAT_MILLISECONDS).unref();
  }

  /** Comes before any change to the folder. */
  async begin(hadSuccess: boolean): Promise<void> {
    this.stage = "changing";
    await this.change({ hadSuccess });
    this.check();
  }

  check(): void {
    this.bucket.caller.signal?.throwIfAborted();
    if (!this.isLost) return;
    throw failure(this.bucket.caller, "this write stalled, and another writer has undone it. Write again.");
  }

  /** Takes readers to the new data. */
  async commit(obsolete: readonly string[]): Promise<void> {
    this.check();
    this.stage = "committing";
    try {
      await this.change({ state: "committed", obsolete });
    } catch (error) {
      // The request may have arrived all the same. Either it has, or from now on it cannot.
      await this.change({ state: "undone" }).catch(() => {
        throw failure(
          this.bucket.caller,
          "the server was lost during the commit, so either all of the write counts, or none. Read the folder to see which.",
        );
      });
      if (this.content.state !== "committed") throw error;
    }
    if (this.content.state !== "committed") this.check();
  }

  /** Leaves the folder as it was or as it was committed. What cannot be cleared up stays hidden, for the next writer. */
  async end(): Promise<void> {
    const { steady, key } = this;
    clearInterval(this.heartbeat);
    await this.changes;
    try {
      if (this.stage === "claimed") await steady.remove(key);
      else if (this.content.state === "committed") await clearUp(steady, { ...this.content, key });
      else if (this.stage === "committing" || !this.isLost) await settle(steady, key);
      else await clearUp(steady, { state: "undone", key });
    } catch (error) {
      if (this.content.state !== "committed") return;
      host.environment.warn(
        `${steady.caller.path} was written, but not cleared up. Until the next write to it, other tools may find ` +
          `replaced files there, and no _SUCCESS. ${(error as Error).message}`,
        "WRITE_NOT_CLEARED_UP",
      );
    } finally {
      held.delete(key);
    }
  }

  /** One at a time, so that a heartbeat does not cross the commit. */
  private change(change: Partial<MarkerContent>): Promise<void> {
    const changed = this.changes.then(async () => {
      const marker = await changePending(this.steady, this.key, change);
      if (marker) this.content = marker;
      this.isLost ||= !marker || marker.state === "undone";
    });
    this.changes = changed.catch(() => {});
    return changed;
  }

  private async hasRival(): Promise<boolean> {
    const { bucket } = this;
    const listed = await markersAbove(bucket, this.folder);
    const now = listed.find(({ key }) => key === this.key)?.modified;
    if (now === undefined)
      throw failure(bucket.caller, "the server does not list what was just written. Check s3:ListBucket.");
    for (const { key, modified } of listed) {
      const marker = key === this.key ? undefined : await readMarker(bucket, key);
      if (!marker) continue;
      if (!isAbandoned(marker, now - modified)) return true;
      await settle(bucket, key);
    }
    return false;
  }
}
