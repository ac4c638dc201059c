import { uninitializedBytes } from "../host/index.js";
import type { StoreAccess, StoredObject } from "../io/object-store.js";
import { openBlocking, openStore } from "../io/registry.js";
import { shownPath } from "../io/scheme.js";

/* The only way from a format to stored bytes. Every failure is a `DatasetError` that names the input. */

export type { StoreAccess };

/** Bytes that a format is to read. Plain data. */
export interface InputFile {
  /** What messages call it. */
  readonly name: string;
  readonly size: number;
  /** Only for the functions here, which fail if it has changed since it was listed. */
  readonly object: StoredObject;
}

/** Opening a file takes about as long as parsing this many bytes. */
export const OPEN_COST_BYTES = 16 << 10;

export function inputOf({ store, path, size, version }: StoredObject): InputFile {
  return { name: shownPath(path), size, object: { store, path, size, version } };
}

/** Fills all of `target` from `start` on. */
export function fetchInto({ object }: InputFile, start: number, target: Uint8Array): Promise<void> {
  return openStore(object.store).getRanges(object, [{ start, target }]);
}

/** Bytes `start` to `end`, cut off at the input's size, at the start of a buffer of their own. */
export async function fetchRange(file: InputFile, start: number, end: number): Promise<Uint8Array> {
  const target = roomFor(file, start, end);
  await fetchInto(file, start, target);
  return target;
}

function roomFor({ size }: InputFile, start: number, end: number): Uint8Array {
  return uninitializedBytes(Math.max(0, Math.min(end, size) - start));
}

/** Reads for a decoder that learns only as it goes which bytes it needs. The first read opens the input. */
export class BlockingInput {
  private reader: ReturnType<typeof openBlocking> | undefined;

  constructor(private readonly file: InputFile) {}

  readInto(start: number, target: Uint8Array): void {
    const { object } = this.file;
    this.reader ??= openBlocking(object);
    this.reader.read({ start, target });
  }

  /** Gives what `fetchRange` would. */
  readRange(start: number, end: number): Uint8Array {
    const target = roomFor(this.file, start, end);
    this.readInto(start, target);
    return target;
  }

  close(): void {
    this.reader?.close();
  }
}
