import { internalError, notSupported } from "../errors/dataset-error.js";
import type { Check, Plan, Scan } from "../plan/plan.js";
import type { FileSource, LocalSource, RangeSource } from "../plan/source.js";
import type { Action } from "./action.js";
import { column } from "./encode/builders.js";
import { checkedInt } from "./encode/relations.js";
import { Outline } from "./outline.js";
import type { ResultCache } from "./result-cache.js";
import { findLayout } from "./sources/file-layout.js";
import { checkedFiles } from "./sources/file-records.js";
import { sampleRows, sendRows } from "./sources/local-rows.js";
import { tolerantFiles } from "./sources/malformed.js";
import type { Columns } from "./sources/record-checks.js";
import { type Refined, verifyRefinements } from "./sources/refinements.js";
import { type CatalogSource, checkedTable, readTable } from "./sources/table.js";

interface Translation extends Columns {
  /** Refinements that are left to be checked on the result. */
  readonly refined?: Refined;
}

function rangeColumns({ start, end, step, partitions }: RangeSource): Columns {
  const numPartitions = partitions && checkedInt("The number of partitions", partitions);
  return {
    relation: { range: { start: BigInt(start), end: BigInt(end), step: BigInt(step), numPartitions } },
    values: [column("id")],
  };
}

const isStrict = ({ options }: FileSource): boolean => (options.mode ?? "failFast") === "failFast";

/** The refinements that a step fails on. */
function refinedBy(step: Scan | Check): Refined | undefined {
  const owner = step.kind === "check" ? step : step.source;
  if (!("constraints" in owner) || (owner.kind === "file" && !isStrict(owner))) return undefined;
  const { refinements } = owner.constraints;
  return refinements.length === 0 ? undefined : { fields: step.output, refinements };
}

function belowLimits(plan: Plan): Plan {
  while (plan.kind === "limit") plan = plan.child;
  return plan;
}

/** Turns analyzed plans into Spark's relations, and gets the server ready for them. */
export class Translator {
  readonly #cache: ResultCache;
  readonly #sent = new WeakMap<LocalSource, Columns>();

  constructor(cache: ResultCache) {
    this.#cache = cache;
  }

  /** If the caller `seesResult`, rows that go straight to it are not fetched twice to be refined. */
  async translate(
    plan: Plan,
    action: Action,
    { seesResult, filling }: { seesResult?: boolean; filling?: Plan } = {},
  ): Promise<Translation> {
    const outline = new Outline(plan, this.#cache, filling);
    let left: Refined | undefined;
    for (const step of outline.steps) {
      action.signal.throwIfAborted();
      const columns = step.kind === "check" ? outline.checked(step) : await this.#open(step, outline, action);
      const refined = refinedBy(step);
      if (seesResult && step === belowLimits(outline.root)) left = refined;
      else if (refined) await verifyRefinements(columns, refined, action);
      outline.bind(step, columns);
    }
    return { ...outline.finish(), refined: left };
  }

  /** The relation as far as it is known without a request: files are taken to be as declared, and no rows are sent ahead. */
  sketch(plan: Plan, filling?: Plan): Columns {
    const outline = new Outline(plan, this.#cache, filling);
    for (const step of outline.steps)
      outline.bind(step, step.kind === "check" ? outline.checked(step) : this.#assume(step, outline));
    return outline.finish();
  }

  async #open({ source, output }: Scan, outline: Outline, action: Action): Promise<Columns> {
    switch (source.kind) {
      case "range":
        return rangeColumns(source);
      case "local":
        if (!this.#sent.has(source)) this.#sent.set(source, await sendRows(source.batches, output, action));
        return this.#sent.get(source)!;
      case "stream":
        return action.unlessAborted(sendRows(source.open(), output, action));
      case "file": {
        if (source.onReject && !isStrict(source))
          throw notSupported(
            "On Spark, onReject",
            'Count bad rows with onMalformed, keep their text with { mode: "permissive" }, or read in a local session.',
          );
        const checked = checkedFiles(source, await findLayout(source, action));
        return isStrict(source) ? checked : tolerantFiles(source, checked, action);
      }
      case "table":
        return checkedTable(source as CatalogSource, await action.columnsOf(readTable(source.name)));
      case "shared":
        return notOptimized();
      case "cached": {
        const entry = outline.cached[source.id];
        return this.#cache.use(entry, action, () =>
          this.translate(entry.plan, action, { filling: entry.plan }),
        );
      }
    }
  }

  #assume({ source, output }: Scan, outline: Outline): Columns {
    switch (source.kind) {
      case "range":
        return rangeColumns(source);
      case "local":
        return this.#sent.get(source) ?? sampleRows(source.batches, output);
      case "stream":
        return sampleRows([], output);
      case "file":
        return checkedFiles(source, { request: source });
      case "table":
        return checkedTable(source as CatalogSource, source.fields);
      case "shared":
        return notOptimized();
      case "cached": {
        const { kept, plan } = outline.cached[source.id];
        return kept ?? this.sketch(plan, plan);
      }
    }
  }
}

function notOptimized(): never {
  throw internalError("Spark is sent analyzed plans, which share no subplan.");
}
