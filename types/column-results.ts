import type { InferValue } from "../src/schema/schema.js";
import type { Application } from "./application.js";
import type { General, Present } from "./kind.js";
import type { LastSegment, Lookup } from "./path.js";
import type { Bound, Known } from "./tree.js";
import type { RuntimeName, Typing, TypingOf } from "./typing.js";
import type { IsWide } from "./union.js";

/** An argument that brings only a type into a call. */
export type Carrying<Value> = Typing<Value, string, Known<Value>>;

/** `column.as(name)`. A union of names gives a union of Columns, so that no row claims both. */
export type Aliased<Self, Alias> = Alias extends unknown
  ? TypingOf<Self> extends Typing<infer Value, unknown, infer Tree>
    ? Typing<Value, Alias extends string ? (IsWide<Alias> extends true ? RuntimeName : Alias) : Alias, Tree>
    : never
  : never;

/** A cast converts but does not check, so an enum is cast to as its plain type. */
export type CastTarget<Value> = unknown extends Value ? unknown : General<Present<Value>>;

/** `column.cast(type)`, which keeps the name of a plain column. */
export type Casted<Mode, Self, Target> =
  Application<Mode, [TypingOf<Self>, Carrying<CastTarget<InferValue<Target>>>]> extends Typing<
    infer Value,
    unknown,
    infer Tree
  >
    ? Typing<Value, CastName<TypingOf<Self>>, Tree>
    : never;

type CastName<Self> =
  Self extends Typing<unknown, infer Own, { ref: infer Path } | { bound: infer Path }>
    ? Own extends LastSegment<Path>
      ? Own
      : string
    : string;

/** `column.over(window)`. */
export type Windowed<Self, Keys> = Application<"over", [TypingOf<Self>, Typing<null, string, Keys>]>;

/** `ds.col(path)`. */
export type BoundTyping<Row, Path> = Path extends string
  ? IsWide<Path> extends true
    ? Typing<unknown, RuntimeName, Known<unknown>>
    : Typing<Lookup<Row, Path>, Path extends keyof Row ? Path : LastSegment<Path>, Bound<Path, Row>>
  : never;
