import { type DataType, isFloating, isIntegral, isNumeric, sameShape } from "../../schema/data-type.js";
import type { Inline } from "../definition.js";
import { holdsUnchanged } from "./vector-cast.js";

/** A cast as source, if it only widens a number. */
export function inlineCast(from: DataType, to: DataType): Inline | undefined {
  if (sameShape(from, to)) return ([value]) => value;
  if (to.kind === "double" && (isIntegral(from) || isFloating(from))) return ([value]) => `Number(${value})`;
  const areExact = isNumeric(from) && isNumeric(to) && !isFloating(from) && !isFloating(to);
  return areExact && holdsUnchanged(from, to) ? ([value]) => value : undefined;
}
