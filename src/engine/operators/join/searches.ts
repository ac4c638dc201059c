import { SAME_COMPUTATION } from "../../../functions/equivalence.js";
import { scalarProperties } from "../../../functions/registry.js";
import { idsReadBy } from "../../../optimizer/expressions/columns.js";
import { dependsOnHistory } from "../../../optimizer/expressions/effects.js";
import { ExpressionKeys } from "../../../plan/expression-key.js";
import type { Expression } from "../../../plan/expression.js";
import { isCall, isNotNull, isNull } from "../../../plan/logic.js";
import { scaleOf } from "../../../schema/data-type.js";
import { operandsOf } from "../../expressions/emit-control.js";
import { type Band, bandOf } from "./bands.js";
import type { JoinSpec } from "./join-step.js";
import { isBuildColumn, wildcardKeys } from "./residual-forms.js";

/** A value of each side. */
export type Sides = Readonly<Record<"probe" | "build", Expression>>;

export interface Equality extends Sides {
  readonly nullSafe: boolean;
}

/** The build side's value is below the probe side's if `isUpper`, and otherwise above it. */
export interface Bound extends Sides {
  readonly isUpper: boolean;
  readonly isStrict: boolean;
  /** The same for bounds on the same value of the build side. */
  readonly value: number;
  /** In a band, what is added to the probe side's value. The values are then compared as their nearest doubles. */
  readonly offset?: number;
  /** In a band, the number of its difference, and whether the condition holds where that is NaN. */
  readonly difference?: { readonly id: string; readonly admitsNaN: boolean };
}

/** A condition on one side. */
interface Guard {
  readonly side: keyof Sides;
  readonly condition: Expression;
}

/** Conditions that an index can look up together. */
export interface Search {
  readonly equalities: readonly Equality[];
  readonly bounds: readonly Bound[];
  readonly guards: readonly Guard[];
}

const EVERY_PAIR: Search = { equalities: [], bounds: [], guards: [] };

/** Each takes an index of the build side. */
const MOST_SEARCHES = 16;

/**
 * Searches of which each pair that meets the residual condition is found by at least one. They may find other pairs
 * too. There are none if the condition rules nothing out in a way that an index can use.
 */
export function searchesOf(spec: JoinSpec): readonly Search[] {
  const { residual } = spec;
  if (!residual || (!spec.pairs && wildcardKeys(spec).length > 0)) return [];
  const searches = new ConditionReader(spec).read(residual).map(withSoundBounds);
  return searches.includes(EVERY_PAIR) ? [] : searches;
}

/** A bound that NaN passes as well counts only beside one that rules NaN out. */
function withSoundBounds(search: Search): Search {
  const isNumber = (id: string): boolean =>
    search.bounds.some(({ difference }) => difference?.id === id && !difference.admitsNaN);
  const bounds = search.bounds.filter(({ difference }) => !difference || isNumber(difference.id));
  return bounds.length + search.equalities.length + search.guards.length === 0
    ? EVERY_PAIR
    : { ...search, bounds };
}

function both(left: Search, right: Search): Search {
  if (left === EVERY_PAIR || right === EVERY_PAIR) return left === EVERY_PAIR ? right : left;
  return {
    equalities: [...left.equalities, ...right.equalities],
    bounds: [...left.bounds, ...right.bounds],
    guards: [...left.guards, ...right.guards],
  };
}

function either(options: readonly Search[]): Search[] {
  return options.includes(EVERY_PAIR) || options.length > MOST_SEARCHES ? [EVERY_PAIR] : [...options];
}

/** Brings a condition to disjunctive normal form, leaving out what no index serves. */
class ConditionReader {
  private readonly isBuild: (id: number) => boolean;
  private readonly values = new ExpressionKeys(SAME_COMPUTATION);

  constructor(private readonly spec: JoinSpec) {
    this.isBuild = isBuildColumn(spec);
  }

  read(condition: Expression): Search[] {
    const side = this.sideOf(condition);
    if (side) return [{ ...EVERY_PAIR, guards: [{ side, condition }] }];
    if (condition.kind !== "call") return [EVERY_PAIR];
    const { name, args } = condition;
    if (name === "or") return either(operandsOf("or", condition).flatMap((option) => this.read(option)));
    if (name === "and")
      return this.allOf(operandsOf("and", condition).map((conjunct) => this.read(conjunct)));
    return name === "not" ? this.readNegated(args[0]) : this.readComparison(name, args);
  }

  /** Alternatives multiply, so they count only while the rest is not narrow enough. */
  private allOf(conjuncts: readonly Search[][]): Search[] {
    const isNarrow = ({ bounds }: Search): boolean =>
      bounds.some(({ isUpper }) => isUpper) && bounds.some(({ isUpper }) => !isUpper);
    return conjuncts
      .toSorted((left, right) => left.length - right.length)
      .reduce((all, options) => {
        const isKeyed = options.every(({ equalities }) => equalities.length > 0);
        const adds = options.length === 1 || isKeyed || !all.every(isNarrow);
        return adds && all.length * options.length <= MOST_SEARCHES
          ? all.flatMap((left) => options.map((right) => both(left, right)))
          : all;
      });
  }

  private readNegated(condition: Expression): Search[] {
    if (condition.kind !== "call") return [EVERY_PAIR];
    const { name, args } = condition;
    if (name === "or") return this.allOf(args.map((option) => this.readNegated(option)));
    if (name === "and") return either(args.flatMap((conjunct) => this.readNegated(conjunct)));
    if (!isCall(condition, "=") && !isCall(condition, "<=>"))
      return this.readComparison(scalarProperties(name).negation, args);
    // Most pairs differ, so looking them up pays only where one partner settles a row.
    const sides = this.spec.pairs ? undefined : this.sidesOf(args);
    if (!sides) return [EVERY_PAIR];
    const onlyNull = (side: keyof Sides, other: keyof Sides): Search => ({
      ...EVERY_PAIR,
      guards: [
        { side, condition: isNull(sides[side]) },
        { side: other, condition: isNotNull(sides[other]) },
      ],
    });
    const unequal = [...this.readComparison("<", args), ...this.readComparison(">", args)];
    return name === "=" ? unequal : [...unequal, onlyNull("probe", "build"), onlyNull("build", "probe")];
  }

  private readComparison(name: string | undefined, args: readonly Expression[]): Search[] {
    const sides = args.length === 2 ? this.sidesOf(args) : undefined;
    if (sides && (name === "=" || name === "<=>"))
      return [{ ...EVERY_PAIR, equalities: [{ ...sides, nullSafe: name === "<=>" }] }];
    if (name !== "<" && name !== "<=" && name !== ">" && name !== ">=") return [EVERY_PAIR];
    const [isLess, isStrict] = [name.startsWith("<"), !name.endsWith("=")];
    if (!sides)
      return [
        this.readBand(
          bandOf(args[0], args[1], isLess, isStrict) ?? bandOf(args[1], args[0], !isLess, isStrict),
        ),
      ];
    const bound: Bound = {
      ...sides,
      isUpper: isLess === (args[0] === sides.build),
      isStrict,
      value: this.values.of(sides.build),
    };
    return [{ ...EVERY_PAIR, bounds: [bound] }];
  }

  private readBand(band: Band | undefined): Search {
    const sides = band && this.sidesOf(band.operands);
    if (!sides) return EVERY_PAIR;
    const sign = band.operands[0] === sides.build ? 1 : -1;
    const difference = {
      id: band.operands.map((operand) => this.values.of(operand)).join(),
      admitsNaN: band.admitsNaN,
    };
    const common = { ...sides, isStrict: false, value: ~this.values.of(sides.build), difference };
    const bounds = [band.least, band.most].flatMap((edge, isMost) =>
      edge === undefined
        ? []
        : [{ ...common, isUpper: (isMost === 1) === (sign === 1), offset: sign * edge }],
    );
    return { ...EVERY_PAIR, bounds };
  }

  private sidesOf([left, right]: readonly Expression[]): Sides | undefined {
    const [first, second] = [this.sideOf(left), this.sideOf(right)];
    const isAlike = left.type.kind === right.type.kind && scaleOf(left.type) === scaleOf(right.type);
    if (!first || !second || first === second || !isAlike) return undefined;
    return first === "probe" ? { probe: left, build: right } : { probe: right, build: left };
  }

  private sideOf(expression: Expression): keyof Sides | undefined {
    const sides = new Set(idsReadBy(expression).map((id) => (this.isBuild(id) ? "build" : "probe")));
    return sides.size === 1 && !dependsOnHistory(expression) ? [...sides][0] : undefined;
  }
}
