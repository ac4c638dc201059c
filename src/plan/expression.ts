import type { Constraints } from "../schema/constraints.js";
import type { DataType, Metadata } from "../schema/data-type.js";
import type { Value } from "../values/value.js";
import type { UserFunction } from "./user-function.js";

export interface Typed {
  readonly type: DataType;
  /** False only if the value can never be null. The engine relies on it. */
  readonly nullable: boolean;
}

/** A column of a plan's output, or a lambda's parameter. The id identifies it; the name is for people. */
export interface Attribute extends Typed {
  readonly kind: "attribute";
  readonly id: number;
  readonly name: string;
  readonly metadata?: Metadata;
}

export interface Literal extends Typed {
  readonly kind: "literal";
  readonly value: Value;
}

/** A scalar function or operator, by its definition's name, with arguments of the types that it wants. */
export interface Call extends Typed {
  readonly kind: "call";
  readonly name: string;
  readonly args: readonly Expression[];
}

export interface Cast extends Typed {
  readonly kind: "cast";
  readonly child: Expression;
  readonly mode: "ansi" | "try";
  /** Whether coercion added it, in which case generated column names leave it out. */
  readonly implicit: boolean;
}

export interface GetField extends Typed {
  readonly kind: "getField";
  readonly child: Expression;
  readonly index: number;
}

/** Only ever an argument of a call. Its type is the body's. */
export interface Lambda extends Typed {
  readonly kind: "lambda";
  readonly parameters: readonly Attribute[];
  readonly body: Expression;
}

export interface UserCall extends Typed {
  readonly kind: "userCall";
  readonly fn: UserFunction;
  readonly args: readonly Expression[];
  readonly constraints: Constraints;
}

/** A resolved scalar expression. Aggregates, window functions and generators live in their plan nodes. */
export type Expression = Attribute | Literal | Call | Cast | GetField | Lambda | UserCall;

export interface SortOrder {
  readonly child: Expression;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

/** A call of an aggregate function, or of a window function in a `Window` node. */
export interface AggregateCall extends Typed {
  readonly name: string;
  readonly args: readonly Expression[];
  readonly distinct?: boolean;
  readonly filter?: Expression;
  readonly ignoreNulls?: boolean;
  readonly withinGroup?: readonly SortOrder[];
}

let lastId = 0;

/** A column with an id that no other has. */
export function newAttribute(name: string, { type, nullable }: Typed, metadata?: Metadata): Attribute {
  const attribute: Attribute = { kind: "attribute", id: ++lastId, name, type, nullable };
  return metadata ? { ...attribute, metadata } : attribute;
}

export function literal(value: Value, type: DataType): Literal {
  return { kind: "literal", value, type, nullable: value === null };
}

/** The text of a string literal that is not null. */
export function literalText(expression: Expression | undefined): string | undefined {
  return expression?.kind === "literal" && typeof expression.value === "string"
    ? expression.value
    : undefined;
}
