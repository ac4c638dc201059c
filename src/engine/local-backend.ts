import type { ActionOptions, Backend, ExplainMode, Validation, SpoolRoom } from "../backend/backend.js";
import type { Measurements } from "../backend/measurements.js";
import { sliceBatch } from "../columnar/slice.js";
import { BATCH_ROWS, type Batch } from "../columnar/vector.js";
import { DatasetError } from "../errors/dataset-error.js";
import { host } from "../host/index.js";
import type { EncodedPiece, Encoding } from "../tables/contract.js";
import { encodeFile, inferFiles, startWrite } from "../tables/index.js";
import type { WriteTarget } from "../plan/file-options.js";
import type { Plan, Scan } from "../plan/plan.js";
import type { Settings } from "../plan/settings.js";
import type { FileRequest } from "../plan/source.js";
import { threshold } from "../verify/mode.js";
import { readBlocks } from "./core/storage/block.js";
import { explainPlans } from "./physical/explain.js";
import { preparePlan } from "./physical/prepare-plan.js";
import { cut } from "./scheduler/exchange.js";
import { Profiler } from "./scheduler/profiler.js";
import { Query } from "./scheduler/query.js";
import { type ResourceOptions, type Resources, createResources } from "./scheduler/resources.js";
import { ResultCache, prepareColumns } from "./scheduler/result-cache.js";
import { runSegment } from "./scheduler/run-segment.js";
import { SpoolRooms } from "./scheduler/spool-rooms.js";
import { type OpenPlan, openPlan } from "./scheduler/stages/open-plan.js";
import { loadStatistics } from "./scheduler/stages/scan-stage.js";
import { encodeStream } from "./scheduler/stages/write-stage.js";
import { blocksOf } from "./scheduler/stream.js";
import { asDatasetError } from "./tasks/outcome.js";

export interface LocalOptions extends ResourceOptions {
  readonly timeZone: string;
  readonly optimizes?: boolean;
}

/** The most values in one batch of a result, so that making rows of it holds the calling thread only briefly. */
const DELIVERED_VALUES = threshold("deliveredValues", 131_072, 100);

export function createLocalBackend(options: LocalOptions): Backend {
  return new LocalBackend(options);
}

/** Runs plans on this machine: on its worker threads, and small ones on the calling thread. */
class LocalBackend implements Backend {
  private readonly options: LocalOptions;
  private readonly resources: Resources;
  private readonly results = new ResultCache();
  private readonly spools: SpoolRooms;
  /** The queries that run, or whose files are still being removed. */
  private readonly queries = new Set<Query>();
  /** Ends the query of an iterator that was dropped before its end. */
  private readonly abandoned = new FinalizationRegistry<Query>((query) => void this.end(query, false));
  private readonly sweep: Promise<void>;
  private closed = false;

  constructor(options: LocalOptions) {
    this.options = options;
    this.resources = createResources(options);
    this.spools = new SpoolRooms(this.resources);
    this.sweep = host.spill.removeAbandonedFolders(this.resources.tempDir);
  }

  execute(plan: Plan, options: ActionOptions): AsyncGenerator<Batch> {
    return this.iterate(options, (query) => this.batches(query, plan));
  }

  write(plan: Plan, target: WriteTarget, options: ActionOptions): Promise<void> {
    return this.act(options, async (query) => {
      const { access, tempDir } = this.resources;
      const context = { access, tempDir, signal: query.lifetime.signal };
      const job = await startWrite(target, plan.output, query.settings, context);
      if (!job) return;
      try {
        const { stream } = await this.open(query, plan);
        for await (const [piece, partition] of encodeStream(query, stream, job.encoding))
          await job.append(piece, partition);
        query.succeed();
        query.lifetime.check();
        await job.commit();
      } catch (error) {
        await job.abort();
        throw error;
      }
    });
  }

  encode(plan: Plan, target: Omit<WriteTarget, "path">, options: ActionOptions): AsyncGenerator<Uint8Array> {
    return this.iterate(options, (query) =>
      encodeFile(target, plan.output, query.settings, (encoding) => this.pieces(query, plan, encoding)),
    );
  }

  reserveSpool(): SpoolRoom {
    return this.spools.reserve();
  }

  profile(plan: Plan, options: ActionOptions): Promise<Measurements> {
    const profiler = new Profiler();
    const measure = async (whole: Query): Promise<Measurements> => {
      const { query, stream } = await this.open(whole, plan);
      const dropping = { sink: { kind: "discard" }, store: query.store(), output: "passing" } as const;
      for (const segment of stream.segments) for await (const _ of runSegment(query, segment, dropping));
      return profiler.measurements(query.operator!);
    };
    return this.act(options, measure, profiler);
  }

  infer(request: FileRequest, options: ActionOptions): ReturnType<Backend["infer"]> {
    return this.act(options, (query) => inferFiles(request, query.formatHost));
  }

  validate(scans: readonly Scan[], maxRejects: number, options: ActionOptions): Promise<Validation> {
    return this.act(options, async (query) =>
      (await import("./scheduler/stages/validate-stage.js")).validateScans(query, scans, maxRejects),
    );
  }

  partitionCount(plan: Plan, options: ActionOptions): Promise<number> {
    return this.act(options, async (query) => (await this.open(query, plan)).stream.partitions);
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
    this.closed = true;
    const queries = [...this.queries];
    for (const query of queries) query.abort(closedError());
    await this.resources.pool.close();
    await Promise.all(queries.map((query) => query.end(true).then(() => query.cleaned())));
    await Promise.all([this.results.clear(), this.spools.clear(), this.sweep]);
  }

  private settings(): Settings {
    return { timeZone: this.options.timeZone, now: Date.now() * 1000 };
  }

  private begin(options: ActionOptions, profiler?: Profiler): Query {
    if (this.closed) throw closedError();
    const query = new Query(this.resources, this.settings(), options, profiler);
    this.queries.add(query);
    return query;
  }

  private async end(query: Query, failed: boolean): Promise<void> {
    await query.end(failed);
    void query.cleaned().then(() => this.queries.delete(query));
  }

  private async act<Result>(
    options: ActionOptions,
    action: (query: Query) => Promise<Result>,
    profiler?: Profiler,
  ): Promise<Result> {
    const query = this.begin(options, profiler);
    let failed = false;
    try {
      query.lifetime.check();
      const result = await action(query);
      query.succeed();
      return result;
    } catch (thrown) {
      failed = true;
      throw failureOf(query, thrown);
    } finally {
      await this.end(query, failed);
    }
  }

  /** As `act`, for an action whose consumer asks for one item at a time. */
  private async *iterate<Item>(
    options: ActionOptions,
    action: (query: Query) => AsyncIterable<Item>,
  ): AsyncGenerator<Item> {
    const query = this.begin(options);
    // Only this generator refers to the state, so the two are collected together.
    const state = { failed: false };
    this.abandoned.register(state, query, state);
    try {
      for await (const item of action(query)) {
        yield item;
        await query.lifetime.pause();
      }
      query.succeed();
    } catch (thrown) {
      state.failed = true;
      throw failureOf(query, thrown);
    } finally {
      this.abandoned.unregister(state);
      await this.end(query, state.failed);
    }
  }

  private async *batches(query: Query, plan: Plan): AsyncGenerator<Batch> {
    const rows = Math.min(BATCH_ROWS, Math.ceil(DELIVERED_VALUES / plan.output.length));
    for (const segment of (await this.open(query, plan)).stream.segments) {
      for await (const part of cut(query, segment).parts) {
        for (const batch of readBlocks(blocksOf(part))) {
          for (let start = 0; start < batch.length; start += rows)
            yield sliceBatch(batch, start, Math.min(start + rows, batch.length));
        }
      }
    }
  }

  private async *pieces(query: Query, plan: Plan, encoding: Encoding): AsyncGenerator<EncodedPiece> {
    const { stream } = await this.open(query, plan);
    for await (const [piece] of encodeStream(query, stream, encoding)) yield piece;
    // A report may fail the action, which must not have given a whole file by then.
    query.succeed();
  }

  private prepare(
    { plan, used }: ReturnType<ResultCache["substitute"]>,
    settings: Settings,
  ): ReturnType<typeof preparePlan> {
    return preparePlan(plan, {
      settings,
      access: this.resources.access,
      broadcastBytes: this.resources.budget.broadcastBytes,
      cached: (id) => used.get(id)!.entry.result,
      cachedPlan: (id) => used.get(id)!.plan,
      optimizes: this.options.optimizes ?? true,
    });
  }

  /** Fills the caches that the plan reads, and then opens it. `fills` is the id of its own cache, if it is for that. */
  private async open(query: Query, plan: Plan, fills?: number): Promise<OpenPlan> {
    query.lifetime.check();
    const substituted = this.results.substitute(plan, fills === undefined ? undefined : plan);
    const { used } = substituted;
    await this.results.use(query, [...used.values()], ({ entry, plan: part }) =>
      this.open(query, part, entry.id),
    );
    await loadStatistics(query, substituted.plan);
    let prepared = this.prepare(substituted, query.settings);
    // What is learned of the columns may change the plan.
    for (let measuring; (measuring = prepareColumns(query, prepared.optimized, used));) {
      await measuring;
      prepared = this.prepare(substituted, query.settings);
    }
    const { physical } = prepared;
    return openPlan(query, physical, (id) => used.get(id)!.entry.result!.partitions, fills);
  }
}

function closedError(): DatasetError {
  return new DatasetError("SESSION_CLOSED", "The session was closed while this action ran.");
}

function failureOf({ lifetime }: Query, thrown: unknown): DatasetError {
  return lifetime.reason ?? asDatasetError(thrown);
}
