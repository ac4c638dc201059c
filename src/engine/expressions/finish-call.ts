import type { AggregateFunction, AggregateSite, Kernel } from "../../functions/definition.js";
import { findFunction } from "../../functions/registry.js";
import { resolveCall } from "../../functions/resolve.js";
import type { VectorKernel } from "../../functions/vector-kernel.js";
import type { AggregateCall, Call } from "../../plan/expression.js";
import type { Settings } from "../../plan/settings.js";

/** The last step of an aggregate function, as an expression over the results of its reductions. */
export interface FinishCall extends Call {
  readonly finishes: AggregateCall;
}

export function aggregateSite(call: AggregateCall, settings: Settings): AggregateSite {
  return { ...call, settings, call: (name, ...args) => resolveCall(name, args, settings) };
}

export function finishKernel({ finishes }: FinishCall, settings: Settings): Kernel {
  return (findFunction(finishes.name) as AggregateFunction).finish!(aggregateSite(finishes, settings));
}

export function vectorFinishKernel({ finishes }: FinishCall, settings: Settings): VectorKernel | undefined {
  return (findFunction(finishes.name) as AggregateFunction).vectorFinish?.(aggregateSite(finishes, settings));
}
