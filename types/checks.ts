import type { Aggregating, Ungrouped, Uses } from "./aggregation.js";
import type { ArgumentProblem } from "./call-problem.js";
import type { Chosen, Returned, TreeOfEach } from "./chosen.js";
import type { Evaluate } from "./evaluate.js";
import type { Inferring, Unless } from "./invalid.js";
import type { KindOf } from "./kind.js";
import type { FollowsAggregate } from "./marks/mark.js";
import type {
  BareString,
  NameNotKnown,
  NotAColumn,
  NotAggregated,
  NotBoolean,
  SeveralNames,
} from "./messages.js";
import type { Lookup, MissingColumn } from "./path.js";
import type { Problem } from "./problem.js";
import type { GroupedNames, GroupingPlace } from "./rows/aggregate.js";
import type { AliasCountProblem } from "./rules/generators.js";
import type { GeneratorName } from "./signatures/index.js";
import type { AnyCall, Call, Ref, Unsorted } from "./tree.js";
import type { AnyTyping, Listed, TreeOf, Typed } from "./typing.js";
import type { IsWide, OrElse } from "./union.js";

type Trees<Given, Mode = "path"> = TreeOfEach<Chosen<Given, Mode>>;

type GroupingProblem<Tree, Keys> = NotAggregated<Ungrouped<Uses<Tree>, Keys>>;

type NamesProblem<Tree, Scope, Names> =
  Tree extends Call<GeneratorName, unknown>
    ? AliasCountProblem<Tree["call"], Evaluate<Tree, Scope>, Names>
    : Names extends readonly [string, string, ...string[]]
      ? Tree extends AnyCall | Ref<unknown>
        ? SeveralNames
        : never
      : never;

export type ItemProblem<Each, Scope, At> = Each extends AnyTyping
  ? Problem<Each["tree"], Scope, At> extends never
    ? NamesProblem<Each["tree"], Scope, Each["names"]>
    : Problem<Each["tree"], Scope, At>
  : never;

/** A `select` that holds an aggregate makes one group of all rows. */
type SelectProblem<Each, Scope, All> = OrElse<
  ItemProblem<Each, Scope, "a select list">,
  Aggregating extends Uses<All> ? GroupingProblem<TreeOfEach<Each>, never> : never
>;

export type ConditionProblem<Tree, Scope, At> =
  Problem<Tree, Scope, At> extends never
    ? KindOf<Evaluate<Tree, Scope>> extends "a boolean"
      ? never
      : NotBoolean
    : Problem<Tree, Scope, At>;

type FilterProblem<Tree, Scope, Self> =
  ConditionProblem<Tree, Scope, "a filter"> extends never
    ? never
    : ConditionProblem<Tree, Scope, FollowsAggregate<Self> extends true ? "HAVING" : "a filter">;

type SortProblem<Tree, Scope, Self> =
  Problem<Tree, Scope, "a sort"> extends never
    ? never
    : Problem<Tree, Scope, FollowsAggregate<Self> extends true ? "anywhere" : "a sort">;

type ValueProblem<Given, Scope> = Given extends Typed
  ? Problem<TreeOf<Given>, Scope, "a column of each row"> extends never
    ? NamesProblem<TreeOf<Given>, Scope, "">
    : Problem<TreeOf<Given>, Scope, "a column of each row">
  : Given extends string
    ? BareString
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
  : Problem<Trees<Given>, Scope, "anywhere">;

type MeasureProblem<Path, Scope, Aggregate> = Path extends string
  ? OrElse<Problem<Ref<Path>, Scope, "anywhere">, ArgumentProblem<Aggregate, "0", Lookup<Scope, Path>, false>>
  : never;

/** What is wrong with an argument, by the role that it has. `Context` is the role's own business. */
interface Problems<in out Scope, in out Given, in out Context> {
  /** `Context` is all the arguments. */
  select: SelectProblem<Chosen<Given>, Scope, Trees<Context>>;
  sql: SelectProblem<Chosen<Given, "sql">, Scope, Trees<Context, "sql">>;
  /** `Context` is the keys. */
  aggregate: OrElse<
    ItemProblem<Chosen<Given>, Scope, GroupingPlace<Context>>,
    GroupingProblem<Trees<Given>, GroupedNames<Context>>
  >;
  /** `Context` is the name of the aggregate function. */
  measure: MeasureProblem<Listed<Given>, Scope, Context>;
  /** `Context` is the Dataset, here and for `order`. */
  filter: Returned<Given> | "" extends string | Typed
    ? FilterProblem<Trees<Given, "sql">, Scope, Context>
    : NotAColumn;
  order: SortProblem<Unsorted<Trees<Given>>, Scope, Context>;
  value: ValueProblem<Returned<Given>, Scope>;
  /** `Context` is the place. */
  key: Problem<Trees<Given>, Scope, Context>;
  drop: DropProblem<Listed<Returned<Given>>, Scope>;
  name: NameProblem<Listed<Given>, Scope>;
  /** The first argument of `na.drop`, which holds names only if it is an array. */
  subset: Given extends readonly unknown[] ? NameProblem<Given[number], Scope> : never;
}

export type Role = keyof Problems<unknown, unknown, unknown>;

/** Before it reads a callback, the compiler tries the parameter with the constraint in place of the argument. */
export type Unread = (() => never) | "";

/** To complete a string, the editor puts every name and `string` in the place of the argument. */
export type IsCompleting<Scope, Names> = "" extends Names
  ? Extract<Names, keyof Scope> extends never
    ? false
    : true
  : false;

type Reported<Found, Scope, Given> = Found extends unknown
  ? IsCompleting<Scope, Listed<Given>> extends true
    ? never
    : Found
  : never;

type ProblemOf<Scope, Given, As extends Role, Context> = Unread extends Given
  ? never
  : [Given] extends [never]
    ? never
    : Reported<Problems<Scope, Given, Context>[As], Scope, Given>;

/**
 * The parameter `type` for an argument `Given` in a role: `Given` itself, or an `Invalid` that says what is wrong.
 *
 * To complete a string, the editor compares that type with itself, by its alias and by its type arguments, and would
 * go through all the rules. So it is a member, which has no alias of ours, and `NoInfer` hides the problem.
 */
export interface Checked<in out Scope, in out Given, in out As extends Role, in out Context = never> {
  type: Unless<NoInfer<ProblemOf<Scope, Given, As, Context>>, Given, Scope>;
}

/** `Checked` for each of a method's rest arguments, so that only the wrong one is underlined. */
export type CheckedEach<Scope, Given extends readonly unknown[], As extends Role, Context = Given> = {
  [Index in keyof Given]: Checked<Scope, Given[Index], As, Context>["type"];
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
