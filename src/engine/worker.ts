import { workerData } from "piscina";
import { DatasetError } from "../errors/dataset-error.js";
import { Recycler } from "./operators/recycler.js";
import { keepReleasedMemory, promptCollection } from "./storage/garbage.js";
import type { Order, WorkerData } from "./tasks/order.js";
import { type Outcome, describeFailure } from "./tasks/outcome.js";
import { runTask } from "./tasks/run-task.js";

const recycler = new Recycler();

function pause(): undefined {
  if (Atomics.load((workerData as WorkerData).stop, 0) !== 0)
    throw new DatasetError("ABORTED", "The task was stopped.");
}

/** The entry point of a worker thread. */
export default async function work({ task, collects }: Order): Promise<Outcome> {
  if (collects) promptCollection();
  if (task?.kind === "pipeline") keepReleasedMemory(task.workingBytes);
  try {
    return { result: task && (await runTask(task, { pause, recycler })) };
  } catch (thrown) {
    return { failure: describeFailure(thrown) };
  }
}
