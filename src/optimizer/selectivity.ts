import { scalarProperties } from "../functions/registry.js";
import type { Call, Expression } from "../plan/expression.js";
import { conjunctsOf } from "../plan/logic.js";
import { idsReadBy } from "./expressions/columns.js";

export interface ColumnEstimate {
  /** How many values the column draws from. A filter on other columns leaves it as it is. */
  readonly distinct: number;
  /** Whether `distinct` was counted, and is not just a bound that follows from the range or the number of rows. */
  readonly measured: boolean;
  readonly range?: readonly [least: number, greatest: number];
  /** The rows of the table that it comes from, which bound the combinations of that table's columns. */
  readonly tableRows: number;
  /** How many of those are left. */
  readonly keptRows: number;
  readonly nullShare?: number;
}

export interface Estimate {
  readonly rows: number;
  /** Gives nothing for an id that is not in the output. */
  readonly column: (id: number) => ColumnEstimate | undefined;
}

/** The shares of rows that are taken to pass, when nothing better is known. */
const GUESSES = { equality: 0.1, pattern: 0.08, range: 0.3, isNull: 0.05, other: 0.4 } as const;

export function unknownColumn(rows: number): ColumnEstimate {
  return { distinct: rows, measured: false, tableRows: rows, keptRows: rows };
}

/** So many rows of these columns, which are from no more rows of their tables. */
export function narrowedTo(rows: number, of: Estimate["column"]): Estimate {
  const column: Estimate["column"] = (id) => {
    const known = of(id);
    return known && known.keptRows > rows ? { ...known, keptRows: rows } : known;
  };
  return { rows, column };
}

/** What is known of an expression's values. A cast is taken to keep them distinct. */
export function estimateOf(expression: Expression, input: Estimate): ColumnEstimate {
  if (expression.kind === "attribute") return input.column(expression.id) ?? unknownColumn(input.rows);
  if (expression.kind === "literal") return { ...unknownColumn(1), measured: true };
  if (expression.kind === "cast") return { ...estimateOf(expression.child, input), range: undefined };
  // A function of one column has no more values than that.
  const [id, ...others] = idsReadBy(expression);
  const source = others.length === 0 ? input.column(id) : undefined;
  return source ? { ...source, range: undefined, nullShare: undefined } : unknownColumn(input.rows);
}

/** The input after a filter. */
export function estimateFilter(input: Estimate, conjuncts: readonly Expression[]): Estimate {
  if (conjuncts.length === 0) return input;
  const { share, column } = shareOfAll(input, conjuncts);
  return narrowedTo(Math.max(1, input.rows * share), column);
}

/** Each conjunct narrows its column, so that the two ends of a range work together. */
function shareOfAll(
  input: Estimate,
  conjuncts: readonly Expression[],
): Pick<Estimate, "column"> & { share: number } {
  const narrowed = new Map<number, ColumnEstimate>();
  const column: Estimate["column"] = (id) => narrowed.get(id) ?? input.column(id);
  let share = 1;
  for (const conjunct of conjuncts) {
    const own = selectivity(conjunct, { rows: input.rows * share, column });
    share *= own;
    const [id, ...others] = idsReadBy(conjunct);
    const before = others.length === 0 ? column(id) : undefined;
    if (!before) continue;
    const range = (conjunct.kind === "call" && rangeLeft(conjunct, before)) || before.range;
    narrowed.set(id, { ...before, range, distinct: Math.max(1, before.distinct * own) });
  }
  return { share, column };
}

function selectivity(condition: Expression, input: Estimate): number {
  if (condition.kind !== "call") return GUESSES.other;
  const { name, args } = condition;
  switch (name) {
    case "and":
      return shareOfAll(input, conjunctsOf(condition)).share;
    case "or":
      return 1 - args.reduce((share, arg) => share * (1 - selectivity(arg, input)), 1);
    case "not":
      return Math.max(GUESSES.isNull, 1 - selectivity(args[0], input));
    case "isnull":
      return estimateOf(args[0], input).nullShare ?? GUESSES.isNull;
    case "isnotnull":
      return 1 - (estimateOf(args[0], input).nullShare ?? GUESSES.isNull);
    case "=":
    case "<=>":
    case "in":
      return equalitySelectivity(args.length - 1, estimateOf(args[0], input));
    case "<":
    case "<=":
    case ">":
    case ">=":
      return rangeSelectivity(condition, estimateOf(args[0], input));
    default:
      return scalarProperties(name).searchesFor ? GUESSES.pattern : GUESSES.other;
  }
}

function equalitySelectivity(values: number, { distinct, measured, range }: ColumnEstimate): number {
  return measured || range ? Math.min(1, values / distinct) : Math.min(0.5, values * GUESSES.equality);
}

function rangeSelectivity(comparison: Call, column: ColumnEstimate): number {
  const after = rangeLeft(comparison, column);
  if (!after || !column.range) return comparison.args[1].kind === "literal" ? GUESSES.range : GUESSES.other;
  // Each value takes up the step to the next, so that a range keeps both of its ends.
  const width = column.range[1] - column.range[0];
  const step = comparison.name.endsWith("=") ? width / Math.max(1, column.distinct - 1) : 0;
  const share = (after[1] - after[0] + step) / (width + step);
  return Number.isFinite(share) ? Math.min(1, Math.max(1 / column.distinct, share)) : 1;
}

/** The part of a column's range that meets `column < literal` or one of its kin. */
function rangeLeft({ name, args }: Call, { range }: ColumnEstimate): ColumnEstimate["range"] {
  const [column, bound] = args;
  if (!range || column.kind !== "attribute" || bound?.kind !== "literal" || typeof bound.value !== "number")
    return undefined;
  const cut = Math.min(range[1], Math.max(range[0], bound.value));
  if (name === "<" || name === "<=") return [range[0], cut];
  return name === ">" || name === ">=" ? [cut, range[1]] : undefined;
}
