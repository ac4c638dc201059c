import type { Atom, General, NullOf, Widened } from "../kind.js";
import type { Eager, Of } from "../member.js";
import type { UnboundMarker, UnboundParameter, UndefinedParameter } from "../messages.js";
import type { Entry } from "../rows/entries.js";
import type { Known, Literal } from "../tree.js";

import type { Parsed, Peek, Refusal, Skip } from "./cursor.js";
import type { Name } from "./syntax.js";

/** A value without its brand, if it has one. */
type Plain<Value> = Value extends object ? General<Value> : Value;

/**
 * Nothing is claimed of a struct or a Column. The compiler would go through a type that holds an object type again at
 * each step of the parser.
 */
type TreeFor<Value> = unknown extends Value
  ? Known<unknown>
  : undefined extends Value
    ? undefined
    : [Value] extends [Atom | null]
      ? Constant<Plain<Value>>
      : [Value] extends [readonly (infer Element extends Atom | null)[] | null]
        ? List<Widened<Plain<Element>>, NullOf<Value>>
        : Known<unknown>;

type Constant<Value> = Eager<Literal<Value>>;

type List<Element, Added> = Eager<Known<Element[] | Added>>;

type Binding<Marker, Tree> = Eager<Entry<Marker, Tree>>;

type EachBinding<Given, Key, Prefix extends string> = Key extends keyof Given & (string | number)
  ? TreeFor<Given[Key]> extends infer Tree
    ? Binding<`${Prefix}${Key}`, Tree>
    : never
  : never;

/** The tree that each `:name` or `?index` stands for, as entries. */
export type BindingsOf<Given> = unknown extends Given
  ? Entry<string, Known<unknown>>
  : [Given] extends [readonly unknown[]]
    ? number extends Given["length"]
      ? Entry<`?${string}`, Known<unknown>>
      : EachBinding<Given, keyof Given & `${number}`, "?">
    : EachBinding<Given, keyof Given, ":">;

type Bound<Bindings, Marker> = Bindings extends unknown
  ? Marker extends Of<Bindings, "key">
    ? Of<Bindings, "value">
    : never
  : never;

type Parameter<Tree, Label, Rest> = undefined extends Tree
  ? Refusal<UndefinedParameter<Label>>
  : Parsed<Tree, Rest>;

/** What follows the colon of `:name`. Fields may follow it, which are not followed. */
export type NamedParameter<Input, Bindings> =
  Name<Input> extends Parsed<infer Key extends string, infer Rest>
    ? Peek<Input> extends `${string}.${string}`
      ? false
      : Bound<Bindings, `:${Key}`> extends never
        ? Refusal<UnboundParameter<Key>>
        : Parameter<Bound<Bindings, `:${Key}`>, `:${Key}`, Rest>
    : Name<Input>;

/** The `?` that comes next. */
export type PositionalParameter<Input, Bindings> =
  Bound<Bindings, Peek<Input>> extends never
    ? Refusal<UnboundMarker<Of<Of<Input, "mode">, "length">>>
    : Parameter<Bound<Bindings, Peek<Input>>, "?", Skip<Input>>;
