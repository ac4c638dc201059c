import type { ActionOptions, Backend, Validation } from "../../backend/backend.js";
import { DatasetError, notSupported } from "../../errors/dataset-error.js";
import { type Plan, type Scan, inputsOf } from "../../plan/plan.js";
import type { Source } from "../../plan/source.js";

/** The scans of a plan from left to right, one for each source. */
function scansOf(root: Plan): Scan[] {
  const scans = new Map<Source, Scan>();
  const seen = new Set<Plan>();
  for (let pending = [root], plan; (plan = pending.pop());) {
    if (seen.has(plan)) continue;
    seen.add(plan);
    if (plan.kind === "check") {
      throw new DatasetError(
        "UNSUPPORTED_FEATURE",
        "validate checks records as they are read, and so cannot report what breaks the schema of as(). " +
          "Give that schema to the reader, or call validate before as().",
      );
    }
    if (plan.kind === "scan" && !scans.has(plan.source)) scans.set(plan.source, plan);
    pending.push(...inputsOf(plan).toReversed());
  }
  return [...scans.values()];
}

/** Checks every source of a plan, and runs none of its steps. */
export async function validatePlan(
  backend: Backend,
  plan: Plan,
  maxRejects: number,
  options: ActionOptions,
): Promise<Validation> {
  if (!backend.validate)
    throw notSupported("On Spark, validate", "Validate the files in a local session, from createSession().");
  return backend.validate(scansOf(plan), maxRejects, options);
}
