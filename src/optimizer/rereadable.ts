import type { Plan, Scan } from "../plan/plan.js";
import { nodeDependsOnHistory } from "./expressions/effects.js";

/** The scan under nothing but filters and projects, if reading it twice gives the same rows and no second report. */
export function rereadableScan(root: Plan): Scan | undefined {
  let plan = root;
  while ((plan.kind === "filter" || plan.kind === "project") && !nodeDependsOnHistory(plan))
    plan = plan.child;
  if (plan.kind !== "scan") return undefined;
  const { source } = plan;
  const reports = source.kind === "file" && (source.options.mode ?? "failFast") !== "failFast";
  return source.kind === "stream" || reports ? undefined : plan;
}
