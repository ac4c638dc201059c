import { SAME_COMPUTATION } from "../../../functions/equivalence.js";
import { conjunctsOf, isCall } from "../../../plan/logic.js";
import { dependsOnHistory } from "../../../optimizer/expressions/effects.js";
import { keySides } from "../../../optimizer/joins/keys.js";
import { ExpressionKeys } from "../../../plan/expression-key.js";
import type { Expression } from "../../../plan/expression.js";
import { operandsOf } from "../../expressions/emit-control.js";
import type { JoinSpec } from "./join-step.js";

/** Each more doubles the tables that may be needed. */
const MOST_WILDCARDS = 5;

export function isBuildColumn({ build }: JoinSpec): (id: number) => boolean {
  const ids = new Set(build.map(({ id }) => id));
  return (id) => ids.has(id);
}

/** The sides of each conjunct that holds only if they are equal or one is null, as `a = b OR a IS NULL`. */
export function wildcardKeys(spec: JoinSpec): { readonly probe: Expression; readonly build: Expression }[] {
  const isBuild = isBuildColumn(spec);
  const numbering = new ExpressionKeys(SAME_COMPUTATION);
  const wildcards = conjunctsOf(spec.residual).flatMap((conjunct) => {
    const options = operandsOf("or", conjunct);
    const equality = options.find((option) => isCall(option, "="));
    const sides = equality && !dependsOnHistory(equality) && keySides(equality, isBuild);
    if (!sides) return [];
    const parts = new Set([equality, ...sides].map((part) => numbering.of(part)));
    const isNullTest = (option: Expression): boolean =>
      isCall(option, "isnull") && parts.has(numbering.of(option.args[0]));
    const holds = options.every((option) => option === equality || isNullTest(option));
    return holds ? [{ build: sides[0], probe: sides[1] }] : [];
  });
  return wildcards.slice(0, MOST_WILDCARDS);
}
