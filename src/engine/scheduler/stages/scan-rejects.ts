import type { Validation } from "../../../backend/backend.js";
import type { Reject } from "../../../errors/reject.js";
import type { FileSource } from "../../../plan/source.js";
import type { CheckedRecords, FileScan, PlacedReject } from "../../../tables/contract.js";
import { LineFinder, readSplit } from "../../../tables/index.js";
import { userFailure } from "../../core/load-function.js";
import type { Query } from "../query.js";
import { runSegment } from "../run-segment.js";
import type { Segment } from "../stream.js";

/* Tasks return rejects with their results, which come in the order of the files. Here they get their lines. */

type OnChecked = NonNullable<Segment["onChecked"]>;

function numbering(query: Query): (path: string, rejects: readonly PlacedReject[]) => Promise<Reject[]> {
  const finder = new LineFinder();
  query.onEnd(() => finder.close());
  const numbered = async (path: string, rejects: readonly PlacedReject[]): Promise<Reject[]> => {
    const found: Reject[] = [];
    for (const { place, column, value, reason } of rejects) {
      query.lifetime.check();
      found.push({ path, line: await finder.lineOf(place), column, value, reason });
    }
    return found;
  };
  return (path, rejects) => query.lifetime.within(numbered(path, rejects));
}

/** For each action and call of a reader, how many rejects of each file `onReject` has had. */
const delivered = new WeakMap<Query["lifetime"], Map<FileSource["paths"], Map<string, number>>>();

function deliveredOf({ lifetime }: Query, { paths }: FileSource): Map<string, number> {
  const reads = delivered.get(lifetime) ?? new Map<FileSource["paths"], Map<string, number>>();
  const counts = reads.get(paths) ?? new Map<string, number>();
  delivered.set(lifetime, reads.set(paths, counts));
  return counts;
}

/** Hands a scan's rejects to `onReject`. Of several scans of one source, the first to reach a reject does. */
export function rejectCaller(query: Query, source: FileSource, scan: FileScan): OnChecked {
  const numbered = numbering(query);
  const given = deliveredOf(query, source);
  const reached = new Map<string, number>();
  const deliver = async ({ path, rejects }: CheckedRecords): Promise<void> => {
    const [before, done] = [reached.get(path) ?? 0, given.get(path) ?? 0];
    reached.set(path, before + rejects.length);
    if (before + rejects.length <= done) return;
    given.set(path, before + rejects.length);
    for (const reject of await numbered(path, rejects.slice(done - before))) {
      const turn = query.lifetime.pause();
      if (turn) await turn;
      try {
        const result = source.onReject!(reject) as PromiseLike<unknown> | undefined;
        if (result?.then) await query.lifetime.within(Promise.resolve(result));
      } catch (cause) {
        throw userFailure({ name: "onReject" }, cause);
      }
    }
  };
  return async (checked, parts) => {
    if (checked.reduce((sum, { rejects }) => sum + rejects.length, 0) < scan.rejects!.most) {
      for (const records of checked) await deliver(records);
      return;
    }
    // The task had more than it may hold, so its rows are read again here, where each batch's are handed on at once.
    let left = checked.reduce((sum, { rows }) => sum + rows, 0);
    const add = async (records: CheckedRecords): Promise<void> => {
      if (left > 0) await deliver(records);
      left -= records.rows;
      await query.lifetime.pause();
    };
    for (const { input } of parts) {
      if (input.kind !== "split" || left <= 0) continue;
      for await (const _ of readSplit(scan, input.split, () => {}, undefined, { room: Infinity, add }))
        if (left <= 0) break;
    }
  };
}

/** Runs a scan that validates, and sums up what its tasks find. `wanted` is the scan's own `rejects`. */
export async function runValidation(
  query: Query,
  segment: Segment,
  wanted: { most: number },
): Promise<Validation> {
  const numbered = numbering(query);
  const total = { rows: 0, badRows: 0, rejects: [] as Reject[] };
  let broken: Pick<CheckedRecords, "path" | "version"> | undefined;
  const onChecked: OnChecked = async (checked) => {
    for (const { path, version, rows, badRows, rejects, endsFile } of checked) {
      if (broken?.path === path && broken.version === version) continue;
      broken = endsFile ? { path, version } : undefined;
      total.rows += rows;
      total.badRows += badRows;
      const listed = await numbered(path, rejects.slice(0, wanted.most));
      for (const reject of listed) total.rejects.push(reject);
      // Tasks that have yet to start need find no more than are still wanted.
      wanted.most -= listed.length;
    }
  };
  const dropping = { sink: { kind: "discard" }, store: query.store(), output: "passing" } as const;
  for await (const _ of runSegment(query, { ...segment, onChecked }, dropping));
  return total;
}
