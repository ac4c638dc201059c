/** What one operator of a plan cost. */
export interface OperatorProfile {
  /** One line, as in `explain()`. */
  readonly label: string;
  /** The positions of its inputs among the operators. */
  readonly inputs: readonly number[];
  /** The rows that it gave. */
  readonly rows: number;
  /** Its own time, without that of its inputs, summed over threads. */
  readonly milliseconds: number;
  /** The bytes that it kept in memory between stages, such as shuffled rows or a join's table. */
  readonly memoryBytes: number;
  /** The bytes that it wrote to `tempDir`. */
  readonly spilledBytes: number;
}

/** When and where one task ran. */
export interface TaskProfile {
  /** 0 is the calling thread, and workers count from 1. */
  readonly thread: number;
  /** The position of the operator that the task's rows were for. */
  readonly operator: number;
  /** Milliseconds since the query began. */
  readonly start: number;
  readonly end: number;
}

/** What one run of a query cost, as plain data. */
export interface Measurements {
  readonly milliseconds: number;
  /** The first gives the result. */
  readonly operators: readonly OperatorProfile[];
  readonly tasks: readonly TaskProfile[];
}
