import type { Aggregating, Ungrouped, Uses } from "./aggregation.js";
import type { ArgumentProblem } from "./call-problem.js";
import type { Chosen, Returned, TreeOfEach } from "./chosen.js";
import type { Evaluate } from "./evaluate.js";
import type { Inferring, Unless } from "./invalid.js";
import type { KindOf } from "./kind.js";
import type {
  BareString,
  MaybeAbsent,
  MisplacedAggregate,
  NameNotKnown,
  NotAColumn,
  NotAggregated,
  NotBoolean,
} from "./messages.js";
import type { Lookup, MissingColumn } from "./path.js";
import type { Problem } from "./problem.js";
import type { Ref, Unsorted } from "./tree.js";
import type { Listed, Typed } from "./typing.js";
import type { IsUnion, IsWide, OrElse } from "./union.js";

type Trees<Given, Mode = "path"> = TreeOfEach<Chosen<Given, Mode>>;

type NoAggregate<Tree> = Aggregating extends Uses<Tree> ? MisplacedAggregate : never;

type GroupingProblem<Tree, Keys> = NotAggregated<Ungrouped<Uses<Tree>, Keys>>;

/** A `select` that holds an aggregate makes one group of all rows. */
type SelectProblem<Tree, Scope, All> = OrElse<
  Problem<Tree, Scope>,
  Aggregating extends Uses<All> ? GroupingProblem<Tree, never> : never
>;

export type ConditionProblem<Tree, Scope> = OrElse<
  Problem<Tree, Scope>,
  KindOf<Evaluate<Tree, Scope>> extends "a boolean" ? never : NotBoolean
>;

type ValueProblem<Given, Scope> = Given extends string
  ? BareString
  : Given extends Typed
    ? OrElse<Problem<Trees<Given>, Scope>, NoAggregate<Trees<Given>>>
    : never;

export type NameProblem<Name, Row> = Name extends keyof Row
  ? never
  : Name extends string
    ? IsWide<Name> extends true
      ? NameNotKnown
      : MissingColumn<Row, Name>
    : never;

/** Dropping an ambiguous name drops both columns, so only unknown names are mistakes. */
type DropProblem<Given, Scope> = Given extends string
  ? NameProblem<Given, Scope>
  : Problem<Trees<Given>, Scope>;

type MeasureProblem<Path, Scope, Aggregate> = Path extends string
  ? OrElse<Problem<Ref<Path>, Scope>, ArgumentProblem<Aggregate, "0", Lookup<Scope, Path>, false>>
  : never;

/** What is wrong with an argument, by the role that it has. `Context` is the role's own business. */
interface Problems<in out Scope, in out Given, in out Context> {
  /** `Context` is all the arguments. */
  select: SelectProblem<Trees<Given>, Scope, Trees<Context>>;
  sql: SelectProblem<Trees<Given, "sql">, Scope, Trees<Context, "sql">>;
  /** `Context` is the paths that are grouped by. */
  aggregate: OrElse<Problem<Trees<Given>, Scope>, GroupingProblem<Trees<Given>, Context>>;
  /** `Context` is the name of the aggregate function. */
  measure: MeasureProblem<Listed<Given>, Scope, Context>;
  filter: [Returned<Given>] extends [string | Typed]
    ? ConditionProblem<Trees<Given, "sql">, Scope>
    : NotAColumn;
  value: ValueProblem<Returned<Given>, Scope>;
  order: Problem<Unsorted<Trees<Given>>, Scope>;
  group: OrElse<Problem<Trees<Given>, Scope>, NoAggregate<Trees<Given>>>;
  key: Problem<Trees<Given>, Scope>;
  drop: DropProblem<Listed<Returned<Given>>, Scope>;
  name: NameProblem<Listed<Given>, Scope>;
  /** The first argument of `na.drop`, which holds names only if it is an array. */
  subset: Given extends readonly unknown[] ? NameProblem<Given[number], Scope> : never;
}

export type Role = keyof Problems<unknown, unknown, unknown>;

/** The same choice that made several columns uncertain may well pick among them again. */
type Forgiven<Found> =
  true extends IsUnion<Extract<Found, MaybeAbsent<string>>> ? Exclude<Found, MaybeAbsent<string>> : Found;

/** Before it reads a callback, the compiler tries the parameter with the constraint in place of the argument. */
export type Unread = (() => never) | "";

/** To complete a string, the editor puts every name and `string` in the place of the argument. */
export type IsCompleting<Scope, Names> = "" extends Names
  ? [Extract<Names, keyof Scope>] extends [never]
    ? false
    : true
  : false;

type Reported<Found, Scope, Given> = [Found] extends [never]
  ? never
  : IsCompleting<Scope, Listed<Given>> extends true
    ? never
    : Forgiven<Found>;

type ProblemOf<Scope, Given, As extends Role, Context> = Unread extends Given
  ? never
  : Reported<Problems<Scope, Given, Context>[As], Scope, Given>;

/**
 * The parameter `type` for an argument `Given` in a role: `Given` itself, or an `Invalid` that says what is wrong.
 *
 * To complete a string, the editor compares that type with itself, by its alias and by its type arguments, and would
 * go through all the rules. So it is a member, which has no alias of ours, and `NoInfer` hides the problem.
 */
export interface Checked<in out Scope, in out Given, in out As extends Role, in out Context = never> {
  type: Inferring<Given, Unless<NoInfer<ProblemOf<Scope, Given, As, Context>>, Given, Scope>>;
}

/** `Checked` for each of a method's rest arguments, so that only the wrong one is underlined. */
export type CheckedEach<Scope, Given extends readonly unknown[], As extends Role, Context = never> = {
  [Index in keyof Given]: Checked<
    Scope,
    Given[Index],
    As,
    As extends "select" | "sql" ? Given : Context
  >["type"];
};

type ValuesProblem<Scope, Given> = {
  [Name in keyof Given]: ProblemOf<Scope, Given[Name], "value", never>;
}[keyof Given];

type EachValue<Scope, Given> = [Given] extends [(...args: never) => infer Result]
  ? Unless<ValuesProblem<Scope, Result>, Given, Scope>
  : Given extends (...args: never) => unknown
    ? Given
    : { [Name in keyof Given]: Unless<ProblemOf<Scope, Given[Name], "value", never>, Given[Name], Scope> };

/** The parameter type for an object of Columns by name, or a callback that gives one. */
export type CheckedValues<Scope, Given> = Inferring<Given, EachValue<Scope, Given>>;
