import { inputsOf, withInputs, type Plan } from "../plan/plan.js";

// A plan can be thousands of nodes deep, so these walks keep their own stack.

/** Combines each node with the results of its inputs. A node that is already in `results` is not visited. */
export function foldUp<Result>(
  root: Plan,
  combine: (plan: Plan, inputs: Result[]) => Result,
  results: Map<Plan, Result> = new Map(),
): Result {
  const waiting = [root];
  while (waiting.length > 0) {
    const plan = waiting[waiting.length - 1];
    const inputs = inputsOf(plan);
    const height = waiting.length;
    for (const input of inputs) if (!results.has(input)) waiting.push(input);
    if (waiting.length > height) continue;
    waiting.pop();
    if (results.has(plan)) continue;
    const known = inputs.map((input) => results.get(input) as Result);
    results.set(plan, combine(plan, known));
  }
  return results.get(root) as Result;
}

/** Applies a rule to each node, after its inputs. */
export function rewriteUp(root: Plan, rule: (plan: Plan) => Plan): Plan {
  return foldUp<Plan>(root, (plan, inputs) => rule(withInputs(plan, inputs)));
}

/** What a top-down rule does at one node: the plans to go on with, what each is told, and how to put them together. */
export interface Descent<Context> {
  readonly inputs: readonly Plan[];
  readonly contexts: readonly Context[];
  readonly build: (inputs: Plan[]) => Plan;
}

/** Goes on with a node's own inputs, and leaves the node as it is. */
export function passThrough<Context>(plan: Plan, context: Context): Descent<Context> {
  const inputs = inputsOf(plan);
  return { inputs, contexts: inputs.map(() => context), build: (rewritten) => withInputs(plan, rewritten) };
}

/** Applies a rule to each node, before its inputs. */
export function rewriteDown<Context>(
  root: Plan,
  context: Context,
  rule: (plan: Plan, context: Context) => Descent<Context>,
): Plan {
  const open = [{ descent: rule(root, context), done: [] as Plan[] }];
  for (;;) {
    const { descent, done } = open[open.length - 1];
    if (done.length < descent.inputs.length) {
      open.push({ descent: rule(descent.inputs[done.length], descent.contexts[done.length]), done: [] });
      continue;
    }
    const plan = descent.build(done);
    open.pop();
    if (open.length === 0) return plan;
    open[open.length - 1].done.push(plan);
  }
}
