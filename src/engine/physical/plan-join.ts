import { isVolatile } from "../../functions/evaluate.js";
import type { Attribute, Expression } from "../../plan/expression.js";
import type { Join } from "../../plan/plan.js";
import { referencesOf } from "../../plan/walk-expression.js";
import { BOOLEAN } from "../../schema/data-type.js";
import { operandsOf } from "../codegen/emit-control.js";
import type { JoinSpec, Singles } from "../join/join-step.js";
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
    residual:
      others.length > 1
        ? { kind: "call", name: "and", args: others, type: BOOLEAN, nullable: true }
        : others[0],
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
    strategy: equalities.length > 0 ? strategy : "broadcast",
  };
}
