import { SCRATCH_ARENA } from "../columnar/scratch-arena.js";
import { uninitializedBytes } from "../host/index.js";
import type { ByteRange, RequestOptions, StoreAccess, StoredObject } from "../io/object-store.js";
import { openStore } from "../io/registry.js";
import { onAbort } from "../io/remote/parallel.js";
import { shownPath } from "../io/scheme.js";

/* The only way from a format to stored bytes. Every failure is a `DatasetError` that names the input. */

export type { RequestOptions, StoreAccess };

/** Bytes that a format is to read. Plain data. */
export interface InputFile {
  /** What messages call it. */
  readonly name: string;
  readonly size: number;
  /** Only for the functions here, which fail if it has changed since it was listed. */
  readonly object: StoredObject;
}

/** Some bytes of a file. */
export type Extent = readonly [start: number, end: number];

/** Opening a file takes about as long as parsing this many bytes. */
export const OPEN_COST_BYTES = 16 << 10;

export function inputOf({ store, path, size, version }: StoredObject): InputFile {
  return { name: shownPath(path), size, object: { store, path, size, version } };
}

/** Whether each request takes long, so that it pays to make few, and ahead of need. */
export function isRemote({ object }: InputFile): boolean {
  return openStore(object.store).isRemote;
}

/** Bytes that were asked for ahead of need. Their memory is theirs for as long as they are in their file's set. */
interface Prefetched extends ByteRange {
  readonly ready: Promise<void>;
}

const prefetched = new WeakMap<StoredObject, Set<Prefetched>>();

/** The parts of `start` to `end` that no prefetch has, and the prefetches that have the others. */
function coverage(object: StoredObject, [start, end]: Extent): { gaps: Extent[]; found: Prefetched[] } {
  const found = [...(prefetched.get(object) ?? [])]
    .filter((range) => range.start < end && range.start + range.target.length > start)
    .sort((left, right) => left.start - right.start);
  const gaps: Extent[] = [];
  for (const range of found) {
    if (range.start > start) gaps.push([start, range.start]);
    start = Math.max(start, range.start + range.target.length);
  }
  return { gaps: start < end ? [...gaps, [start, end]] : gaps, found };
}

/** Starts to fetch bytes that later reads on this thread will find. Gives the function that lets go of them. */
export function prefetch(file: InputFile, extents: readonly Extent[]): () => void {
  const { object, size } = file;
  const gaps = joined(extents, size)
    .filter((extent) => !remembered.has(keyOf(file, extent)))
    .flatMap((extent) => coverage(object, extent).gaps);
  if (gaps.length === 0) return () => {};
  const memory = SCRATCH_ARENA.borrow(Uint8Array, bytesIn(gaps));
  let used = 0;
  const ranges = gaps.map(([start, end]) => ({
    start,
    target: memory.subarray(used, (used += end - start)),
  }));
  const [store, controller] = [openStore(object.store), new AbortController()];
  const forget = onAbort(store.signal, () => controller.abort(store.signal!.reason));
  const ready = store.getRanges(object, ranges, {
    signal: store.signal?.aborted ? store.signal : controller.signal,
  });
  let isSettled = false;
  // A failure is thrown by the read that needs the bytes, if there is one.
  const settled = ready.catch(() => {}).then(() => ((isSettled = true), forget()));
  const mine = ranges.map((range) => ({ ...range, ready }));
  const all = prefetched.get(object) ?? new Set();
  for (const range of mine) all.add(range);
  prefetched.set(object, all);
  return () => {
    if (!all.has(mine[0])) return;
    for (const range of mine) all.delete(range);
    if (isSettled) return SCRATCH_ARENA.giveBack(memory);
    controller.abort();
    void settled.then(() => SCRATCH_ARENA.giveBack(memory));
  };
}

export const bytesIn = (extents: readonly Extent[]): number =>
  extents.reduce((sum, [start, end]) => sum + Math.max(0, end - start), 0);

/** In order, apart from each other and within the file, whatever a damaged one says. */
function joined(extents: readonly Extent[], size: number): Extent[] {
  const result: [number, number][] = [];
  for (const [start, stated] of extents
    .filter(([first]) => first >= 0)
    .sort(([left], [right]) => left - right)) {
    const [last, end] = [result.at(-1), Math.min(stated, size)];
    if (!(start < end)) continue;
    if (last && start <= last[1]) last[1] = Math.max(last[1], end);
    else result.push([start, end]);
  }
  return result;
}

/** Fills all of `target` from `start` on. */
export function fetchInto({ object }: InputFile, start: number, target: Uint8Array): Promise<void> {
  if (prefetched.get(object)?.size) return fillFromPrefetched(object, start, target);
  return openStore(object.store).getRanges(object, [{ start, target }]);
}

async function fillFromPrefetched(object: StoredObject, start: number, target: Uint8Array): Promise<void> {
  const end = start + target.length;
  const { gaps, found } = coverage(object, [start, end]);
  for (const range of found) {
    const isKept = (): boolean => prefetched.get(object)!.has(range);
    await range.ready.catch((error: unknown) => isKept() && Promise.reject(error));
    const [from, to] = [Math.max(start, range.start), Math.min(end, range.start + range.target.length)];
    if (isKept()) target.set(range.target.subarray(from - range.start, to - range.start), from - start);
    else gaps.push([from, to]);
  }
  const ranges = gaps.map(([from, to]) => ({
    start: from,
    target: target.subarray(from - start, to - start),
  }));
  if (ranges.length > 0) await openStore(object.store).getRanges(object, ranges);
}

/** Bytes `start` to `end`, cut off at the input's size, at the start of a buffer of their own. */
export async function fetchRange(file: InputFile, start: number, end: number): Promise<Uint8Array> {
  const target = uninitializedBytes(Math.max(0, Math.min(end, file.size) - start));
  await fetchInto(file, start, target);
  return target;
}

const REMEMBERED_BYTES = 32 << 20;

/** The heads and footers of remote files, those that were used last at the end. */
const remembered = new Map<string, Uint8Array>();
let rememberedBytes = 0;

const keyOf = ({ object: { path, size, version } }: InputFile, [start, end]: Extent): string =>
  JSON.stringify([path, size, version, start, Math.min(end, size)]);

/** As `fetchRange`, for what inference, verification and each query all need of a file. It is fetched only once. */
export async function fetchMetadata(file: InputFile, start: number, end: number): Promise<Uint8Array> {
  if (!isRemote(file) || end - start > REMEMBERED_BYTES / 2) return fetchRange(file, start, end);
  const key = keyOf(file, [start, end]);
  const bytes = remembered.get(key) ?? (await fetchRange(file, start, end));
  if (!remembered.delete(key)) rememberedBytes += key.length + bytes.length;
  remembered.set(key, bytes);
  for (const [oldest, { length }] of remembered) {
    if (rememberedBytes <= REMEMBERED_BYTES) break;
    remembered.delete(oldest);
    rememberedBytes -= oldest.length + length;
  }
  return bytes.slice();
}
