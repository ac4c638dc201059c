import type { DataType } from "../data-type.js";
import { describeValue } from "../describe-value.js";
import { type ZodSchema, isOrphan, metaOf } from "./internals.js";
import { storedAs } from "./scalar.js";

/** The kinds of schema that wrap another and have its column. */
const WRAPPERS = new Set([
  "nullable",
  "optional",
  "nonoptional",
  "readonly",
  "lazy",
  "pipe",
  "union",
  "default",
  "prefault",
  "catch",
]);

let hasWarned = false;

/**
 * Before 4.3, `.meta({ sqlType }).min(0)` is the very same schema as `.min(0)`, so the loss can be neither undone nor
 * seen. The first column that may have suffered it gets a warning. `schemas` ends in the one that has no `sqlType`.
 */
export function warnOfLostMeta(
  schemas: readonly ZodSchema[],
  type: DataType,
  path: readonly string[],
  warn: (message: string, code: string) => void,
): void {
  if (hasWarned || !isOrphan(schemas.at(-1)!) || storedAs(type, type) === undefined) return;
  const outer = schemas.slice(0, -1);
  const wrappers = outer.slice(outer.findLastIndex(({ _zod }) => !WRAPPERS.has(_zod.def.type)) + 1);
  if (wrappers.some((wrapper) => metaOf(wrapper).sqlType !== undefined)) return;
  hasWarned = true;
  const subject = path.length === 0 ? "A Zod schema" : `Field ${describeValue(path.join("."))}`;
  warn(
    `${subject} has a check and no sqlType. Before 4.3, Zod forgets .meta({ sqlType }) when a check such as ` +
      ".min() follows it. If any field has one, call .meta() last, or upgrade Zod.",
    "ZOD_FORGETS_META",
  );
}
