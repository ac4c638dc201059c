import { limitScratch } from "../columnar/scratch-arena.js";
import { DatasetError } from "../errors/dataset-error.js";
import { host } from "../host/index.js";
import { adoptVerifyState } from "../verify/mode.js";
import { expectHeapBytes } from "../wasm/heap.js";
import type { Order, WorkerData } from "./tasks/order.js";
import { type Outcome, describeFailure } from "./tasks/outcome.js";
import { runTask } from "./tasks/run-task.js";
import type { Task } from "./tasks/task.js";

const started = host.threads.startData() as WorkerData;

/** How many times an operator's memory a task's arenas may take, with the copies for one call of a kernel. */
const HEAP_SHARE = 4;

function pause(): undefined {
  if (Atomics.load(started.stop, 0) !== 0) throw new DatasetError("ABORTED", "The task was stopped.");
}

function run(task: Task): Promise<unknown> {
  if ("workingBytes" in task) {
    host.memory.keepReleasedMemory(task.workingBytes);
    limitScratch(task.workingBytes);
    expectHeapBytes(HEAP_SHARE * task.workingBytes);
  }
  return runTask(task, { pause });
}

/** The entry point of a worker thread. */
export default async function work({ task, collects }: Order): Promise<Outcome> {
  adoptVerifyState(started.verify);
  if (collects) host.memory.promptCollection();
  try {
    return { result: task && (await run(task)) };
  } catch (thrown) {
    return { failure: describeFailure(thrown) };
  }
}
