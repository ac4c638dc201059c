import { host } from "../../host/index.js";
import type { StoreAccess } from "../../tables/contract.js";
import { MemoryBudget } from "../core/storage/memory-budget.js";
import { BYTES_PER_ROW } from "../tasks/task.js";
import { Pool } from "./pool.js";

/** Sizes in rows. Tests shrink them, so that small data takes the paths of large data. */
export interface Sizes {
  /** The rows in one part of the input. */
  readonly partRows: number;
  /** Work on no more rows than this is not worth a trip to a worker, or a shuffle. */
  readonly smallRows: number;
  /** The rows in one partition, where the user has not said how many there are. */
  readonly partitionRows: number;
}

const DEFAULT_SIZES: Sizes = { partRows: 131_072, smallRows: 65_536, partitionRows: 1_048_576 };

/** The share of the memory that the process may use that a session takes by default. */
const DEFAULT_MEMORY_SHARE = 0.5;

/** A busy worker takes about this much for its heap, its buffers and their garbage, however little it holds. */
const BYTES_PER_WORKER = 128 * 2 ** 20;

export interface ResourceOptions extends StoreAccess {
  readonly workers?: number;
  readonly memoryLimit?: number;
  readonly tempDir?: string;
  readonly sizes?: Sizes;
}

/** What the queries of a session share. */
export interface Resources {
  readonly pool: Pool;
  readonly budget: MemoryBudget;
  readonly tempDir: string;
  readonly sizes: Sizes;
  readonly access: StoreAccess;
}

export function createResources(options: ResourceOptions): Resources {
  const { sizes = DEFAULT_SIZES, allowedPaths, remote } = options;
  const limit = options.memoryLimit ?? DEFAULT_MEMORY_SHARE * host.memory.size();
  const threads =
    options.workers ??
    Math.min(host.threads.parallelism(), Math.max(2, Math.floor(limit / BYTES_PER_WORKER)));
  const pool = new Pool(threads);
  const collect = (): void => {
    host.memory.promptCollection();
    pool.collect();
  };
  // What was released is still referred to by the code that released it, until that returns.
  const onGarbage = (): void => host.eventLoop.soon(collect);
  const leastWorkingBytes = sizes.partRows * BYTES_PER_ROW;
  const budget = new MemoryBudget({ limit, threads, leastWorkingBytes, onGarbage });
  return {
    pool,
    budget,
    tempDir: host.spill.tempDir(options.tempDir),
    sizes,
    access: { allowedPaths, remote },
  };
}
