import type { AggregateName } from "./signatures/index.js";
import type { AnyCall, Below, Bound, Levels, Ref } from "./tree.js";

/** Stands among the results of `Uses` for an aggregate function. */
export type Aggregating = true;

/** A window function reads the rows that grouping leaves, and is no aggregate of theirs. */
type WindowInputs<Called> = Called extends AnyCall
  ? Called["call"] extends "same"
    ? WindowInputs<Called["args"][0]>
    : Exclude<Called["args"][number], Ref<"*">>
  : never;

/** The trees below a call. The further arguments of `same` are clauses of the aggregate that it holds. */
type Operands<Tree extends AnyCall> = Tree["call"] extends "over" | "same"
  ? Tree["call"] extends "over"
    ? WindowInputs<Tree["args"][0]> | Tree["args"][1]
    : Tree["args"][0]
  : Tree["args"][number];

/** The paths that an expression reads outside aggregates, and `Aggregating` if it has an aggregate. */
export type Uses<Tree, Level extends number = Levels> =
  Tree extends Ref<unknown>
    ? Tree["ref"]
    : Tree extends AnyCall
      ? Tree["call"] extends AggregateName
        ? Aggregating
        : Level extends 0
          ? never
          : Uses<Operands<Tree>, Below[Level]>
      : Tree extends Bound<unknown, unknown>
        ? Tree["bound"]
        : never;

/** The paths among `Used` that are neither keys, nor fields of keys, nor keys under another qualifier. */
export type Ungrouped<Used, Keys> = Used extends string
  ? string extends Keys | Used
    ? never
    : Used extends Keys | `${Keys & string}.${string}` | `${string}.${Keys & string}` | `\`${Keys & string}\``
      ? never
      : Extract<Keys, `${string}.${Used}` | `\`${Used}\``> extends never
        ? Used
        : never
  : never;
