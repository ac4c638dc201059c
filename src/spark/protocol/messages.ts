import { EXPRESSION_MESSAGES } from "./expression-messages.js";
import { PLAN_MESSAGES } from "./plan-messages.js";
import { type RESPONSES, SERVICE_MESSAGES, STATUS_MESSAGES } from "./service-messages.js";

export const MESSAGES = { ...PLAN_MESSAGES, ...EXPRESSION_MESSAGES, ...SERVICE_MESSAGES, ...STATUS_MESSAGES };

type Declared = typeof MESSAGES;

export type MessageName = keyof Declared;

interface Scalars {
  string: string;
  bytes: Uint8Array;
  bool: boolean;
  int64: bigint;
}

/** Every other scalar, and every enum, is a number. */
type ValueOf<Type> = Type extends MessageName
  ? Message<Type>
  : Type extends keyof Scalars
    ? Scalars[Type]
    : number;

type FieldValue<Declaration> = Declaration extends readonly [number, infer Type, "repeated"]
  ? readonly ValueOf<Type>[]
  : Declaration extends readonly [number, infer Type]
    ? ValueOf<Type>
    : never;

/** A message as a plain object. Spark leaves out a field that has its type's zero value. */
export type Message<Name extends MessageName> = {
  readonly [Field in keyof Declared[Name]]?: FieldValue<Declared[Name][Field]>;
};

export type Method = keyof typeof RESPONSES;
export type Request<Name extends Method> = Message<`${Name}Request`>;
export type Response<Name extends Method> = Message<(typeof RESPONSES)[Name]>;

export type SparkRelation = Message<"Relation">;
export type SparkExpression = Message<"Expression">;
export type SparkType = Message<"DataType">;
