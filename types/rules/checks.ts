import type { General, KeyOfMap, KindOf, Present } from "../kind.js";
import type { CannotResolve, NotBoolean, OutsideEnum } from "../messages.js";
import type { NearestName } from "../nearest-name.js";
import type { MemberProblem, Segments } from "../path.js";
import type { ReadableAs } from "../signature.js";
import type { Bound, Literal, Ref } from "../tree.js";
import type { IsUnion, IsWide, OneOf, OrElse } from "../union.js";
import type { Element } from "./collections.js";
import type { After, Conditions, Outcomes } from "./common.js";

type Args = readonly unknown[];

/** The kinds that text may be read as, beside a value of that kind. */
type TextAs<Value, Sql> = Value extends string
  ? "a date" | "binary" | (Sql extends true ? ReadableAs<Value> | "an interval" : never)
  : never;

type Meets<Left, Right, Sql> =
  KindOf<Left> extends never
    ? true
    : KindOf<Right> extends never
      ? true
      : [
            (KindOf<Left> & (KindOf<Right> | TextAs<Right, Sql>)) | (KindOf<Right> & TextAs<Left, Sql>),
          ] extends [never]
        ? false
        : true;

type Both<Left, Right> = `${OneOf<KindOf<Left>> & string} and ${OneOf<KindOf<Right>> & string}`;

type DoesNotTake<Name, Left, Right, Advice extends string> = CannotResolve<
  Name,
  `it does not take ${Both<Left, Right>}. ${Advice}`
>;

/** `Right` may be the union of all the values after IN. */
type Compared<Name, Left, Right, Sql> = Right extends unknown
  ? Meets<Left, Right, Sql> extends true
    ? never
    : CannotResolve<Name, `${Both<Left, Right>} have no common type. Cast one to the other.`>
  : never;

type IsEnum<Value> = [Value] extends [string]
  ? IsWide<Value> extends true
    ? false
    : IsUnion<Value>
  : [Value] extends [number]
    ? IsUnion<Value>
    : false;

/** The members of a TypeScript enum are compared by their values. */
type Stranger<Value, Members> = Value extends string | number
  ? `${Value}` extends `${Members & (string | number)}`
    ? never
    : IsWide<`${Value}`> extends true
      ? never
      : Value extends General<Members>
        ? Value
        : never
  : never;

type NotAMember<Value, Members> = Value extends unknown
  ? OutsideEnum<Value, Value extends string ? NearestName<Value, `${Members & string}`> : never>
  : never;

/** A constant that a column of literals can never equal. */
type EnumProblem<Column, Tree> =
  true extends IsEnum<Present<Column>>
    ? Tree extends Literal<infer Value>
      ? NotAMember<Stranger<Value, Present<Column>>, Present<Column>>
      : never
    : never;

type Equated<Name, Values extends Args, Trees, Sql> =
  | Compared<Name, Values[0], Values[1], Sql>
  | (Trees extends Args
      ? EnumProblem<Values[0], Trees[1]> | (Name extends "in" ? never : EnumProblem<Values[1], Trees[0]>)
      : never);

type Amount = "a number";
type Span = "an interval";

/** The pairs of kinds that each arithmetic operator takes. */
interface Pairs {
  "+": [Amount, Amount] | ["a date", Amount | Span] | [Amount | Span, "a date"] | [Span, Span];
  "-":
    | [Amount, Amount]
    | ["a date", Amount | Span | "a date" | "a string"]
    | ["a string", "a date"]
    | [Span, Span];
  "*": [Amount, Amount | Span] | [Span, Amount];
  "/": [Amount, Amount] | [Span, Amount | Span];
  "%": [Amount, Amount];
}

/** In SQL, text that holds a number is one. */
type OperandKind<Value, Sql> = [Sql, ReadableAs<Present<Value>>] extends [true, Amount]
  ? ReadableAs<Present<Value>> extends never
    ? KindOf<Value>
    : Amount
  : KindOf<Value>;

type PairProblem<Name, Operator extends keyof Pairs, Left, Right, Sql> = [
  OperandKind<Left, Sql>,
  OperandKind<Right, Sql>,
] extends Pairs[Operator] | (Sql extends true ? ["a string", Span] | [Span, "a string"] : never)
  ? never
  : KindOf<Left> extends never
    ? CannotResolve<Name, `it does not take ${KindOf<Right>}.`>
    : KindOf<Right> extends never
      ? CannotResolve<Name, `it does not take ${KindOf<Left>}.`>
      : DoesNotTake<
          Name,
          Left,
          Right,
          [Operator, Left | Right] extends ["+", string | null]
            ? "Use concat to join strings."
            : "Cast them to types that it takes."
        >;

/** In a chain such as `a + b + c`, each operand is checked beside a number. */
type ChainProblem<Name, Operator extends keyof Pairs, Values extends Args, Sql> = {
  [Index in keyof Values]: KindOf<Values[Index]> extends Span
    ? never
    : PairProblem<Name, Operator, Values[Index], number, Sql>;
}[number];

type Arithmetic<Name, Operator extends keyof Pairs, Values extends Args, Sql> =
  KindOf<Values[number]> extends Amount
    ? never
    : Values extends [infer Left, infer Right]
      ? PairProblem<Name, Operator, Left, Right, Sql>
      : ChainProblem<Name, Operator, Values, Sql>;

/** Values that end up in one column must each meet all the others. */
type Mixed<Name, Values extends Args, Sql> =
  true extends IsUnion<KindOf<Values[number]>>
    ? OneOf<{ [Index in keyof Values]: Compared<Name, Values[Index], Values[number], Sql> }[number]>
    : never;

type ConditionsProblem<Kinds> = [Kinds] extends ["a boolean"] ? never : NotBoolean;

type ParentName<Trees> = Trees extends [Ref<infer Path> | Bound<infer Path, unknown>, ...unknown[]]
  ? Path
  : "the value";

type KeyProblem<Name, Collection, Key, Sql> =
  KindOf<Collection> extends "a map"
    ? Compared<Name, KeyOfMap<Collection>, Key, Sql>
    : Compared<Name, number, Key, Sql>;

type ExtractProblem<Value, Key, Trees, Sql> =
  KindOf<Value> extends never
    ? never
    : KindOf<Value> extends "a map"
      ? KeyProblem<"[]", Value, Key, Sql>
      : [Key] extends [string]
        ? string extends Key
          ? never
          : MemberProblem<Value, Key, ParentName<Trees>>
        : Needs<"[]", Value, "an array", "an array, a map or a struct">;

type Needs<Name, Value, Kinds, Words extends string> =
  KindOf<Value> extends Kinds ? never : CannotResolve<Name, `it takes ${Words}, but got ${KindOf<Value>}.`>;

type Sought<Name, List, Value> = unknown extends List ? never : Compared<Name, Element<List>, Value, false>;

type DroppedProblem<Struct, Path, Trees> = string extends Path
  ? never
  : MemberProblem<Struct, Segments<Path>[0], ParentName<Trees>>;

/** The kinds that each kind can be cast to, besides itself and text. A date may be a timestamp, and a map a struct. */
interface Casts {
  "a string": "a number" | "a boolean" | "a date" | "an interval" | "binary";
  "a number": "a boolean" | "a date" | "an interval";
  "a boolean": "a number";
  "a date": "a number";
  "an interval": "a number";
  "a map": "a struct";
}

type CastProblem<From, To> = To extends From | "a string" | Casts[From & keyof Casts]
  ? never
  : CannotResolve<"cast", `${OneOf<From> & string} cannot be cast to ${To & string}.`>;

type Position<Index> = Index extends `${infer Count extends number}`
  ? [1, 2, 3, 4, 5, 6, 7, 8, 9, 10][Count] & number
  : never;

/** What is wrong with giving a column of `Value` to the parameter at `Index` of a user's function. */
export type UserArgumentProblem<Parameters, Index, Value> = unknown extends Value
  ? never
  : Index extends keyof Parameters
    ? [Value] extends [Parameters[Index]]
      ? never
      : [Present<Value>] extends [Parameters[Index]]
        ? `Argument ${Position<Index>} can be null, which the function's parameter does not take.`
        : `Argument ${Position<Index>} is ${KindOf<Value>}, which the function's parameter does not take.`
    : never;

type UserProblem<Values> = Values extends [[infer Parameters, unknown], ...infer Given]
  ? { [Index in keyof Given]: UserArgumentProblem<Parameters, Index, Given[Index]> }[number]
  : never;

/** What can be wrong with a call's arguments taken together, by function. `Sql` is `true` in SQL text. */
export interface Checks<in out Values extends Args, in out Sql> {
  nullif: Compared<"nullif", Values[0], Values[1], Sql>;
  "<": Compared<"<", Values[0], Values[1], Sql>;
  "<=": Compared<"<=", Values[0], Values[1], Sql>;
  ">": Compared<">", Values[0], Values[1], Sql>;
  ">=": Compared<">=", Values[0], Values[1], Sql>;
  between: Compared<"between", Values[0], Values[1], Sql> | Compared<"between", Values[0], Values[2], Sql>;

  "+": Arithmetic<"+", "+", Values, Sql>;
  "-": Arithmetic<"-", "-", Values, Sql>;
  "*": Arithmetic<"*", "*", Values, Sql>;
  "/": Arithmetic<"/", "/", Values, Sql>;
  "%": Arithmetic<"%", "%", Values, Sql>;
  div: Arithmetic<"div", "/", Values, Sql>;
  "&": Arithmetic<"&", "%", Values, Sql>;
  "|": Arithmetic<"|", "%", Values, Sql>;
  "^": Arithmetic<"^", "%", Values, Sql>;
  pmod: Arithmetic<"pmod", "%", Values, Sql>;
  try_add: Arithmetic<"try_add", "+", Values, Sql>;
  try_subtract: Arithmetic<"try_subtract", "-", Values, Sql>;
  try_multiply: Arithmetic<"try_multiply", "*", Values, Sql>;
  try_divide: Arithmetic<"try_divide", "/", Values, Sql>;
  try_mod: Arithmetic<"try_mod", "%", Values, Sql>;

  when: OrElse<ConditionsProblem<Conditions<Values>>, Mixed<"when", Outcomes<Values>, Sql>>;
  if: OrElse<ConditionsProblem<KindOf<Values[0]>>, Mixed<"if", After<Values>, Sql>>;
  nvl2: Mixed<"nvl2", After<Values>, Sql>;
  coalesce: Mixed<"coalesce", Values, Sql>;
  nvl: Mixed<"nvl", Values, Sql>;
  greatest: Mixed<"greatest", Values, Sql>;
  least: Mixed<"least", Values, Sql>;
  array: Mixed<"array", Values, Sql>;

  element_at: KindOf<Values[0]> extends never ? never : KeyProblem<"element_at", Values[0], Values[1], Sql>;
  try_element_at: KindOf<Values[0]> extends never
    ? never
    : KeyProblem<"try_element_at", Values[0], Values[1], Sql>;
  get: Needs<"get", Values[0], "an array", "an array">;
  array_contains: Sought<"array_contains", Values[0], Values[1]>;
  array_position: Sought<"array_position", Values[0], Values[1]>;
  array_remove: Sought<"array_remove", Values[0], Values[1]>;
  array_append: Sought<"array_append", Values[0], Values[1]>;
  array_prepend: Sought<"array_prepend", Values[0], Values[1]>;
  array_insert: Sought<"array_insert", Values[0], Values[2]>;

  filter: ConditionsProblem<KindOf<Values[1]>>;
  exists: ConditionsProblem<KindOf<Values[1]>>;
  forall: ConditionsProblem<KindOf<Values[1]>>;
  map_filter: ConditionsProblem<KindOf<Values[1]>>;

  explode: Needs<"explode", Values[0], "an array" | "a map", "an array or a map">;
  explode_outer: Needs<"explode_outer", Values[0], "an array" | "a map", "an array or a map">;
  posexplode: Needs<"posexplode", Values[0], "an array" | "a map", "an array or a map">;
  posexplode_outer: Needs<"posexplode_outer", Values[0], "an array" | "a map", "an array or a map">;
  inline: Needs<"inline", Values[0], "an array", "an array of structs">;
  inline_outer: Needs<"inline_outer", Values[0], "an array", "an array of structs">;

  cast: CastProblem<KindOf<Values[0]>, KindOf<Values[1]>>;
  try_cast: CastProblem<KindOf<Values[0]>, KindOf<Values[1]>>;
  udf: UserProblem<Values>;
}

/** The checks that also depend on which arguments are constants or names. */
export interface TreeChecks<in out Values extends Args, in out Trees, in out Sql> {
  "=": Equated<"=", Values, Trees, Sql>;
  "!=": Equated<"=", Values, Trees, Sql>;
  "<=>": Equated<"<=>", Values, Trees, Sql>;
  in: Equated<"in", Values, Trees, Sql>;
  equal_null: Equated<"equal_null", Values, Trees, Sql>;
  "[]": ExtractProblem<Values[0], Values[1], Trees, Sql>;
  drop_fields: DroppedProblem<Values[0], After<Values>[number], Trees>;
}
