import { move, transferableSymbol, valueSymbol } from "piscina";
import { type Outcome, describeFailure } from "./tasks/outcome.js";
import { runTask } from "./tasks/run-task.js";
import type { PipelineResult, Task } from "./tasks/task.js";

/** The entry point of a worker thread. */
export default async function work(task: Task): Promise<unknown> {
  try {
    const outcome = { result: await runTask(task) };
    if (task.kind !== "pipeline") return outcome;
    return move({
      [transferableSymbol]: (outcome.result as PipelineResult).transfer,
      [valueSymbol]: outcome,
    } as never);
  } catch (thrown) {
    return { failure: describeFailure(thrown) } satisfies Outcome;
  }
}
