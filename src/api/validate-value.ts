import { fromJs, isMap, isRecord } from "../columnar/rows/from-js.js";
import { typeWithArticle } from "../columnar/rows/mismatch.js";
import { toJs } from "../columnar/rows/to-js.js";
import { DatasetError } from "../errors/dataset-error.js";
import type { Declaration } from "../schema/declaration.js";
import { describeValue } from "../schema/describe-value.js";
import { ownMember } from "../schema/members.js";
import { isPlainObject } from "../schema/metadata.js";
import type { StandardIssue, StandardResult } from "../schema/standard/spec.js";
import { isFiniteRule, ruleRefusal } from "../schema/value-rule.js";

type Path = readonly PropertyKey[];

/** One value as `createDataset` takes it and `collect` gives it, or else an issue for each part that is at fault. */
export function validateValue(declaration: Declaration, value: unknown): StandardResult<unknown> {
  const issues: StandardIssue[] = [];
  const output = outputOf(declaration, value, [], issues);
  return issues.length > 0 ? { issues } : { value: output };
}

function outputOf(declaration: Declaration, value: unknown, path: Path, issues: StandardIssue[]): unknown {
  const { type, nullable, rules = [], check } = declaration;
  const before = issues.length;
  for (const [key, part, item] of partsOf(declaration, value)) outputOf(part, item, [...path, key], issues);
  if (issues.length > before) return undefined;
  try {
    const output = toJs(type)(fromJs(type, nullable)(value));
    const own = output === null ? [] : rules.filter((rule) => !isFiniteRule(rule) || rule.path.length === 0);
    const message = own.map((rule) => ruleRefusal(rule, output)).find(Boolean) ?? check?.(output);
    if (message !== undefined) issues.push({ message, path });
    return output;
  } catch (error) {
    if (!(error instanceof DatasetError) || error.code === "FAILED_EXECUTE_UDF") throw error;
    issues.push({ message: `expected ${typeWithArticle(type)}, found ${describeValue(value)}`, path });
    return undefined;
  }
}

/** The members, elements or map values of a value that has the declared shape, each with its declaration. */
function partsOf({ type, parts = [] }: Declaration, value: unknown): [PropertyKey, Declaration, unknown][] {
  if (type.kind === "struct" && isRecord(value))
    return type.fields.map((field, at) => [field.name, parts[at] ?? field, ownMember(value, field.name)]);
  if (type.kind === "array" && Array.isArray(value)) {
    const element = parts[0] ?? { type: type.element, nullable: type.containsNull };
    return Array.from(value, (item, index) => [index, element, item]);
  }
  if (type.kind !== "map") return [];
  const entries = isPlainObject(value) ? Object.entries(value) : isMap(value) ? [...value] : [];
  const item = parts[1] ?? { type: type.value, nullable: type.valueContainsNull };
  return entries.map(([key, held]) => [typeof key === "number" ? key : String(key), item, held]);
}
