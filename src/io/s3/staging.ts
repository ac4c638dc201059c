import { DatasetError } from "../../errors/dataset-error.js";
import { host, toHex } from "../../host/index.js";
import { SUCCESS } from "../marker-names.js";
import type { Entry, Publisher, StageOptions, StagedWrite } from "../object-store.js";
import { mapParallel } from "../remote/parallel.js";
import { type Bucket, type Condition, PARALLEL_REQUESTS, type S3Object } from "./bucket.js";
import { type Location, etagOf, locationOf, prefixOf, prefixesAbove } from "./location.js";
import { identityOf } from "./markers.js";
import { readRanges } from "./read-ranges.js";
import type { S3Descriptor } from "./signed-reads.js";
import { Turn } from "./turn.js";
import { type Upload, Uploads } from "./uploads.js";
import { entryAt, visibleObjects } from "./visible-objects.js";

const COPIED_BYTES = 16 << 20;

export async function stage(
  bucket: Bucket,
  store: S3Descriptor,
  options: StageOptions,
): Promise<StagedWrite> {
  const given = bucket.caller.path;
  const location = locationOf(given);
  const key = location.key.replace(/\/$/, "");
  if (location.key !== "" && key.split("/").some((name) => /^\.{0,2}$/.test(name))) {
    throw new DatasetError(
      "INVALID_OPTIONS",
      `Cannot write ${given}: servers differ on what //, . and .. mean in a key. Write the path without them.`,
    );
  }
  if (key === "" && options.overwrite) {
    throw new DatasetError(
      "UNSUPPORTED_OVERWRITE",
      `Overwriting ${given} would empty the whole bucket. Write to a folder inside it.`,
    );
  }
  return new S3Staging(bucket, store, { ...location, key }, await entryAt(bucket, key), options);
}

/** Stages in unfinished uploads to the final keys. One object is published in one step, and a folder under a marker. */
class S3Staging implements StagedWrite, Publisher {
  readonly id = toHex(host.crypto.randomBytes(8));
  readonly destination: string;
  /** The old and the new would have to stand side by side for a moment, which many servers cannot hold. */
  readonly keepsKind = true;
  private readonly uploads: Uploads;
  private readonly files = new Map<string, Upload>();
  private readonly prefix: string;
  private readonly turn: Turn;
  private kind: "file" | "folder" = "file";

  constructor(
    private readonly bucket: Bucket,
    private readonly store: S3Descriptor,
    private readonly location: Location,
    readonly existing: Entry | undefined,
    private readonly options: StageOptions,
  ) {
    this.destination = location.root + location.key;
    this.prefix = prefixOf(location.key);
    this.uploads = new Uploads(bucket, this.id, options.tempDir);
    this.turn = new Turn(bucket, this.prefix, this.id);
  }

  async create(kind: "file" | "folder"): Promise<void> {
    this.kind = kind;
    if (kind === "file") this.files.set("", this.uploads.begin(this.location.key));
    else if (this.existing?.kind === "file") {
      throw new DatasetError(
        "UNSUPPORTED_OVERWRITE",
        `Cannot write ${this.destination}: it is one object, and S3 cannot put a folder in its place in one step. ` +
          "Delete it first, or write to another path.",
      );
    }
  }

  async copyExisting(): Promise<void> {
    const { store, destination: path } = this;
    const { size, version } = this.existing!;
    for (let start = 0; start < size; start += COPIED_BYTES) {
      const target = new Uint8Array(Math.min(COPIED_BYTES, size - start));
      await readRanges(store, { store, path, size, version }, [{ start, target }], this.options.signal);
      await this.append("", [target]);
    }
  }

  /** `_SUCCESS` is left to the turn, which writes it once the folder is right for every tool. */
  async put(name: string, pieces: readonly Uint8Array[]): Promise<void> {
    if (name === SUCCESS) return;
    this.files.set(name, this.uploads.begin(this.prefix + name));
    await this.append(name, pieces);
  }

  append(name: string, pieces: readonly Uint8Array[]): Promise<void> {
    return this.uploads.append(this.files.get(name)!, pieces);
  }

  close(name: string): Promise<void> {
    return this.uploads.end(this.files.get(name)!);
  }

  async commit(step: (publisher: Publisher) => Promise<void>): Promise<void> {
    await this.uploads.flush();
    if (this.kind === "file") return step(this);
    try {
      await this.turn.take();
      await step(this);
    } finally {
      await this.turn.end();
    }
  }

  async replace(): Promise<boolean> {
    if (this.kind === "file") return this.replaceWithFile();
    await this.publishFolder(this.options.overwrite);
    return true;
  }

  add(): Promise<void> {
    return this.publishFolder(false);
  }

  discard(): Promise<void> {
    return this.uploads.discard();
  }

  private async replaceWithFile(): Promise<boolean> {
    const { existing, uploads } = this;
    const unchanged: Condition = existing ? { IfMatch: etagOf(existing.version) } : { IfNoneMatch: "*" };
    this.options.signal?.throwIfAborted();
    return uploads.publish(this.files.get("")!, this.options.overwrite ? {} : unchanged);
  }

  private async publishFolder(overwrite: boolean): Promise<void> {
    const { bucket, turn, uploads } = this;
    const success = this.prefix + SUCCESS;
    const obsolete = overwrite ? await this.replacedObjects() : [];
    await turn.begin((await bucket.head(success)) !== undefined);
    // Even if there is none: a writer that may not delete must find out before it shows a file.
    await bucket.withSignal(undefined).remove(success);
    await mapParallel(uploads.all, PARALLEL_REQUESTS, async (upload) => {
      turn.check();
      await uploads.publish(upload);
    });
    await turn.commit(obsolete.map(identityOf));
  }

  /** The markers of folders that the new files lie in stay, since some servers delete a folder with its marker. */
  private async replacedObjects(): Promise<S3Object[]> {
    const kept = new Set([this.prefix, this.prefix + SUCCESS]);
    for (const { key } of this.uploads.all) for (const folder of prefixesAbove(key)) kept.add(folder);
    const objects = await visibleObjects(this.bucket, this.prefix);
    return objects.filter(({ key }) => !kept.has(key));
  }
}
