import { host, setBytes } from "../../host/index.js";
import { unreadable } from "../errors.js";
import type { ByteRange, StoredObject, StoreDescriptor } from "../object-store.js";
import type { StoreKind } from "../store.js";

/** A store of one object, which it carries: so any thread can read it, and no path leads to it. */
export interface MemoryDescriptor extends StoreDescriptor {
  readonly scheme: "memory";
  /** Buffers and not views, which the budget would take for a task's garbage. */
  readonly segments: readonly ArrayBufferLike[];
  /** The spill file that has the bytes instead, if they did not fit. */
  readonly file: string | undefined;
}

function readSegments(segments: MemoryDescriptor["segments"], { start, target }: ByteRange): void {
  let [position, done] = [start, 0];
  for (const segment of segments) {
    const count = Math.min(segment.byteLength - position, target.length - done);
    if (count > 0) {
      setBytes(target, new Uint8Array(segment, position, count), done);
      done += count;
    }
    position = Math.max(0, position - segment.byteLength);
  }
}

function readMemory({ store, path, size }: StoredObject, range: ByteRange): void {
  const { segments, file } = store as MemoryDescriptor;
  if (range.target.length === 0) return;
  if (range.start < 0 || range.start + range.target.length > size)
    throw unreadable(path, "it is truncated or damaged, since it refers to bytes past its end.");
  if (file === undefined) return readSegments(segments, range);
  try {
    host.spill.read(file, range.start, range.target);
  } catch (cause) {
    const advice = "Set tempDir to a folder that nothing else clears.";
    throw unreadable(path, `its spill file cannot be read (${(cause as Error).message}). ${advice}`, cause);
  }
}

const same = (name: string): string => name;

/** The bytes that readers are given. An object's path is only its name. */
export const MEMORY_STORE: StoreKind = {
  paths: {
    separator: "/",
    join: (...parts) => parts.join("/"),
    dirname: () => "",
    basename: same,
    relative: (_, to) => to,
    resolve: same,
  },
  lookup: "exact",
  isRemote: false,
  load: async () => ({
    head: async () => undefined,
    async getRanges(object, ranges) {
      for (const range of ranges) readMemory(object, range);
    },
  }),
};
