import { type Plan, inputsOf, plansUnder, withInputs } from "../../plan/plan.js";
import type { Store } from "../core/storage/store.js";
import { CachedTable } from "./cached-table.js";
import { byPartition, materialize } from "./exchange.js";
import type { Query } from "./query.js";
import type { OpenPlan } from "./stages/open-plan.js";

/** A plan whose result is to be kept. */
export interface CacheEntry {
  readonly id: number;
  result?: CachedTable;
  filling?: Promise<void>;
  /** The queries that read it, and the cache itself until it is dropped. */
  users: number;
  store?: Store;
}

interface CachedPlan {
  readonly entry: CacheEntry;
  readonly plan: Plan;
}

/** The cached results of a session, by plan. One that no Dataset can reach any more is dropped. */
export class ResultCache {
  private readonly byPlan = new WeakMap<Plan, CacheEntry>();
  private readonly entries = new Set<CacheEntry>();
  private readonly unreachable = new FinalizationRegistry<CacheEntry>((entry) => this.drop(entry));
  private removals: Promise<unknown> | undefined;
  private lastId = 0;

  add(plan: Plan): void {
    if (this.byPlan.has(plan)) return;
    const entry = { id: ++this.lastId, users: 1 };
    this.byPlan.set(plan, entry);
    this.entries.add(entry);
    this.unreachable.register(plan, entry);
  }

  remove(plan: Plan): void {
    const entry = this.byPlan.get(plan);
    this.byPlan.delete(plan);
    if (entry) this.drop(entry);
  }

  /** Drops every result, and waits for their spill files to go. */
  async clear(): Promise<void> {
    for (const entry of this.entries) this.drop(entry);
    await this.removals;
  }

  /** The plan with each cached part, other than `except`, as a scan; and those parts by the scan's id. */
  substitute(root: Plan, except?: Plan): { plan: Plan; used: Map<number, CachedPlan> } {
    const used = new Map<number, CachedPlan>();
    if (this.entries.size === 0) return { plan: root, used };
    const replaced = new Map<Plan, Plan>();
    for (const pending = [root]; pending.length > 0;) {
      const plan = pending.at(-1)!;
      const entry = plan === except ? undefined : this.byPlan.get(plan);
      const waiting = entry ? [] : inputsOf(plan).filter((input) => !replaced.has(input));
      if (waiting.length > 0) pending.push(...waiting);
      else if (entry) {
        used.set(entry.id, { entry, plan });
        const columns = plan.output.map((_, column) => column);
        replaced.set(pending.pop()!, {
          kind: "scan",
          source: { kind: "cached", id: entry.id },
          columns,
          output: plan.output,
        });
      } else
        replaced.set(
          pending.pop()!,
          withInputs(
            plan,
            inputsOf(plan).map((input) => replaced.get(input)!),
          ),
        );
    }
    return { plan: replaced.get(root)!, used };
  }

  /** Makes sure that the entries have their results, and keeps them until the query ends. */
  async use(
    query: Query,
    used: readonly CachedPlan[],
    open: (cached: CachedPlan) => Promise<OpenPlan>,
  ): Promise<void> {
    for (const { entry } of used) {
      entry.users++;
      query.onEnd(() => leave(entry));
    }
    for (const cached of used) {
      const { entry, plan } = cached;
      while (!entry.result) {
        // Another query may fail to fill it for reasons of its own, such as being aborted.
        if (entry.filling) await query.lifetime.within(entry.filling.catch(() => {}));
        else
          await (entry.filling = fill(entry, plan, () => open(cached)).finally(
            () => (entry.filling = undefined),
          ));
      }
    }
  }

  private drop(entry: CacheEntry): void {
    if (this.entries.delete(entry)) this.removals = Promise.all([this.removals, leave(entry)]).then(() => {});
  }
}

function leave(entry: CacheEntry): Promise<void> | void {
  if (--entry.users > 0) return;
  entry.result = undefined;
  return entry.store?.dispose();
}

/** Prepares the cached columns that a plan reads. Gives `undefined` if all were ready, and so measured. */
export function prepareColumns(
  query: Query,
  plan: Plan,
  used: ReadonlyMap<number, CachedPlan>,
): Promise<unknown> | undefined {
  if (used.size === 0) return undefined;
  const preparing: Promise<void>[] = [];
  const nodes = new Set([plan]);
  for (const node of nodes) {
    for (const input of plansUnder(node)) nodes.add(input);
    if (node.kind !== "scan" || node.source.kind !== "cached") continue;
    const table = used.get(node.source.id)!.entry.result!;
    if (!table.isReady(node.columns)) preparing.push(table.prepare(query, node.columns));
  }
  return preparing.length > 0 ? Promise.all(preparing) : undefined;
}

async function fill(entry: CacheEntry, plan: Plan, compute: () => Promise<OpenPlan>): Promise<void> {
  const { query, stream } = await compute();
  const store = query.store();
  // Rows that are stored already belong to the query; passing them through a task makes them the cache's own.
  const segments = stream.segments.map((segment) => ({ ...segment, ofBlocks: false }));
  const { rows: parts } = await materialize(query, { ...stream, segments }, { store });
  const types = plan.output.map(({ type }) => type);
  entry.store = query.disown(store);
  entry.result = new CachedTable(types, byPartition(parts, stream.partitions), query.resources.budget.free);
}
