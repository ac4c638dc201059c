import type { Vector } from "../../columnar/vector.js";
import { Loop } from "../codegen/loop.js";
import { GroupStates } from "./group-states.js";
import type { Reducer } from "./reducer.js";

/** Gives the source of the position of one of the reduction's slots, for the current row's group. */
export type At = (slot: number) => string;

/** How one reduction lives in a group's slots. */
export interface SlotForm {
  /** What each of its slots starts with. */
  readonly initial: readonly number[];
  /** If `isAlone`, there is one group, and so the positions are the same for all rows. */
  readonly update: (loop: Loop, at: At, isAlone: boolean) => void;
  readonly read: (states: GroupStates, first: number) => Vector;
}

/** `nullable` says whether some group may get no value. */
export type FormOf = (reducer: Reducer, nullable: boolean) => SlotForm;

/** The source of the number at a position, to be read and written. */
export function slotAt(loop: Loop, position: string, isAlone: boolean): string {
  return isAlone ? loop.register(`numbers[${position}]`) : `numbers[${position}]`;
}
