import type { Sorted } from "../../../types/tree.js";
import type { typing, Typing } from "../../../types/typing.js";
import { Term } from "./term.js";

/** A column with a direction, made by `asc()`, `desc()` and their kin, for `orderBy` and windows. */
export class SortOrder<Tree = unknown> extends Term {
  declare readonly [typing]: Typing<unknown, string, Sorted<Tree>>;
}
