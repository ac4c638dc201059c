import { DatasetError } from "../errors/dataset-error.js";
import { LIMITS, limitExceeded } from "../errors/limits.js";
import type { InnerFault } from "../errors/reject.js";
import type { Constraints, Refinement, ValueRule } from "./constraints.js";
import { type DataType, type Field, type Metadata, arrayType, mapType, structType } from "./data-type.js";
import { describeValue } from "./describe-value.js";
import type { Parsing } from "./parsing/parsing.js";
import { isFiniteRule, keepsRule, liftedRules, ruleRefusal } from "./value-rule.js";
import { fromKeys } from "./field-order.js";

/** Why a JavaScript value, which may be null, is refused, if it is. `found` gets each value at fault in it. */
export type ValueCheck = (value: unknown, found?: InnerFault[]) => string | undefined;

/** All that a user declared about one value, whether with `t`, Zod or text. */
export interface Declaration {
  readonly type: DataType;
  readonly nullable: boolean;
  readonly metadata?: Metadata;
  readonly rules?: readonly ValueRule[];
  /** What `rules` cannot say, the rules of nested values included. */
  readonly check?: ValueCheck;
  /** For a struct: the constraints on its members, for when it is a whole row. */
  readonly members?: Constraints;
  /** What a reader does to make such rows, if it is more than to check them. */
  readonly parsing?: Parsing;
  /** Whether a value may differ from what its library would make of it, unless a reader runs its steps. */
  readonly hasSteps?: boolean;
  /** Turns a row into the output of the library that declared it, where they differ. */
  readonly toOutput?: (row: unknown) => unknown;
  /** Those of its members, its element, or its key and value, if they were declared one by one. */
  readonly parts?: readonly Declaration[];
  /** The levels of arrays, maps and structs in it, if they were declared one by one. */
  readonly depth?: number;
}

export type Member = readonly [name: string, declaration: Declaration];

export function invalidSchema(message: string): DatasetError {
  return new DatasetError("INVALID_SCHEMA", message);
}

export function fieldOf([name, { type, nullable, metadata }]: Member): Field {
  return metadata ? { name, type, nullable, metadata } : { name, type, nullable };
}

/** The constraints of columns that were declared one by one. */
export function constraintsOf(members: readonly Member[]): Constraints {
  return {
    rules: members.flatMap(([column, { rules = [] }]) => rules.map((rule) => ({ column, rule }))),
    refinements: members.flatMap(([column, { check }]) => (check ? [columnRefinement(column, check)] : [])),
  };
}

function columnRefinement(column: string, check: ValueCheck): Refinement {
  return {
    columns: [column],
    check: (row) => {
      const found: InnerFault[] = [];
      const reason = check(row[column], found);
      return reason === undefined
        ? undefined
        : { column, reason, parts: found.map((part) => ({ column, ...part })) };
    },
  };
}

/** The check and the rules that cannot be lifted to the top-level column, as one closure. */
export function nestedCheck({ rules: all = [], check }: Declaration): ValueCheck | undefined {
  const rules = all.filter((rule) => !isFiniteRule(rule));
  if (rules.length === 0 && check === undefined) return undefined;
  return (value, found) => {
    const broken = value === null ? undefined : rules.find((rule) => !keepsRule(rule, value));
    if (!broken) return check?.(value, found);
    const reason = ruleRefusal(broken, value)!;
    found?.push({ path: [], reason });
    return reason;
  };
}

function unlessNull(check: ValueCheck): ValueCheck {
  return (value, found) => (value === null ? undefined : check(value, found));
}

/** Checks a value that is one `step` inside another. */
function checkInside(
  step: string | number,
  check: ValueCheck | undefined,
  value: unknown,
  found?: InnerFault[],
): string | undefined {
  const first = found?.length ?? 0;
  const reason = check?.(value, found);
  if (reason !== undefined && found?.length === first) found.push({ path: [], reason });
  for (let at = first; found && at < found.length; at++)
    found[at] = { ...found[at], path: [step, ...found[at].path] };
  return reason;
}

/** Checks all of the items, so that each fault is found. */
function firstRefusal<Item>(
  items: Iterable<Item>,
  check: (item: Item, index: number) => string | undefined,
): string | undefined {
  let [first, index]: [string | undefined, number] = [undefined, 0];
  for (const item of items) {
    const reason = check(item, index++);
    first ??= reason;
  }
  return first;
}

export function declareArray(element: Declaration): Declaration {
  const check = nestedCheck(element);
  return {
    type: arrayType(element.type, element.nullable),
    nullable: false,
    parts: [element],
    depth: depthAround([element]),
    rules: liftedRules(element, 0),
    check:
      check &&
      unlessNull((list, found) =>
        firstRefusal(list as unknown[], (item, index) => checkInside(index, check, item, found)),
      ),
  };
}

export function declareMap(key: Declaration, value: Declaration): Declaration {
  if (key.nullable) throw invalidSchema("The keys of a map cannot be nullable.");
  const checkKey = nestedCheck(key);
  const checkValue = nestedCheck(value);
  const check: ValueCheck = (map, found) =>
    firstRefusal<[unknown, unknown]>(
      map instanceof Map ? map : Object.entries(map as object),
      ([name, item]) =>
        checkInside(String(name), checkKey, name, found) ??
        checkInside(String(name), checkValue, item, found),
    );
  return {
    type: mapType(key.type, value.type, value.nullable),
    nullable: false,
    parts: [key, value],
    depth: depthAround([key, value]),
    rules: [...liftedRules(key, 0), ...liftedRules(value, 1)],
    check: (checkKey ?? checkValue) && unlessNull(check),
  };
}

export function declareStruct(members: readonly Member[]): Declaration {
  const checks = members.flatMap(([name, member]) => {
    const check = nestedCheck(member);
    return check ? [{ name, check }] : [];
  });
  const checkMembers: ValueCheck = (struct, found) =>
    firstRefusal(checks, ({ name, check }) => {
      const reason = checkInside(name, check, (struct as Record<string, unknown>)[name], found);
      return reason === undefined ? undefined : `in field ${describeValue(name)}, ${reason}`;
    });
  return {
    type: structType(fromKeys(members.map(fieldOf))),
    nullable: false,
    parts: members.map(([, member]) => member),
    depth: depthAround(members.map(([, member]) => member)),
    rules: members.flatMap(([, member], position) => liftedRules(member, position)),
    check: checks.length > 0 ? unlessNull(checkMembers) : undefined,
    members: constraintsOf(members),
  };
}

function depthAround(parts: readonly Declaration[]): number {
  const depth = 1 + parts.reduce((deepest, part) => Math.max(deepest, part.depth ?? 0), 0);
  if (depth > LIMITS.valueDepth) throw tooDeep("a data type");
  return depth;
}

export function tooDeep(what: string): DatasetError {
  return limitExceeded(`The nesting of ${what}`, LIMITS.valueDepth, "Flatten it, and check it for a cycle.");
}

export function checkColumnCount(count: number): void {
  if (count <= LIMITS.columns) return;
  throw limitExceeded("The number of columns", LIMITS.columns, "Keep such data in a map or an array column.");
}
