import { availableParallelism, tmpdir, totalmem } from "node:os";
import { resolve } from "node:path";
import type { ActionOptions, Backend, ExplainMode } from "../backend/backend.js";
import type { Batch } from "../columnar/vector.js";
import { DatasetError } from "../errors/dataset-error.js";
import { inferFiles, startWrite } from "../formats/index.js";
import type { WriteTarget } from "../plan/file-options.js";
import type { Plan } from "../plan/plan.js";
import type { Settings } from "../plan/settings.js";
import type { FileRequest } from "../plan/source.js";
import { explainPlans } from "./physical/explain.js";
import { preparePlan } from "./prepare-plan.js";
import { ResultCache } from "./result-cache.js";
import { cut } from "./scheduler/exchange.js";
import { Pool } from "./scheduler/pool.js";
import { DEFAULT_SIZES, Query, type Resources, type Sizes } from "./scheduler/query.js";
import { runSegment } from "./scheduler/run-segment.js";
import { type Stream, blocksOf } from "./scheduler/stream.js";
import { openPlan } from "./stages/open-plan.js";
import { readBlocks } from "./storage/block.js";
import { MemoryBudget } from "./storage/store.js";
import { asDatasetError } from "./tasks/outcome.js";

export interface LocalOptions {
  readonly workers?: number;
  readonly memoryLimit?: number;
  readonly tempDir?: string;
  readonly timeZone: string;
  readonly sizes?: Sizes;
  readonly optimizes?: boolean;
}

/** The share of the memory that the process may use that a session takes by default. */
const DEFAULT_MEMORY_SHARE = 0.6;

export function createLocalBackend(options: LocalOptions): Backend {
  return new LocalBackend(options);
}

/** Runs plans on this machine: on its worker threads, and small ones on the calling thread. */
class LocalBackend implements Backend {
  private readonly options: LocalOptions;
  private readonly resources: Resources;
  private readonly results = new ResultCache();
  private readonly running = new Set<Query>();

  constructor(options: LocalOptions) {
    const workers = options.workers ?? availableParallelism();
    const usable = Math.min(totalmem(), process.constrainedMemory() || Infinity);
    this.options = options;
    this.resources = {
      pool: new Pool(workers),
      budget: new MemoryBudget(options.memoryLimit ?? DEFAULT_MEMORY_SHARE * usable, workers),
      tempDir: resolve(options.tempDir ?? tmpdir()),
      sizes: options.sizes ?? DEFAULT_SIZES,
    };
  }

  async *execute(plan: Plan, options: ActionOptions): AsyncGenerator<Batch> {
    const query = this.begin(options);
    try {
      for (const segment of (await this.open(query, plan)).segments) {
        const output = cut(query, segment, { output: "delivered" });
        for await (const part of output.parts) {
          for (const batch of readBlocks(blocksOf(part))) {
            yield batch;
            await query.pause();
          }
        }
      }
    } catch (thrown) {
      throw failureOf(query, thrown);
    } finally {
      this.end(query);
    }
  }

  write(plan: Plan, target: WriteTarget, options: ActionOptions): Promise<void> {
    return this.act(options, async (query) => {
      const job = await startWrite(target, plan.output, query.settings);
      if (!job) return;
      try {
        const sink = { kind: "encode", encoding: job.encoding } as const;
        for (const segment of (await this.open(query, plan)).segments) {
          for await (const { pieces } of runSegment(query, segment, {
            sink,
            store: query.store(),
            output: "delivered",
          })) {
            for (const [piece, partition] of pieces) await job.append(piece, partition);
          }
        }
        query.signal.throwIfAborted();
        await job.commit();
      } catch (error) {
        await job.abort();
        throw error;
      }
    });
  }

  infer(request: FileRequest, options: ActionOptions): ReturnType<Backend["infer"]> {
    return this.act(options, (query) => inferFiles(request, query.formatHost));
  }

  partitionCount(plan: Plan, options: ActionOptions): Promise<number> {
    return this.act(options, async (query) => (await this.open(query, plan)).partitions);
  }

  explain(analyzed: Plan, mode: ExplainMode): string {
    const settings = this.settings();
    const { optimized, physical } = this.prepare(this.results.substitute(analyzed), settings);
    return explainPlans({ analyzed, optimized, physical }, mode, settings);
  }

  cache(plan: Plan): void {
    this.results.add(plan);
  }

  uncache(plan: Plan): void {
    this.results.remove(plan);
  }

  async close(): Promise<void> {
    for (const query of this.running) {
      query.abort(new DatasetError("SESSION_CLOSED", "The session was closed while this action ran."));
      this.end(query);
    }
    await this.resources.pool.close();
    this.results.clear();
  }

  private settings(): Settings {
    return { timeZone: this.options.timeZone, now: Date.now() * 1000 };
  }

  private begin(options: ActionOptions): Query {
    const query = new Query(this.resources, this.settings(), options);
    this.running.add(query);
    return query;
  }

  private end(query: Query): void {
    this.running.delete(query);
    query.end();
  }

  private async act<Result>(
    options: ActionOptions,
    action: (query: Query) => Promise<Result>,
  ): Promise<Result> {
    const query = this.begin(options);
    try {
      query.signal.throwIfAborted();
      return await action(query);
    } catch (thrown) {
      throw failureOf(query, thrown);
    } finally {
      this.end(query);
    }
  }

  private prepare(
    { plan, used }: ReturnType<ResultCache["substitute"]>,
    settings: Settings,
  ): ReturnType<typeof preparePlan> {
    return preparePlan(plan, {
      settings,
      broadcastBytes: this.resources.budget.broadcastBytes,
      cached: (id) => used.get(id)!.entry.result,
      optimizes: this.options.optimizes ?? true,
    });
  }

  /** Fills the caches that the plan reads, and then opens it. `filling` is the plan if it is itself being cached. */
  private async open(query: Query, plan: Plan, filling?: Plan): Promise<Stream> {
    query.signal.throwIfAborted();
    const substituted = this.results.substitute(plan, filling);
    for (const { entry, plan: part } of substituted.used.values()) {
      await this.results.use(query, entry, part, () => this.open(query, part, part));
    }
    const { physical } = this.prepare(substituted, query.settings);
    return openPlan(query, physical, (id) => substituted.used.get(id)!.entry.result!.partitions);
  }
}

function failureOf({ signal }: Query, thrown: unknown): DatasetError {
  return asDatasetError(signal.aborted ? signal.reason : thrown);
}
