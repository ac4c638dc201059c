import type { Vector } from "../../../columnar/vector.js";
import type { Loop } from "../../expressions/loop.js";
import type { GroupStates } from "./group-states.js";
import type { Reducer } from "./reducer.js";

/** `whole`: one group. `keys`: every group starts at a `fresh` row. `scan`: a group starts from the state of another. `ids`: nothing is promised. */
export type GroupingKind = "whole" | "keys" | "ids" | "scan";

/** Gives the source of the position of one of the reduction's slots, for the current row's group. */
export type At = (slot: number) => string;

/** How one reduction lives in a group's slots. */
export interface SlotForm {
  /** What each of its slots starts with. */
  readonly initial: readonly number[];
  readonly update: (loop: Loop, at: At) => void;
  readonly read: (states: GroupStates, first: number) => Vector;
}

/** `nullable` says whether some group may get no value. */
export type FormOf = (reducer: Reducer, nullable: boolean) => SlotForm;
