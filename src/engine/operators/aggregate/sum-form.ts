import { storageOf } from "../../../columnar/vector.js";
import { isFloating } from "../../../schema/data-type.js";
import { type Exact, MAX_SAFE } from "../../../values/value.js";
import { emit } from "../../expressions/emit-expression.js";
import { NEVER } from "../../expressions/loop.js";
import type { FormOf } from "./form.js";
import type { GroupStates } from "./group-states.js";

/** Moves a sum that no longer fits a double into its slot's BigInt. */
function carry(states: GroupStates, position: number, value: Exact): void {
  const { numbers, objects } = states;
  const carried = ((objects[position] as bigint | undefined) ?? 0n) + BigInt(value);
  objects[position] = numbers[position] === 0 ? carried : carried + BigInt(numbers[position]);
  numbers[position] = 0;
}

/** A sum that has had no value is -0, which adding anything other than -0 turns into another number. */
export const sumForm: FormOf = ({ args: [arg] }, nullable) => ({
  initial: [nullable ? -0 : 0],
  update: (loop, at) => {
    const { value, isNull } = emit(loop, arg);
    // What stands under a null goes to the spare slot, since a branch on nulls cannot be predicted.
    const position =
      isNull === NEVER
        ? at(0)
        : loop.constant(`((${at(0)}) & (+${isNull} - 1)) | (spare & (0 - +${isNull}))`, "position");
    const slot = `numbers[${position}]`;
    if (isFloating(arg.type)) return loop.line(`${slot} += ${value} + 0;`);
    const added =
      storageOf(arg.type) === "int"
        ? `${slot} + (${value} | 0)`
        : `typeof ${value} === "number" ? ${slot} + (${value} + 0) : Infinity`;
    const total = loop.constant(added, "total");
    loop.line(`if (Math.abs(${total}) <= ${MAX_SAFE}) ${slot} = ${total};`);
    loop.line(`else if (!${isNull}) ${loop.bindCold(carry, "carry")}(states, ${position}, ${value});`);
  },
  read: (states, first) => states.sums(first, nullable),
});
