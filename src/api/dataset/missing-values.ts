import type { Checked } from "../../../types/checks.js";
import type { CheckedFill, Filled, Replaced, WithoutMissing } from "../../../types/rows/missing.js";
import { call, cast, column, integerLiteral, not } from "../../plan/builders.js";
import type { Attribute } from "../../plan/expression.js";
import type { UnresolvedExpression } from "../../plan/unresolved-expression.js";
import type { UnresolvedPlan } from "../../plan/unresolved-plan.js";
import { isFloating, isNumeric, type DataType } from "../../schema/data-type.js";
import { isPlainObject } from "../../schema/metadata.js";
import { typeName } from "../../schema/type-name.js";
import type { Decimal } from "../../values/decimal.js";
import { invalidArgument, requireCount, requireNames, typed } from "../arguments.js";
import type { Dataset } from "../dataset.js";
import { toLiteral } from "../literal.js";
import { namedColumns, type Host } from "./host.js";
import type { NameIn } from "./selectors.js";

type Expression = UnresolvedExpression;
type Names<Row> = NameIn<Row> | readonly NameIn<Row>[];
type Scalar = string | number | bigint | boolean | Date | Decimal;
type Replacements =
  | ReadonlyMap<Scalar, Scalar | null>
  | readonly (readonly [Scalar, Scalar | null])[]
  | Readonly<Record<string, string | null>>;

function isTemporal({ kind }: DataType): boolean {
  return kind === "date" || kind === "timestamp" || kind === "timestampNtz";
}

/** Whether a JavaScript value of the type `given` can stand in a column of the type `wanted`. */
function suits(given: DataType, wanted: DataType): boolean {
  if (isNumeric(given)) return isNumeric(wanted);
  return isTemporal(given) ? isTemporal(wanted) : given.kind === wanted.kind;
}

function valueFor({ type }: Attribute, value: unknown): Expression {
  return cast(toLiteral(value), type);
}

function isPresent({ name, type }: Attribute): Expression {
  const present = call("isnotnull", [column([name])]);
  return isFloating(type) ? call("and", [present, not(call("isnan", [column([name])]))]) : present;
}

/** Joins as a balanced tree, so that thousands of columns stay within the limit on nesting. */
function joinedBy(operator: string, parts: readonly Expression[]): Expression {
  if (parts.length === 1) return parts[0];
  const half = parts.length >> 1;
  return call(operator, [joinedBy(operator, parts.slice(0, half)), joinedBy(operator, parts.slice(half))]);
}

function keepCondition(rule: unknown, columns: readonly Attribute[]): Expression {
  const least = rule === "any" ? columns.length : rule === "all" ? 1 : rule;
  if (typeof least !== "number") throw invalidArgument("na.drop", '"any", "all" or a number', rule);
  requireCount("na.drop", "the least number of values", least);
  const tests = columns.map(isPresent);
  if (least === 0 || least > tests.length) return toLiteral(least === 0);
  if (least === tests.length || least === 1) return joinedBy(least === 1 ? "or" : "and", tests);
  const counts = tests.map((test) => call("when", [test, integerLiteral(1), integerLiteral(0)]));
  return call(">=", [joinedBy("+", counts), integerLiteral(least)]);
}

function filled(target: Attribute, value: unknown): Expression {
  const [original, fill] = [column([target.name]), valueFor(target, value)];
  const withoutNull = call("coalesce", [original, fill]);
  return isFloating(target.type) ? call("when", [call("isnan", [original]), fill, withoutNull]) : withoutNull;
}

function toPairs(replacements: unknown): (readonly unknown[])[] {
  if (replacements instanceof Map) return [...replacements];
  if (isPlainObject(replacements)) return Object.entries(replacements);
  const isPair = (pair: unknown): boolean => Array.isArray(pair) && pair.length === 2;
  if (Array.isArray(replacements) && replacements.every(isPair)) return replacements;
  throw invalidArgument("na.replace", "a Map, an object or an array of [from, to] pairs", replacements);
}

function replaced(target: Attribute, pairs: readonly (readonly unknown[])[]): Expression | undefined {
  const original = column([target.name]);
  const branches = pairs
    .filter(([from]) => suits(toLiteral(from).type, target.type))
    .flatMap(([from, to]) => [call("=", [original, toLiteral(from)]), valueFor(target, to)]);
  return branches.length === 0 ? undefined : call("when", [...branches, original]);
}

/** `ds.na`: dropping, filling and replacing values. As in Spark, NaN counts as missing, like null. */
export class MissingValues<in out T> {
  readonly #host: Host;

  constructor(host: Host) {
    this.#host = host;
  }

  /**
   * Drops the rows in which `"any"` (the default) or `"all"` of the columns are missing, or that have fewer than
   * a number of values. Without `columns`, every column counts.
   *
   * @example
   * flights.na.drop(["delay"]); // delay is a number now, and never null
   */
  drop<
    const Rule extends "any" | "all" | number | readonly NameIn<T>[] = "any",
    const Given extends Names<T> = never,
  >(
    ruleOrColumns?: Checked<T, Rule, "subset">,
    columns?: Checked<T, Given, "name">,
  ): Dataset<WithoutMissing<T, Rule, Given>> {
    const first: unknown = ruleOrColumns;
    const [rule, names] = Array.isArray(first) ? ["any", first] : [first ?? "any", columns];
    const condition = keepCondition(rule, this.#columns("na.drop", names));
    return typed(this.#host.derive({ kind: "filter", child: this.#input, condition }));
  }

  /**
   * Replaces missing values: with one value in each column of its type, or with a value for each named column.
   * The value is cast to the column's type.
   *
   * @example
   * flights.na.fill({ delay: 0 });
   */
  fill<
    const Value extends Scalar | { readonly [Name in NameIn<T>]?: Scalar },
    const Given extends Names<T> = never,
  >(value: CheckedFill<T, Value>, columns?: Checked<T, Given, "name">): Dataset<Filled<T, Value, Given>> {
    const given: unknown = value;
    if (given === null || given === undefined) throw invalidArgument("na.fill", "a value", given);
    if (!isPlainObject(given)) {
      const { type } = toLiteral(given);
      const targets = this.#columns("na.fill", columns).filter((target) => suits(type, target.type));
      return this.#rewritten(targets.map((target) => [target, filled(target, given)]));
    }
    const targets = this.#columns("na.fill", Object.keys(given));
    return this.#rewritten(
      Object.values(given).map((fill, index) => {
        const target = targets[index];
        if (fill !== undefined && suits(toLiteral(fill).type, target.type))
          return [target, filled(target, fill)];
        throw invalidArgument(
          "na.fill",
          `a value for the ${typeName(target.type)} column '${target.name}'`,
          fill,
        );
      }),
    );
  }

  /**
   * Replaces values with others of the same type, or with null, in the named columns or, with `"*"`, in all.
   *
   * @example
   * flights.na.replace("origin", { "": "unknown" }).na.replace("delay", [[-999, null]]);
   */
  replace<const Given extends Names<T>, const Pairs extends Replacements>(
    columns: Given extends "*" ? Given : Checked<T, Given, "name">,
    replacements: Pairs,
  ): Dataset<Replaced<T, Given, Pairs>> {
    const pairs = toPairs(replacements);
    const mixed = pairs.find(
      ([from, to]) => from === null || (to !== null && !suits(toLiteral(to).type, toLiteral(from).type)),
    );
    if (mixed) throw invalidArgument("na.replace", "a value and its replacement to have one type", mixed);
    const targets = this.#columns("na.replace", columns === "*" ? undefined : columns);
    return this.#rewritten(
      targets.flatMap((target) => {
        const expression = replaced(target, pairs);
        return expression ? [[target, expression] as const] : [];
      }),
    );
  }

  get #input(): UnresolvedPlan {
    return { kind: "analyzed", relation: this.#host.relation };
  }

  #columns(method: string, names: unknown): readonly Attribute[] {
    return namedColumns(this.#host, names === undefined ? undefined : requireNames(method, [names]));
  }

  #rewritten<Result>(changes: readonly (readonly [Attribute, Expression])[]): Result {
    const columns = changes.map(([{ name }, expression]) => [name, expression] as const);
    return typed(this.#host.derive({ kind: "withColumns", child: this.#input, columns }));
  }
}
