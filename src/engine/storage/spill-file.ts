import { randomUUID } from "node:crypto";
import { closeSync, mkdirSync, openSync, readSync, writeSync } from "node:fs";
import { join } from "node:path";
import { deserialize, serialize } from "node:v8";
import { concatBatches } from "../../columnar/concat.js";
import { decodeDictionary } from "../../columnar/gather.js";
import type { Batch, Vector } from "../../columnar/vector.js";
import { DatasetError } from "../../errors/dataset-error.js";

/** Where a batch is on disk. The format is private, and is only ever read by the process that wrote it. */
export interface SpilledBatch {
  readonly path: string;
  readonly position: number;
  readonly size: number;
}

function spillError(action: string, path: string, cause: unknown): DatasetError {
  const advice = "Free some space there, set tempDir to another folder, or raise memoryLimit.";
  return new DatasetError(
    "SPILL_FAILED",
    `Cannot ${action} ${path}: ${(cause as Error).message}. ${advice}`,
    { cause },
  );
}

/** The vector without any dictionary that is larger than its rows. */
function withoutLargeDictionaries(vector: Vector): Vector {
  if (vector.kind === "list") return { ...vector, child: withoutLargeDictionaries(vector.child) };
  if (vector.kind === "struct") return { ...vector, children: vector.children.map(withoutLargeDictionaries) };
  const oversized = vector.kind === "dictionary" && 4 * vector.dictionary.entries.length > vector.length;
  return oversized ? decodeDictionary(vector) : vector;
}

/** One task's spill file, which only its owner can read. It is made on the first write. */
export class SpillWriter {
  private readonly folder: string;
  private file: { readonly path: string; readonly descriptor: number } | undefined;
  private position = 0;

  constructor(folder: string) {
    this.folder = folder;
  }

  write(batches: readonly Batch[]): SpilledBatch {
    const { length, columns } = concatBatches(batches, (size) => new ArrayBuffer(size));
    const bytes = serialize({ length, columns: columns.map(withoutLargeDictionaries) });
    const { position } = this;
    try {
      this.file ??= this.create();
      for (let done = 0; done < bytes.length;) done += writeSync(this.file.descriptor, bytes, done);
    } catch (cause) {
      throw spillError("spill to", this.folder, cause);
    }
    this.position += bytes.length;
    return { path: this.file.path, position, size: bytes.length };
  }

  close(): void {
    if (this.file) closeSync(this.file.descriptor);
    this.file = undefined;
  }

  private create(): { path: string; descriptor: number } {
    mkdirSync(this.folder, { recursive: true, mode: 0o700 });
    const path = join(this.folder, randomUUID());
    return { path, descriptor: openSync(path, "wx", 0o600) };
  }
}

export function readSpilled({ path, position, size }: SpilledBatch): Batch {
  const bytes = Buffer.allocUnsafeSlow(size);
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, "r");
    for (let done = 0, read = 0; done < size; done += read) {
      read = readSync(descriptor, bytes, done, size - done, position + done);
      if (read === 0) throw new Error("it is shorter than when it was written");
    }
  } catch (cause) {
    throw spillError("read the spill file", path, cause);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
  return deserialize(bytes) as Batch;
}
