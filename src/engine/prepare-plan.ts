import { estimateScan } from "../formats/index.js";
import { type SourceStatistics, estimator } from "../optimizer/estimate.js";
import { optimize } from "../optimizer/optimize.js";
import type { Plan, Scan } from "../plan/plan.js";
import type { Settings } from "../plan/settings.js";
import type { Physical } from "./physical/physical-plan.js";
import { planPhysical } from "./physical/planner.js";
import { rangeLength } from "./stages/scan-stage.js";

/** What is taken to be in a source that cannot be measured before it is read. */
const GUESSED_ROWS = 1_000_000;
const GUESSED_BYTES_PER_VALUE = 12;

export interface PlanningContext {
  readonly settings: Settings;
  readonly broadcastBytes: number;
  readonly cached: (id: number) => SourceStatistics | undefined;
  /** False runs the plan as the analyzer gave it, which tests compare with the optimized one. */
  readonly optimizes: boolean;
}

function statisticsOf({ source }: Scan, cached: PlanningContext["cached"]): SourceStatistics {
  switch (source.kind) {
    case "local":
      return { rows: source.batches.reduce((sum, batch) => sum + batch.length, 0) };
    case "range": {
      const rows = Number(rangeLength(source));
      return { rows, distinct: () => rows };
    }
    case "file":
      return { rows: estimateScan(source).rows };
    case "cached":
      return cached(source.id) ?? { rows: GUESSED_ROWS };
    case "stream":
    case "table":
      return { rows: GUESSED_ROWS };
  }
}

export function preparePlan(plan: Plan, context: PlanningContext): { optimized: Plan; physical: Physical } {
  const { settings } = context;
  const known = new Map<Scan["source"], SourceStatistics>();
  const statistics = (scan: Scan): SourceStatistics => {
    if (!known.has(scan.source)) known.set(scan.source, statisticsOf(scan, context.cached));
    return known.get(scan.source)!;
  };
  const optimized = context.optimizes ? optimize(plan, { settings, statistics }) : plan;
  const estimate = estimator(statistics);
  const fitsBroadcast = (side: Plan): boolean =>
    estimate(side).rows * (side.output.length + 2) * GUESSED_BYTES_PER_VALUE <= context.broadcastBytes;
  return { optimized, physical: planPhysical(optimized, { settings, fitsBroadcast }) };
}
