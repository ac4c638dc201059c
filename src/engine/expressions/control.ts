import { fixedVector } from "../../columnar/vector.js";
import {
  and,
  andNot,
  constant,
  countFlags,
  flagArray,
  type Flags,
  flagsOf,
  listFlagged,
  not,
  nullsOf,
  or,
} from "../../functions/operands.js";
import type { Operand } from "../../functions/vector-kernel.js";
import type { DataType } from "../../schema/data-type.js";
import { takes } from "../../verify/mode.js";
import { Merge, spreadFlags } from "./merge.js";
import type { Node, Scope } from "./scope.js";

/* The functions that decide for which rows their arguments are computed. */

/** From this share of the rows on, computing a quick node for all of them beats picking out those that need it. */
const DENSE = 1 / 4;

export function takesAllRows({ isQuick, expression }: Node, count: number, { length }: Scope): boolean {
  if (count === length || expression.kind === "literal") return true;
  return isQuick && takes("speculation", count >= DENSE * length);
}

/** A node's values for the `count` rows that are `wanted`: for just those `rows`, or else among values for all. */
export function valueWhere(
  node: Node,
  scope: Scope,
  wanted: Flags,
  count: number,
): { value: Operand; rows?: Int32Array } {
  if (count === scope.length) return { value: scope.valueOf(node) };
  const rows = takesAllRows(node, count, scope)
    ? undefined
    : listFlagged(wanted as Uint8Array, count, scope.scratch);
  const inner = rows ? scope.narrow(rows) : scope.masked(wanted);
  const value = inner.valueOf(node);
  inner.isOpen = false;
  return { value, rows };
}

/** The values and the nulls of a condition, which are arbitrary in the rows that are not `wanted`. */
function conditionWhere(branch: Node, scope: Scope, wanted: Flags, count: number): Flags[] {
  const { value, rows } = valueWhere(branch, scope, wanted, count);
  const both = [flagsOf(value), nullsOf(value)];
  return rows ? both.map((flags) => spreadFlags(flags, rows, scope.length, scope.scratch)) : both;
}

export function booleanOf(values: Flags, nulls: Flags, { length, scratch }: Scope): Operand {
  if (nulls === true) return constant(null);
  if (nulls === false && typeof values === "boolean") return constant(values);
  return fixedVector(flagArray(values, length, scratch), nulls || null);
}

/** AND and OR: the first operand that is `decisive` settles a row. */
export function connective(decisive: boolean, operands: readonly Node[]): Node["compute"] {
  return (scope) => {
    const { length, scratch, temporaries } = scope;
    const { mark } = temporaries;
    let [open, unknown]: Flags[] = [true, false];
    for (const operand of operands) {
      const count = countFlags(open, length);
      if (count === 0) break;
      const [values, nulls] = conditionWhere(operand, scope, open, count);
      open = decisive
        ? andNot(open, andNot(values, nulls, scratch), scratch)
        : and(open, or(values, nulls, scratch), scratch);
      unknown = or(unknown, nulls, scratch);
      temporaries.sweep(mark, [open, unknown]);
    }
    return booleanOf(decisive ? not(open, scratch) : open, and(unknown, open, scratch), scope);
  };
}

const NULL = constant(null);

/** CASE, from pairs of a condition and a value, and perhaps a last value. */
export function caseWhen(args: readonly Node[], type: DataType): Node["compute"] {
  return (scope, memory) => {
    const { length, scratch, temporaries } = scope;
    const { mark } = temporaries;
    const merge = new Merge(type, length, scratch);
    let open: Flags = true;
    for (let index = 0, left = length; left > 0; index += 2) {
      let [taken, count]: [Flags, number] = [open, left];
      if (index + 1 < args.length) {
        const [values, nulls] = conditionWhere(args[index], scope, open, left);
        taken = and(open, andNot(values, nulls, scratch), scratch);
        count = countFlags(taken, length);
      }
      if (count > 0) {
        const branch = args[index + 1] ?? args[index];
        const { value, rows } = branch ? valueWhere(branch, scope, taken, count) : { value: NULL };
        if (count === length) return value;
        merge.put(value, rows ?? (taken as Uint8Array));
        if ((left -= count) > 0) open = andNot(open, taken, scratch);
      }
      temporaries.sweep(mark, [open, ...merge.live]);
    }
    return merge.finish(memory);
  };
}

export function coalesce(args: readonly Node[], type: DataType): Node["compute"] {
  return (scope, memory) => {
    const { length, scratch, temporaries } = scope;
    const { mark } = temporaries;
    const merge = new Merge(type, length, scratch);
    let open: Flags = true;
    for (let index = 0, left = length; left > 0 && index < args.length; index++) {
      const { value, rows } = valueWhere(args[index], scope, open, left);
      const nulls = rows ? spreadFlags(nullsOf(value), rows, length, scratch) : nullsOf(value);
      const next = and(open, nulls, scratch);
      const count = countFlags(next, length);
      if (left === length && (count === 0 || index === args.length - 1)) return value;
      if (count < left) merge.put(value, rows ?? flagArray(open, length, scratch));
      [open, left] = [next, count];
      temporaries.sweep(mark, [open, ...merge.live]);
    }
    return merge.finish(memory);
  };
}

/** Where a node is null, or the column at a position. Of that, it picks out only the nulls. */
export function nullTest(isNull: boolean, operand: Node | number): Node["compute"] {
  return (scope) => {
    let nulls: Flags;
    if (typeof operand !== "number") nulls = nullsOf(scope.valueOf(operand));
    else {
      const all = scope.chunk.columns[operand].nulls;
      nulls = all !== null && flagsOf(scope.rowsOf(fixedVector(all), scope.scratch));
    }
    return booleanOf(isNull ? nulls : not(nulls, scope.scratch), false, scope);
  };
}
