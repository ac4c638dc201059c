import type { ActionOptions, Backend, ExplainMode } from "../backend/backend.js";
import type { Batch } from "../columnar/vector.js";
import { asDatasetError } from "../engine/tasks/outcome.js";
import { DatasetError, notSupported } from "../errors/dataset-error.js";
import type { WriteTarget } from "../plan/file-options.js";
import { planText } from "../plan/plan-text.js";
import type { Plan } from "../plan/plan.js";
import type { FileRequest } from "../plan/source.js";
import { printable } from "../schema/describe-value.js";
import { encodeFile } from "../tables/index.js";
import { Action } from "./action.js";
import type { StoredColumn } from "./encode/types.js";
import { encodedResult } from "./encoded-result.js";
import { checkFileOptions, checkPaths } from "./file-options.js";
import { countPartitions } from "./partitions.js";
import { ENUMS } from "./protocol/declaration.js";
import { ResultCache } from "./result-cache.js";
import type { Server } from "./server.js";
import { inferFiles } from "./sources/file-layout.js";
import { checkRefinements } from "./sources/refinements.js";
import { readTable } from "./sources/table.js";
import { Translator } from "./translator.js";
import { writeCommand } from "./write.js";

/** Runs plans on a Spark cluster, over Spark Connect. */
export class SparkBackend implements Backend {
  readonly #server: Server;
  readonly #timeZone: string;
  readonly #cache: ResultCache;
  readonly #translator: Translator;
  readonly #running = new Set<Action>();
  #isClosed = false;

  constructor(server: Server, timeZone: string) {
    this.#timeZone = timeZone;
    this.#server = server;
    this.#cache = new ResultCache(server.client);
    this.#translator = new Translator(this.#cache);
  }

  async *execute(plan: Plan, options: ActionOptions): AsyncGenerator<Batch> {
    const action = this.#begin(options);
    try {
      const { relation, refined } = await this.#translator.translate(plan, action, { seesResult: true });
      for await (const batch of action.rows(relation, plan.output)) {
        if (refined) checkRefinements(batch, refined);
        yield batch;
      }
    } catch (thrown) {
      throw failureOf(action, thrown);
    } finally {
      this.#end(action);
    }
  }

  write(plan: Plan, target: WriteTarget, options: ActionOptions): Promise<void> {
    return this.#act(options, async (action) => {
      checkFileOptions("write", target.format, target.options);
      checkPaths([target.path]);
      await action.command(writeCommand(await this.#translator.translate(plan, action), plan.output, target));
    });
  }

  async *encode(
    plan: Plan,
    target: Omit<WriteTarget, "path">,
    options: ActionOptions,
  ): AsyncGenerator<Uint8Array> {
    const settings = { timeZone: this.#timeZone, now: Date.now() * 1000 };
    try {
      yield* encodeFile(target, plan.output, settings, (encoding) =>
        encodedResult(this.execute(plan, options), encoding),
      );
    } catch (thrown) {
      throw asDatasetError(thrown);
    }
  }

  reserveSpool(): never {
    throw notSupported(
      "Reading bytes, a Blob, a Response or a stream on Spark",
      "Save it where the cluster can read it and give that path, or read it in a local session and send " +
        "the rows with spark.fromArrow(await rows.toArrow()).",
    );
  }

  infer(request: FileRequest, options: ActionOptions): ReturnType<Backend["infer"]> {
    return this.#act(options, (action) => {
      checkFileOptions("read", request.tableFormat ?? request.format, request.options);
      checkPaths(request.paths);
      return inferFiles(request, action);
    });
  }

  tableColumns(name: string, options: ActionOptions): Promise<StoredColumn[]> {
    return this.#act(options, (action) => action.columnsOf(readTable(name)));
  }

  partitionCount(plan: Plan, options: ActionOptions): Promise<number> {
    return this.#act(options, (action) =>
      countPartitions(
        plan,
        action,
        async (part) => (await this.#translator.translate(part, action)).relation,
      ),
    );
  }

  explain(plan: Plan, mode: ExplainMode): string {
    const explainMode =
      ENUMS["AnalyzePlanRequest.Explain.ExplainMode"][mode === "codegen" ? "codegen" : "extended"];
    const root = this.#translator.sketch(plan).relation;
    const { explain } = this.#server.client.callAndBlock("AnalyzePlan", {
      explain: { plan: { root }, explainMode },
    });
    const text = (explain?.explainString ?? "").trimEnd().split("\n").map(printable).join("\n");
    if (mode === "codegen") return text;
    // Spark's first two plans only repeat ours under other names.
    return `== Analyzed Logical Plan ==\n${planText(plan).trimEnd()}\n\n${text.slice(Math.max(0, text.indexOf("== Optimized Logical Plan ==")))}`;
  }

  cache(plan: Plan): void {
    this.#cache.add(plan);
  }

  uncache(plan: Plan): void {
    this.#cache.remove(plan);
  }

  close(): Promise<void> {
    this.#isClosed = true;
    for (const action of this.#running) {
      action.abort(new DatasetError("SESSION_CLOSED", "The session was closed while this action ran."));
      this.#end(action);
    }
    this.#cache.clear();
    return this.#server.client.close();
  }

  #begin(options: ActionOptions): Action {
    if (this.#isClosed) throw new DatasetError("SESSION_CLOSED", "The session is closed. Create a new one.");
    const action = new Action(this.#server, options);
    this.#running.add(action);
    return action;
  }

  #end(action: Action): void {
    this.#running.delete(action);
    action.end();
  }

  async #act<Result>(options: ActionOptions, work: (action: Action) => Promise<Result>): Promise<Result> {
    const action = this.#begin(options);
    try {
      action.signal.throwIfAborted();
      return await work(action);
    } catch (thrown) {
      throw failureOf(action, thrown);
    } finally {
      this.#end(action);
    }
  }
}

function failureOf({ signal }: Action, thrown: unknown): DatasetError {
  return asDatasetError(signal.aborted ? signal.reason : thrown);
}
