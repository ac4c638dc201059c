import type { Plan } from "../plan/plan.js";
import type { Action } from "./action.js";
import type { SparkClient } from "./client/spark-client.js";
import type { Columns } from "./sources/record-checks.js";

export interface CacheEntry {
  readonly plan: Plan;
  /** What Spark was told to keep. It knows a cached relation only by seeing the same one again. */
  kept?: Columns;
  keeping?: Promise<Columns>;
}

/** The plans whose rows the cluster keeps. */
export class ResultCache {
  readonly #client: SparkClient;
  readonly #entries = new Map<Plan, CacheEntry>();
  /** A request to keep a relation must not overtake an earlier one to free it. */
  #freeing: Promise<unknown> = Promise.resolve();

  constructor(client: SparkClient) {
    this.#client = client;
  }

  find(plan: Plan): CacheEntry | undefined {
    return this.#entries.get(plan);
  }

  add(plan: Plan): void {
    if (!this.#entries.has(plan)) this.#entries.set(plan, { plan });
  }

  remove(plan: Plan): void {
    const keeping = this.#entries.get(plan)?.keeping;
    this.#entries.delete(plan);
    if (!keeping) return;
    const free = ({ relation }: Columns): Promise<unknown> =>
      this.#client.attempt("AnalyzePlan", { unpersist: { relation } });
    this.#freeing = Promise.allSettled([this.#freeing, keeping.then(free)]);
    this.#client.inBackground(this.#freeing);
  }

  /** Spark's cache outlives a session, so each entry is freed by itself. */
  clear(): void {
    for (const plan of this.#entries.keys()) this.remove(plan);
  }

  /** The cached relation, which the first action to need it translates. If that action fails, the next one does. */
  async use(entry: CacheEntry, action: Action, translate: () => Promise<Columns>): Promise<Columns> {
    while (!entry.kept && entry.keeping) await action.unlessAborted(entry.keeping.catch(() => undefined));
    if (entry.kept) return entry.kept;
    entry.keeping = this.#keep(action, translate).then(
      (kept) => (entry.kept = kept),
      (error: unknown) => {
        entry.keeping = undefined;
        throw error;
      },
    );
    return entry.keeping;
  }

  async #keep(action: Action, translate: () => Promise<Columns>): Promise<Columns> {
    const earlier = this.#freeing;
    const columns = await translate();
    await earlier;
    await action.call("AnalyzePlan", { persist: { relation: columns.relation } });
    return columns;
  }
}
