import { type Block, shareBlock } from "../core/storage/block.js";
import type { TaskHost } from "../tasks/run-pipeline.js";
import type { Part, Task } from "../tasks/task.js";

/** The task with its rows in shared memory. Rows that the user gave are copied there once, between pauses. */
export async function withSharedBlocks(task: Task, pause: TaskHost["pause"]): Promise<Task> {
  const share = async (blocks: readonly Block[]): Promise<Block[]> => {
    const shared: Block[] = [];
    for (const block of blocks) {
      shared.push(shareBlock(block));
      if (shared.at(-1) !== block) await pause();
    }
    return shared;
  };
  if (task.kind === "format" || task.kind === "load" || task.kind === "sortedIndex") return task;
  if (task.kind !== "pipeline") return { ...task, blocks: await share(task.blocks) };
  const parts: Part[] = [];
  for (const part of task.parts) {
    const { input, buildSide } = part;
    parts.push({
      ...part,
      input: input.kind === "blocks" ? { ...input, blocks: await share(input.blocks) } : input,
      buildSide: buildSide && (await share(buildSide)),
    });
  }
  return { ...task, parts };
}
