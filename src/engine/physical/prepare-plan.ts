import { LIMITS, limitExceeded } from "../../errors/limits.js";
import { type SourceStatistics, estimator } from "../../optimizer/estimate.js";
import { optimize } from "../../optimizer/optimize.js";
import { type CachedPlan, orderDraws } from "../../optimizer/order-draws.js";
import { foldUp } from "../../optimizer/traverse.js";
import type { Plan, Scan } from "../../plan/plan.js";
import type { Settings } from "../../plan/settings.js";
import { rangeLength } from "../../plan/source.js";
import type { StoreAccess } from "../../tables/contract.js";
import { openTable } from "../../tables/index.js";
import type { Physical } from "./physical-plan.js";
import { planPhysical } from "./planner.js";

/** What is taken to be in a source that cannot be measured before it is read. */
const GUESSED_ROWS = 1_000_000;
const GUESSED_BYTES_PER_VALUE = 12;

interface PlanningContext {
  readonly settings: Settings;
  readonly access: StoreAccess;
  readonly broadcastBytes: number;
  readonly cached: (id: number) => SourceStatistics | undefined;
  readonly cachedPlan: CachedPlan;
  /** False runs the plan as the analyzer gave it, which tests compare with the optimized one. */
  readonly optimizes: boolean;
}

function statisticsOf({ source }: Scan, { cached, access }: PlanningContext): SourceStatistics {
  switch (source.kind) {
    case "local":
      return { rows: source.batches.reduce((sum, batch) => sum + batch.length, 0) };
    case "range": {
      const rows = Number(rangeLength(source));
      return { rows, distinct: () => rows };
    }
    case "file": {
      const { rows, column } = openTable(source).statistics(access);
      return {
        rows,
        distinct: (position) => column?.(position).distinct,
        range: (position) => column?.(position).range,
        nullShare: (position) => column?.(position).nullShare,
      };
    }
    case "cached":
      return cached(source.id) ?? { rows: GUESSED_ROWS };
    case "stream":
    case "table":
    case "shared":
      return { rows: GUESSED_ROWS };
  }
}

/** A Dataset that is used twice is computed twice, so a loop that does so in each round doubles the plan. */
function checkSize(plan: Plan): void {
  if (foldUp<number>(plan, (_, inputs) => inputs.reduce((sum, size) => sum + size, 1)) <= LIMITS.planSize)
    return;
  const advice = "Call cache() on the Datasets that it uses more than once.";
  throw limitExceeded("The number of operators in the query", LIMITS.planSize, advice);
}

export function preparePlan(plan: Plan, context: PlanningContext): { optimized: Plan; physical: Physical } {
  checkSize(plan);
  const { settings } = context;
  const known = new Map<Scan["source"], SourceStatistics>();
  const statistics = (scan: Scan): SourceStatistics => {
    if (!known.has(scan.source)) known.set(scan.source, statisticsOf(scan, context));
    return known.get(scan.source)!;
  };
  const ordered = orderDraws(plan, context.cachedPlan);
  const optimized = context.optimizes
    ? optimize(ordered, { settings, statistics, storedBytes: context.broadcastBytes })
    : ordered;
  const estimate = estimator(statistics);
  const fitsBroadcast = (side: Plan): boolean =>
    estimate(side).rows * (side.output.length + 2) * GUESSED_BYTES_PER_VALUE <= context.broadcastBytes;
  return {
    optimized,
    physical: planPhysical(optimized, { settings, fitsBroadcast, rowsOf: (part) => estimate(part).rows }),
  };
}
