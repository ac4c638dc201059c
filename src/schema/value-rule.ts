import type { ValueRule } from "./constraints.js";
import { describeValue } from "./describe-value.js";

const LISTED_VALUES = 12;

/** Whether a non-null JavaScript value keeps a rule. NaN is outside every bound. */
export function keepsRule(rule: ValueRule, value: unknown): boolean {
  if (rule.kind === "oneOf") return (rule.values as readonly unknown[]).includes(value);
  const number = value as number | bigint;
  if (rule.kind === "min") return rule.inclusive ? number >= rule.bound : number > rule.bound;
  return rule.inclusive ? number <= rule.bound : number < rule.bound;
}

/** Why a non-null JavaScript value breaks a rule, if it does. */
export function ruleRefusal(rule: ValueRule, value: unknown): string | undefined {
  return keepsRule(rule, value) ? undefined : `expected ${demandOf(rule)}, found ${describeValue(value)}`;
}

export function demandOf(rule: ValueRule): string {
  if (rule.kind === "oneOf") {
    const listed = rule.values.slice(0, LISTED_VALUES).map(describeValue).join(", ");
    return `one of ${listed}${rule.values.length > LISTED_VALUES ? ", …" : ""}`;
  }
  if (rule.kind === "min") return `${rule.inclusive ? "at least" : "more than"} ${rule.bound}`;
  return `${rule.inclusive ? "at most" : "less than"} ${rule.bound}`;
}
