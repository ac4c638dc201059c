import { writeWide } from "../../columnar/exact-storage.js";
import type { Call, Cast, Expression } from "../../plan/expression.js";
import { emitColumnIsNull } from "./emit-column.js";
import { type Code, type Loop, NEVER, anyNull } from "./loop.js";

/** An integer as the three doubles in which it is stored, which compare as it does. */
interface Triple {
  readonly parts: readonly [nearest: string, second: string, third: string];
  readonly isNull: string;
}

/** Whether the expression is a column that has integers past 2^53 in this variant of the loop. */
export function isWideColumn(loop: Loop, expression: Expression): boolean {
  const vector = loop.input.columns[loop.input.columnOf(expression) ?? -1];
  return vector?.kind === "fixed" && vector.rest !== null;
}

/** The stored form of a numeric column or literal, which needs no BigInt. */
export function emitTriple(loop: Loop, expression: Expression): Triple {
  if (expression.kind === "literal") {
    const nearest = Float64Array.of(Number(expression.value));
    const rest =
      typeof expression.value === "bigint" ? writeWide(nearest, null, 0, expression.value) : [0, 0];
    return { parts: [`(${nearest[0]})`, `(${rest[0]})`, `(${rest[1]})`], isNull: NEVER };
  }
  const column = loop.input.columnOf(expression)!;
  const nearest = loop.constant(`${loop.hoist(`columns[${column}].values`, "values")}[row]`);
  const isNull = emitColumnIsNull(loop, column);
  if (!isWideColumn(loop, expression)) return { parts: [nearest, "0", "0"], isNull };
  const rest = loop.hoist(`columns[${column}].rest`, "rest");
  return { parts: [nearest, `${rest}[2 * row]`, `${rest}[2 * row + 1]`], isNull };
}

const OPERATORS = new Map([["=", "==="], ...["<", "<=", ">", ">="].map((name) => [name, name] as const)]);

/** Writes a comparison of a wide column with a column or a literal, or gives `undefined` if the call is not one. */
export function emitWideComparison(loop: Loop, { name, args }: Call): Code | undefined {
  const operator = OPERATORS.get(name);
  const isStored = (arg: Expression): boolean =>
    arg.kind === "literal" ? arg.value !== null : loop.input.columnOf(arg) !== undefined;
  if (!operator || !args.some((arg) => isWideColumn(loop, arg)) || !args.every(isStored)) return undefined;
  const [left, right] = args.map((arg) => emitTriple(loop, arg));
  const test = (part: number, by: string): string => `${left.parts[part]} ${by} ${right.parts[part]}`;
  const decidedBy = (part: number): string => `${test(part, "!==")} ? ${test(part, operator)} : `;
  const value = loop.constant(decidedBy(0) + decidedBy(1) + test(2, operator));
  return { value, isNull: anyNull(loop, [left, right]) };
}

/** Writes a wide column of longs as a double, which it has at hand, or gives `undefined` if the cast is not that. */
export function emitWideCast(loop: Loop, { child, type }: Cast): Code | undefined {
  if (type.kind !== "double" || child.type.kind !== "long" || !isWideColumn(loop, child)) return undefined;
  const { parts, isNull } = emitTriple(loop, child);
  return { value: parts[0], isNull };
}
