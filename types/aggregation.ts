import type { AggregateName } from "./signatures/index.js";
import type { Below, Bound, Call, Levels, Ref } from "./tree.js";

/** Stands among the results of `Uses` for an aggregate function. */
export type Aggregating = true;

/** The paths that an expression reads outside aggregates and windows, and `Aggregating` if it has an aggregate. */
export type Uses<Tree, Level extends number = Levels> = Tree extends
  Ref<infer Path> | Bound<infer Path, unknown>
  ? Path
  : Tree extends Call<infer Name, infer Args extends readonly unknown[]>
    ? Name extends AggregateName
      ? Aggregating
      : Name extends "over"
        ? never
        : Level extends 0
          ? never
          : Uses<Args[number], Below[Level]>
    : never;

/** The paths among `Used` that are neither keys, nor fields of keys, nor keys under another qualifier. */
export type Ungrouped<Used, Keys> = string extends Keys | Used
  ? never
  : Used extends string
    ? Used extends Keys | `${Keys & string}.${string}` | `${string}.${Keys & string}` | `\`${Keys & string}\``
      ? never
      : [Extract<Keys, `${string}.${Used}` | `\`${Used}\``>] extends [never]
        ? Used
        : never
    : never;
