import { literal, type Call, type Expression, type Literal } from "../../plan/expression.js";
import { type DataType, isIntegral, scaleOf } from "../../schema/data-type.js";
import { exact, type Exact } from "../../values/value.js";
import { isExactWidening } from "./effects.js";
import { isComparison } from "./simplify-logic.js";

const BITS = { byte: 8, short: 16, int: 32, long: 64 } as const;

/** A widened value that is compared with literals of its own range is compared in its own type. */
export function unwrapCasts(call: Call): Call {
  const [widened] = call.args;
  if (widened?.kind !== "cast" || !(isComparison(call.name) || call.name === "in" || call.name === "<=>"))
    return call;
  const { type } = widened.child;
  const fitsDouble = widened.type.kind === "double" && isIntegral(type) && type.kind !== "long";
  if (!fitsDouble && !isExactWidening(type, widened.type)) return call;
  const args = [widened.child];
  for (const other of call.args.slice(1)) {
    const narrowed = narrow(other, type);
    if (!narrowed) return call;
    args.push(narrowed);
  }
  return unwrapCasts({ ...call, args });
}

/** The literal in the narrower type, if it has exactly the same value there. */
function narrow(wide: Expression, type: DataType): Literal | undefined {
  if (wide.kind !== "literal") return undefined;
  if (wide.value === null) return literal(null, type);
  if (typeof wide.value === "number" && !Number.isInteger(wide.value)) return undefined;
  const unscaled = BigInt(wide.value as Exact);
  const divisor = 10n ** BigInt(scaleOf(wide.type) - scaleOf(type));
  const value = unscaled / divisor;
  return value * divisor === unscaled && fits(value, type) ? literal(exact(value), type) : undefined;
}

function fits(value: bigint, type: DataType): boolean {
  if (isIntegral(type)) return BigInt.asIntN(BITS[type.kind], value) === value;
  return type.kind === "decimal" && (value < 0n ? -value : value) < 10n ** BigInt(type.precision);
}
