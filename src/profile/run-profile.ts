import type { ActionOptions, Backend } from "../backend/backend.js";
import { notSupported } from "../errors/dataset-error.js";
import type { Plan } from "../plan/plan.js";
import type { Profile } from "./profile.js";

/** Runs a plan for its measurements. The code that presents them is loaded only now. */
export async function runProfile(backend: Backend, plan: Plan, options: ActionOptions): Promise<Profile> {
  if (!backend.profile) throw notSupported("profile() on a Spark cluster", "Use the Spark UI, or explain().");
  const measurements = await backend.profile(plan, options);
  return (await import("./profile.js")).profileOf(measurements);
}
