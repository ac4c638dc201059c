import type { OmitIndexSignature } from "type-fest/source/omit-index-signature.js";
import type { Decimal } from "../../src/values/decimal.js";
import type { Interval } from "../../src/values/interval.js";
import type { General } from "../kind.js";
import type { Simplify } from "../simplify.js";
import type { IsUnion } from "../union.js";

/** A row whose columns are known only at run time. */
export type UnknownRow = Record<string, unknown>;

type Primitive = string | number | bigint | boolean | null;

/** The values that are one cell, however many members they have. */
type Atom = Primitive | Date | Decimal | Interval;

/** A map as JavaScript receives it: a plain object for text keys, and a `Map` for any others. */
export type MapShape<Key, Value> = [Key] extends [string]
  ? string extends Key
    ? Record<string, Value>
    : { [Name in Key]?: Value }
  : Map<Key, Value>;

/** What comes out of a column that was declared as `V`: `null` for `undefined`, and nothing read-only. */
export type ValueShape<V> = unknown extends V
  ? unknown
  : V extends Atom
    ? V
    : V extends undefined
      ? null
      : V extends Uint8Array
        ? Uint8Array
        : V extends readonly (infer Element)[]
          ? ValueShape<Element>[]
          : V extends ReadonlyMap<infer Key, infer Value>
            ? MapShape<ValueShape<Key>, ValueShape<Value>>
            : string extends keyof V
              ? OpenShape<V, OmitIndexSignature<V>>
              : StructShape<V>;

type StructShape<V> = V extends unknown ? { -readonly [Name in keyof V]-?: ValueShape<V[Name]> } : never;

/** Of an object that allows other keys, as `z.looseObject` does, only those that it declares are columns. */
type OpenShape<V, Declared> = [keyof Declared] extends [never] ? StructShape<V> : StructShape<Declared>;

/** `ValueShape` for the output of a library's schema, in which each option of a union has the others' keys as nulls. */
export type OutputShape<V, All = V> = unknown extends V
  ? unknown
  : V extends Atom | undefined | Uint8Array
    ? ValueShape<V>
    : V extends readonly (infer Element)[]
      ? OutputShape<Element>[]
      : V extends ReadonlyMap<infer Key, infer Value>
        ? MapShape<ValueShape<Key>, OutputShape<Value>>
        : OptionShape<
            DeclaredPart<V>,
            Exclude<KeyOfEach<DeclaredPart<NonNullable<All>>>, keyof DeclaredPart<V>>
          >;

/** A Dataset has one row type, so the options of a union are merged at the top, unless they have the same keys. */
export type OutputRow<Output, Row = OutputShape<Output>> =
  KeyOfEach<Output> extends keyof Output ? Row : { [Name in KeyOfEach<Row> as Name]: Row[Name & keyof Row] };

type KeyOfEach<Union> = Union extends unknown ? keyof Union : never;

type DeclaredPart<V> = V extends unknown
  ? string extends keyof V
    ? [keyof OmitIndexSignature<V>] extends [never]
      ? V
      : OmitIndexSignature<V>
    : V
  : never;

type OptionShape<V, Others extends PropertyKey> = [Others] extends [never]
  ? { -readonly [Name in keyof V]-?: OutputShape<V[Name]> }
  : { [Name in keyof V | Others]: Name extends keyof V ? OutputShape<V[Name]> : null };

/** `T` itself where its rows come out as they are declared, so that hovers keep an interface's name. */
export type RowShape<T> = [T, ValueShape<T>] extends [ValueShape<T>, T] ? T : ValueShape<T>;

type DataKey<Struct, Name = keyof Struct> = Name extends keyof Struct
  ? unknown extends Struct[Name]
    ? Name
    : [Struct[Name]] extends [Function]
      ? never
      : Exclude<Name, symbol>
  : never;

/** The keys of all the objects, without their methods. */
type KeyOfAny<Union> = Union extends unknown ? DataKey<Union> : never;

type MemberOfAny<Union, Name extends PropertyKey> = Union extends unknown
  ? Name extends keyof Union
    ? string extends Name
      ? Union[Name] | null
      : Union[Name]
    : null
  : never;

/**
 * The keys that an object may lack, so that all of them may, and there is no such column. In an array literal, the
 * compiler gives an object the keys of its neighbours as `undefined`, which shows that some object has them.
 */
type Lacked<Union, Name> = Union extends unknown
  ? Name extends keyof Union
    ? string extends Name
      ? never
      : {} extends Pick<Union, Name>
        ? [Union[Name]] extends [undefined]
          ? never
          : Name
        : never
    : Name
  : never;

type StructWith<Union, Names extends PropertyKey, Unsure extends PropertyKey> = [Unsure] extends [never]
  ? { [Name in Names]: InferredValue<MemberOfAny<Union, Name>> }
  : Simplify<
      { [Name in Exclude<Names, Unsure>]: InferredValue<MemberOfAny<Union, Name>> } & {
        [Name in Unsure]?: InferredValue<MemberOfAny<Union, Name>>;
      }
    >;

/** Objects become one struct with the keys of all of them, null where an object lacks one. */
type InferredStruct<Union> = [Union] extends [never]
  ? never
  : StructWith<Union, KeyOfAny<Union>, Lacked<Union, KeyOfAny<Union>> & PropertyKey>;

type NotStruct = Atom | undefined | Uint8Array | readonly unknown[] | ReadonlyMap<unknown, unknown>;

type InferredOther<V> = V extends readonly (infer Element)[]
  ? InferredValue<Element>[]
  : V extends ReadonlyMap<infer Key, infer Value>
    ? MapShape<InferredValue<Key>, InferredValue<Value>>
    : ValueShape<V>;

/** What comes out of a column whose type was inferred from values of type `V`. */
export type InferredValue<V> = unknown extends V
  ? unknown
  : InferredOther<Extract<V, NotStruct>> | InferredStruct<Exclude<V, NotStruct>>;

/** The rows that `createDataset` makes of `Item`s when it has no schema. */
export type InferredRow<Item> = unknown extends Item
  ? UnknownRow
  : [Item] extends [readonly unknown[]]
    ? UnknownRow
    : [Item] extends [NotStruct]
      ? { value: InferredValue<Item> }
      : [Item, InferredStruct<Item>, IsUnion<Item>, keyof Item] extends [
            InferredStruct<Item>,
            Item,
            false,
            KeyOfAny<Item> | number,
          ]
        ? Item
        : InferredStruct<Item>;

type NullableKey<T> = { [Name in keyof T]-?: null extends T[Name] ? Name : never }[keyof T];

type StructInput<T> = { readonly [Name in keyof T as Exclude<Name, NullableKey<T>>]: ValueInput<T[Name]> } & {
  readonly [Name in keyof T as Extract<Name, NullableKey<T>>]?: ValueInput<T[Name]>;
};

/** A schema checks the values that it is given, and so confers their brands. */
type Unbranded<V> = V extends object ? General<V> : V;

/** What may be given for a column whose values come out as `V`. */
type ValueInput<V> = V extends null
  ? null | undefined
  : V extends Decimal
    ? Decimal | string | number | bigint
    : V extends Atom | Uint8Array
      ? Unbranded<V>
      : V extends readonly (infer Element)[]
        ? readonly ValueInput<Element>[]
        : V extends ReadonlyMap<infer Key, infer Value>
          ? ReadonlyMap<ValueInput<Key>, ValueInput<Value>>
          : string extends keyof V
            ? Readonly<Record<string, ValueInput<V[keyof V]>>> | ReadonlyMap<string, ValueInput<V[keyof V]>>
            : V extends object
              ? StructInput<V> | readonly unknown[]
              : unknown;

/** A row for a schema of `T`: an object, which may leave out nullable columns, or values by position. */
export type RowInput<T> = string extends keyof T ? object : StructInput<T> | readonly unknown[];
