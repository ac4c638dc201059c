import type { Decimal } from "../src/values/decimal.js";
import type { Interval } from "../src/values/interval.js";

export type Numeric = number | bigint | Decimal;

/** The values that have no members. */
export type Atom = string | boolean | Numeric | Date | Interval | Uint8Array;

type KindOfEach<Value> = Value extends Numeric
  ? "a number"
  : Value extends string
    ? "a string"
    : Value extends null | undefined
      ? never
      : Value extends boolean
        ? "a boolean"
        : Value extends Date
          ? "a date"
          : Value extends readonly unknown[]
            ? "an array"
            : Value extends Interval
              ? "an interval"
              : Value extends Uint8Array
                ? "binary"
                : Value extends ReadonlyMap<unknown, unknown>
                  ? "a map"
                  : {} extends Value
                    ? "a map"
                    : "a struct";

/** The family of a value's type, in the words of an error. `null` and `unknown` have none, and fit anywhere. */
export type KindOf<Value> = unknown extends Value ? never : KindOfEach<Value>;

/** `null` if the value can be null. */
export type NullOf<Value> = null extends Value ? null : never;

export type Present<Value> = Exclude<Value, null>;

/** A number, bigint or boolean without its literal type. Strings keep theirs, since they make useful unions. */
export type Widened<Value> = Value extends number
  ? number
  : Value extends boolean
    ? boolean
    : Value extends bigint
      ? bigint
      : Value;

/** A value without any literal type. */
export type General<Value> = Value extends string ? string : Widened<Value>;

export type ElementOf<List> = List extends readonly (infer Element)[] ? Element : never;

export type KeyOfMap<Value> = Value extends null
  ? never
  : Value extends ReadonlyMap<infer Key, unknown>
    ? Key
    : keyof Value & string;

export type ValueOfMap<Value> = Value extends null
  ? never
  : Value extends ReadonlyMap<unknown, infer Item>
    ? Item
    : Exclude<Value[keyof Value], undefined>;

/** A map as JavaScript receives it. */
export type MapOf<Key, Value> = [Key] extends [string] ? Record<string, Value> : Map<Key, Value>;
