import { getHeapStatistics, setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { resourceLimits } from "node:worker_threads";

/** Node gives up when collections keep finding its heap fuller than about this. */
const USABLE_SHARE = 0.78;

/** Garbage counts as used, so a heap is collected before it is called full. The gap keeps that rare. */
const SUSPECT_SHARE = 0.88;

/** The most that V8 sets aside for young objects, which its limit includes and a result cannot stay in. */
const YOUNG_BYTES = 192 * 2 ** 20;

/** How many bytes of lasting objects this thread may have. */
export function heapLimit(): number {
  const flags = `${process.env.NODE_OPTIONS} ${process.execArgv.join(" ")}`;
  const given = [...flags.matchAll(/--max[-_]old[-_]space[-_]size=(\d+)/g)].at(-1)?.[1];
  const megabytes = Number(given ?? resourceLimits.maxOldGenerationSizeMb);
  const { heap_size_limit: limit } = getHeapStatistics();
  return megabytes > 0 ? Math.min(limit, megabytes * 2 ** 20) : Math.max(0.8 * limit, limit - YOUNG_BYTES);
}

/** Whether a heap of this limit can take so many more bytes. */
export function heapHasRoom(bytes: number, limit: number): boolean {
  const fits = (share: number): boolean => getHeapStatistics().used_heap_size + bytes <= share * limit;
  if (bytes > USABLE_SHARE * limit) return false;
  if (fits(SUSPECT_SHARE)) return true;
  (globalThis.gc ?? (collector ??= exposedCollector()))();
  return fits(USABLE_SHARE);
}

let collector: (() => void) | undefined;

function exposedCollector(): () => void {
  setFlagsFromString("--expose-gc");
  const collect = runInNewContext("gc") as () => void;
  setFlagsFromString("--no-expose-gc");
  return collect;
}
