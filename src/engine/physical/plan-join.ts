import { caseWhen, TRUE } from "../../plan/logic.js";
import { storageOf } from "../../columnar/vector.js";
import { isVolatile } from "../../functions/evaluate.js";
import { idsReadBy } from "../../optimizer/expressions/columns.js";
import { dependsOnHistory, isHarmless } from "../../optimizer/expressions/effects.js";
import type { Attribute, Expression } from "../../plan/expression.js";
import type { Join } from "../../plan/plan.js";
import { referencesOf } from "../../plan/walk-expression.js";
import { BOOLEAN } from "../../schema/data-type.js";
import { takes } from "../../verify/mode.js";
import { operandsOf } from "../expressions/emit-control.js";
import type { JoinSpec, Singles } from "../operators/join/join-step.js";
import { type Physical, type PhysicalJoin, withColumns } from "./physical-plan.js";

const SINGLES: Record<Join["type"], readonly [left: Singles, right: Singles]> = {
  inner: ["none", "none"],
  cross: ["none", "none"],
  left: ["unmatched", "none"],
  right: ["none", "unmatched"],
  full: ["unmatched", "unmatched"],
  semi: ["matched", "none"],
  anti: ["unmatched", "none"],
};

interface Equality {
  readonly probe: Expression;
  readonly build: Expression;
  readonly nullSafe: boolean;
}

function asEquality(conjunct: Expression, buildIds: ReadonlySet<number>): Equality | undefined {
  if (conjunct.kind !== "call" || (conjunct.name !== "=" && conjunct.name !== "<=>") || isVolatile(conjunct))
    return undefined;
  const reads = (side: Expression, ofBuild: boolean): boolean => {
    const ids = [...referencesOf([side]).keys()];
    return ids.length > 0 && ids.every((id) => buildIds.has(id) === ofBuild);
  };
  const [probe, build] = reads(conjunct.args[0], false) ? conjunct.args : conjunct.args.toReversed();
  return reads(probe, false) && reads(build, true)
    ? { probe, build, nullSafe: conjunct.name === "<=>" }
    : undefined;
}

/**
 * Makes a conjunct about one side part of the keys, if it can. It is left in an outer or anti join because the rows
 * that fail it are kept, and they should not try every row that has their key.
 */
function guardKey(equalities: Equality[], conjunct: Expression, buildIds: ReadonlySet<number>): boolean {
  const sides = new Set(idsReadBy(conjunct).map((id) => (buildIds.has(id) ? "build" : "probe")));
  if (sides.size !== 1 || !isHarmless(conjunct) || !takes("guardedJoinKeys")) return false;
  const [side] = sides;
  const strict = equalities.findIndex(
    (equality) => !equality.nullSafe && storageOf(equality[side].type) !== "bytes",
  );
  if (strict < 0) equalities.push({ probe: TRUE, build: TRUE, nullSafe: false, [side]: conjunct });
  else equalities[strict] = { ...equalities[strict], [side]: caseWhen(conjunct, equalities[strict][side]) };
  return true;
}

/** `output` is the join's columns that anything above reads. */
export function planJoin(
  plan: Join,
  sides: readonly Physical[],
  output: readonly Attribute[],
  strategy: PhysicalJoin["strategy"],
): Physical {
  const buildSide = plan.build === "left" ? 0 : 1;
  const buildIds = new Set(sides[buildSide].output.map((column) => column.id));
  const equalities: Equality[] = [];
  const others: Expression[] = [];
  for (const conjunct of plan.condition ? operandsOf("and", plan.condition) : []) {
    const equality = asEquality(conjunct, buildIds);
    if (equality) equalities.push(equality);
    else others.push(conjunct);
  }
  const isKeyed = equalities.length > 0;
  const residuals = isKeyed ? others.filter((conjunct) => !guardKey(equalities, conjunct, buildIds)) : others;
  const probe = withColumns(
    sides[1 - buildSide],
    equalities.map((equality) => equality.probe),
  );
  const build = withColumns(
    sides[buildSide],
    equalities.map((equality) => equality.build),
  );
  const spec: JoinSpec = {
    keys: equalities.map(({ build: { type }, nullSafe }) => ({ type, nullSafe })),
    probeKeys: probe.columns,
    build: build.node.output,
    buildKeys: build.columns,
    residual: inTurn(residuals),
    pairs: plan.type !== "semi" && plan.type !== "anti",
    probeSingles: SINGLES[plan.type][1 - buildSide],
    buildSingles: SINGLES[plan.type][buildSide],
    output,
  };
  return {
    kind: "join",
    probe: probe.node,
    build: build.node,
    spec,
    output,
    strategy: isKeyed ? strategy : "broadcast",
  };
}

/** A filter tests each of these only on the rows that met those before it. */
function inTurn(conditions: readonly Expression[]): Expression | undefined {
  return conditions.length > 1
    ? { kind: "call", name: "and", args: conditions, type: BOOLEAN, nullable: true }
    : conditions[0];
}

/**
 * An inner join that tests the condition of a filter above it last, so that its index can serve that too. The optimizer
 * leaves a condition there if it may fail. `output` is what anything above reads.
 */
export function joinWithFilter(
  input: Physical,
  condition: Expression,
  output: readonly Attribute[],
): Physical | undefined {
  const passesColumns =
    input.kind === "step" &&
    input.operation.kind === "project" &&
    input.operation.expressions.every(
      (picked, at) => picked.kind === "attribute" && picked.id === input.output[at].id,
    );
  const join = passesColumns ? input.child : input;
  if (join.kind !== "join" || dependsOnHistory(condition)) return undefined;
  const { spec } = join;
  if (!spec.pairs || spec.probeSingles !== "none" || spec.buildSingles !== "none") return undefined;
  const sides = new Set(idsReadBy(condition).map((id) => spec.build.some((column) => column.id === id)));
  if (!takes("filterInJoin", sides.size === 2 || spec.keys.length === 0)) return undefined;
  const residual = inTurn(spec.residual ? [spec.residual, condition] : [condition]);
  return { ...join, output, spec: { ...spec, residual, output } };
}
