import { valueBytes, variesInSize } from "../../columnar/row-bytes.js";
import { scalarProperties } from "../../functions/registry.js";
import { UNKNOWN_SIZE, SCALAR_SIZE, type ResultSize, totalSize } from "../../functions/result-size.js";
import type { Call, Expression } from "../../plan/expression.js";
import { childrenOf } from "../../plan/walk-expression.js";
import { threshold } from "../../verify/mode.js";

/** Past these, a bound is too loose to size chunks by. */
const MOST = { bytes: threshold("predictedBytes", 4096, 60), copies: 256 };

function callSize({ name, args }: Call, sizes: readonly ResultSize[]): ResultSize {
  return scalarProperties(name).resultSize?.(args, sizes) ?? totalSize(sizes);
}

export function resultSize(expression: Expression): ResultSize {
  if (!variesInSize(expression.type)) return SCALAR_SIZE;
  switch (expression.kind) {
    case "attribute":
      return { bytes: 0, copies: new Map([[expression.id, 1]]) };
    case "literal":
      return { ...SCALAR_SIZE, bytes: valueBytes(expression.value) };
    case "userCall":
    case "lambda":
      return UNKNOWN_SIZE;
    case "call":
      return callSize(expression, expression.args.map(resultSize));
    default:
      return totalSize(childrenOf(expression).map(resultSize));
  }
}

/** Whether only computing an expression tells how large its results are. */
export function isUnpredictable(expression: Expression): boolean {
  if (expression.kind === "literal" && expression.type.kind === "string") return false;
  const { bytes, copies } = resultSize(expression);
  return bytes > MOST.bytes || [...copies.values()].some((count) => count > MOST.copies);
}

/** The most for a result that is not stored. Nothing cuts a chunk to make room for those. */
const MOST_HELD = { bytes: 512, copies: 32 };

/** Whether all of a chunk's results may be held at once on the way to another result. */
export function mayBeHeld(expression: Expression): boolean {
  if (expression.kind === "lambda") return mayBeHeld(expression.body);
  if (expression.kind === "literal" || expression.kind === "attribute" || !variesInSize(expression.type))
    return true;
  const { bytes, copies } = resultSize(expression);
  return bytes <= MOST_HELD.bytes && [...copies.values()].every((count) => count <= MOST_HELD.copies);
}
