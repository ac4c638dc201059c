import type { Atom, KindOf, ValueOfMap } from "./kind.js";
import type { AmbiguousColumn, UnknownColumn, UnknownField } from "./messages.js";
import type { NearestName } from "./nearest-name.js";
import type { Ambiguous } from "./scope.js";

type Unescaped<Name> = Name extends `${infer Before}\`\`${infer After}`
  ? `${Before}\`${Unescaped<After> & string}`
  : Name;

/** The names in a dotted path, without their backticks. */
export type Segments<Path> = Path extends `\`${infer Name}\`.${infer Rest}`
  ? [Unescaped<Name>, ...Segments<Rest>]
  : Path extends `\`${infer Name}\``
    ? [Unescaped<Name>]
    : Path extends `${infer Name}.${infer Rest}`
      ? [Name, ...Segments<Rest>]
      : [Path];

/** A name that is more than a plain word to a path. */
export type Dotted = `${string}.${string}` | `${string}\`${string}`;

export type LastSegment<Path> = Path extends Dotted
  ? Segments<Path> extends [...unknown[], infer Last]
    ? Last
    : never
  : Path;

/** A path as the column that it starts with, which may be `alias.column`, and the fields after that. */
export type Located<Scope, Path> = Path extends keyof Scope
  ? [Path]
  : Segments<Path> extends [infer Alias extends string, infer Name extends string, ...infer Fields]
    ? `${Alias}.${Name}` extends keyof Scope
      ? [`${Alias}.${Name}`, ...Fields]
      : [Alias, Name, ...Fields]
    : Segments<Path>;

type MemberOfEach<Value, Name> = Value extends null
  ? null
  : Value extends readonly (infer Element)[]
    ? Member<Element, Name>[]
    : KindOf<Value> extends "a map"
      ? ValueOfMap<Value> | null
      : Name extends keyof Value
        ? Stored<Value[Name]>
        : unknown;

/** `value.name`: a struct's field, that field of each struct in an array, or a map's value. */
export type Member<Value, Name> = unknown extends Value ? unknown : MemberOfEach<Value, Name>;

export type Descend<Value, Fields> = Fields extends [infer Name, ...infer Rest]
  ? Descend<Member<Value, Name>, Rest>
  : Value;

/** A column's type. One that may be absent is checked at run time, so it has its type wherever it is used. */
export type Stored<Value> = undefined extends Value
  ? unknown extends Value
    ? unknown
    : Exclude<Value, undefined>
  : Value;

/** The type of the column or field at `Path`; `unknown` if there is none. */
export type Lookup<Scope, Path> = Path extends keyof Scope
  ? Stored<Scope[Path]>
  : Located<Scope, Path> extends [infer Name extends keyof Scope, ...infer Fields]
    ? Descend<Stored<Scope[Name]>, Fields>
    : unknown;

type MemberProblemOfEach<Value, Name, Parent> = Value extends null
  ? never
  : Value extends readonly (infer Element)[]
    ? MemberProblem<Element, Name, Parent>
    : Value extends Atom
      ? UnknownField<Parent, Name, never>
      : KindOf<Value> extends "a map"
        ? never
        : Name extends keyof Value | "*"
          ? never
          : UnknownField<Parent, Name, NearestName<Name, keyof Value>>;

export type MemberProblem<Value, Name, Parent> = unknown extends Value
  ? never
  : MemberProblemOfEach<Value, Name, Parent>;

export type FieldsProblem<Value, Fields, Parent extends string> = Fields extends [
  infer Name extends string,
  ...infer Rest,
]
  ? MemberProblem<Value, Name, Parent> extends never
    ? FieldsProblem<Member<Value, Name>, Rest, `${Parent}.${Name}`>
    : MemberProblem<Value, Name, Parent>
  : never;

/** What is wrong with using a column that the row type lists. */
export type UseProblem<Value, Name> =
  Value extends Ambiguous<unknown> ? (unknown extends Value ? never : AmbiguousColumn<Name>) : never;

export type MissingColumn<Scope, Name> = UnknownColumn<Name, NearestName<Name, keyof Scope>>;

/** The names that `alias.*` stands for. */
export type QualifiedBy<Scope, Alias> = Extract<keyof Scope, `${Alias & string}.${string}`>;

/** What is wrong with a path, or `never`. */
export type PathProblem<Scope, Path> = Path extends keyof Scope
  ? UseProblem<Scope[Path], Path>
  : Located<Scope, Path> extends [infer Name extends string, ...infer Fields]
    ? Name extends keyof Scope
      ? UseProblem<Scope[Name], Name> | FieldsProblem<Stored<Scope[Name]>, Fields, Name>
      : Name extends "*"
        ? never
        : QualifiedBy<Scope, Name> extends never
          ? MissingColumn<Scope, Fields extends [] ? Name : Path>
          : Fields extends ["*"]
            ? never
            : MissingColumn<Scope, Path>
    : never;
