import { mapParallel } from "../remote/parallel.js";
import { type Bucket, type Condition, PARALLEL_REQUESTS, WRITE_ID } from "./bucket.js";
import { HeldBytes, type Piece } from "./held-bytes.js";

const PART_BYTES = 8 << 20;
/** An upload has at most 10,000 parts, so they double in size after each so many. */
const PARTS_OF_ONE_SIZE = 1500;
const MOVING_BYTES = 32 << 20;
/** Up to this size a file waits for the commit, and takes one request instead of three. */
const SMALL_BYTES = 256 << 10;

const CONTENT_TYPES = new Map([
  ["csv", "text/csv"],
  ["tsv", "text/tab-separated-values"],
  ["gz", "application/gzip"],
]);

/** An object on its way. The parts that have been sent show to no reader until it is published. */
export interface Upload {
  readonly key: string;
  /** What is not yet in a part. */
  held: Piece[];
  heldBytes: number;
  id?: Promise<string>;
  readonly parts: Promise<{ ETag?: string; PartNumber?: number }>[];
  isPublished: boolean;
}

/** The objects of one write, which are sent in the background, in bounded memory. */
export class Uploads {
  readonly all: Upload[] = [];
  private readonly bytes: HeldBytes;
  private readonly moving = new Set<Promise<void>>();
  private movingBytes = 0;
  private failure: { readonly error: unknown } | undefined;

  constructor(
    private readonly bucket: Bucket,
    private readonly writeId: string,
    tempDir: string | undefined,
  ) {
    this.bytes = new HeldBytes(tempDir);
  }

  begin(key: string): Upload {
    const upload: Upload = { key, held: [], heldBytes: 0, parts: [], isPublished: false };
    this.all.push(upload);
    return upload;
  }

  /** Waits while too much is on its way. */
  async append(upload: Upload, pieces: readonly Uint8Array[]): Promise<void> {
    this.check();
    for (let rest of pieces) {
      while (rest.length > 0) {
        const room = PART_BYTES * 2 ** Math.floor(upload.parts.length / PARTS_OF_ONE_SIZE) - upload.heldBytes;
        const taken = rest.subarray(0, room);
        upload.held.push(this.bytes.hold(taken));
        upload.heldBytes += taken.length;
        rest = rest.subarray(taken.length);
        if (taken.length === room) await this.sendPart(upload);
      }
    }
  }

  /** Says that nothing more is appended. */
  async end(upload: Upload): Promise<void> {
    if (upload.heldBytes > (upload.id ? 0 : SMALL_BYTES)) await this.sendPart(upload);
  }

  /** Waits until little is left to do but to publish. */
  async flush(): Promise<void> {
    for (const upload of this.all) await this.end(upload);
    await Promise.all(this.moving);
    this.check();
  }

  /**
   * Shows an object, and tells whether the condition held. The request is never aborted, so that it cannot take effect
   * after the clearing up. If its answer was lost, its repeat fails, and only the object tells that all is well.
   */
  async publish(upload: Upload, condition: Condition = {}): Promise<boolean> {
    const { key, id, parts, held } = upload;
    const bucket = this.bucket.withSignal(undefined);
    const isThere = async (): Promise<boolean> => (await bucket.head(key))?.writeId === this.writeId;
    try {
      const isDone = id
        ? await bucket.completeUpload(
            { Key: key, UploadId: await id, MultipartUpload: { Parts: await Promise.all(parts) } },
            condition,
          )
        : await bucket.put({ ...this.describe(key), Body: this.bytes.take(held.splice(0)) }, condition);
      upload.isPublished = isDone || (await isThere());
    } catch (error) {
      upload.isPublished = await isThere().catch(() => false);
      if (!upload.isPublished) throw error;
    }
    return upload.isPublished;
  }

  /** Removes the parts of what was not published, as far as the server can be reached. */
  async discard(): Promise<void> {
    await Promise.all(this.moving);
    const bucket = this.bucket.withSignal(undefined);
    const abort = async ({ key, id, isPublished }: Upload): Promise<void> => {
      const begun = await id?.catch(() => undefined);
      if (begun !== undefined && !isPublished) await bucket.abortUpload(key, begun);
    };
    await mapParallel(this.all, PARALLEL_REQUESTS, abort).catch(() => {});
    await this.bytes.dispose();
  }

  private describe(key: string): { Key: string; ContentType?: string; Metadata: Record<string, string> } {
    const type = CONTENT_TYPES.get(key.slice(key.lastIndexOf(".") + 1).toLowerCase());
    return { Key: key, ContentType: type, Metadata: { [WRITE_ID]: this.writeId } };
  }

  private check(): void {
    if (this.failure) throw this.failure.error;
  }

  private async sendPart(upload: Upload): Promise<void> {
    const { bucket, moving } = this;
    const { key, heldBytes: size } = upload;
    while (moving.size >= PARALLEL_REQUESTS || (moving.size > 0 && this.movingBytes + size > MOVING_BYTES))
      await Promise.race(moving);
    this.check();
    const part = {
      Key: key,
      PartNumber: upload.parts.length + 1,
      Body: this.bytes.take(upload.held.splice(0)),
    };
    upload.heldBytes = 0;
    // An upload whose beginning was aborted might exist, and have no known id to be removed by.
    upload.id ??= bucket.withSignal(undefined).beginUpload(this.describe(key));
    const sent = upload.id.then((id) => bucket.uploadPart({ ...part, UploadId: id }));
    upload.parts.push(sent);
    const settled: Promise<void> = sent
      .catch((error: unknown) => void (this.failure ??= { error }))
      .then(() => {
        moving.delete(settled);
        this.movingBytes -= size;
      });
    moving.add(settled);
    this.movingBytes += size;
  }
}
