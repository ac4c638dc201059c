import type { ActionOptions, Backend } from "../backend/backend.js";
import { host } from "../host/index.js";
import { ProgressBar } from "./progress-bar.js";

const STDERR_BAR = new ProgressBar(() => host.environment.terminal());

/** The backend, with a bar for each long action whose caller does not follow its progress itself. */
export function withProgressBar(backend: Backend, bar: ProgressBar = STDERR_BAR): Backend {
  async function tracked<Result>(
    options: ActionOptions,
    action: (options: ActionOptions) => Promise<Result>,
  ): Promise<Result> {
    if (options.onProgress) return action(options);
    const { onProgress, end } = bar.track();
    try {
      return await action({ ...options, onProgress });
    } finally {
      end();
    }
  }

  async function* trackedStream<Item>(
    options: ActionOptions,
    open: (options: ActionOptions) => AsyncIterable<Item>,
  ): AsyncGenerator<Item> {
    const { onProgress, setPaused, end } = bar.track();
    try {
      for await (const item of open({ ...options, onProgress })) {
        setPaused(true);
        yield item;
        setPaused(false);
      }
    } finally {
      end();
    }
  }

  return {
    execute: (plan, options) =>
      options.onProgress
        ? backend.execute(plan, options)
        : trackedStream(options, (given) => backend.execute(plan, given)),
    write: (plan, target, options) => tracked(options, (given) => backend.write(plan, target, given)),
    // Its bytes may be going to the terminal, and it waits for its consumer.
    encode: (plan, target, options) => backend.encode(plan, target, options),
    reserveSpool: () => backend.reserveSpool(),
    infer: (request, options) => tracked(options, (given) => backend.infer(request, given)),
    partitionCount: (plan, options) => tracked(options, (given) => backend.partitionCount(plan, given)),
    profile:
      backend.profile && ((plan, options) => tracked(options, (given) => backend.profile!(plan, given))),
    validate:
      backend.validate &&
      ((scans, most, options) => tracked(options, (given) => backend.validate!(scans, most, given))),
    explain: (plan, mode) => backend.explain(plan, mode),
    cache: (plan) => backend.cache(plan),
    uncache: (plan) => backend.uncache(plan),
    close: () => backend.close(),
  };
}
