// Carries out the steps of types/sql/steps.ts, one in each turn of a loop.

import type { Get, Of } from "../member.js";
import type { Context } from "../sql/context.js";
import type { AnyParsed, Parsed, Refusal, ResultOf, Skip } from "../sql/cursor.js";
import type { FromClause } from "../sql/from-clause.js";
import type { Query } from "../sql/query.js";
import type { Answer, Correlated, Nested, Restore, Subqueries } from "../sql/steps.js";
import type { Expecting } from "../sql/syntax.js";
import type { Below, Levels, Ref } from "../tree.js";
import type { IsUnion, OneOf } from "../union.js";
import type { ClauseProblem } from "./expressions.js";
import type { Joining } from "./joins.js";
import type { Environment, Level } from "./names.js";
import type { Selection } from "./select.js";
import type { Combined, InlineRows, WithNames } from "./set-operations.js";
import type { AnswerOf, CalledTable, TableAt, WithTable } from "./sources.js";
import type { AllParts, Alone, Column, Unknowns } from "./tables.js";

interface State<out Steps, out Stack, out Around> {
  steps: Steps;
  stack: Stack;
  around: Around;
}

type AnyState = State<unknown, unknown, unknown>;

type Popped<Stack> = Stack extends [unknown, ...infer Rest] ? Rest : [];

type Top<Stack> = Get<Stack, "0">;

type Second<Stack> = Get<Stack, "1">;

/** The parts of the one table that a query gives. */
type Output<From> = Get<Top<From>, "parts">;

type Pushing<Result, Stack, Later, Around> =
  Result extends Refusal<unknown>
    ? Result
    : Stack extends [...infer Rest]
      ? State<Later, [Result, ...Rest], Around>
      : never;

type Checking<Problem, Next> = [Problem] extends [never] ? Next : Refusal<Problem>;

/** Runs `First` among the names `Inner`, and then the later steps among the names as they were. */
type Entering<First, Inner, Later extends unknown[], Stack, Around> = First extends [...infer Own]
  ? State<[...Own, Restore<Around>, ...Later], Stack, Inner>
  : never;

type Parsing<Step, Later extends unknown[], Stack, Around> = Step extends AnyParsed
  ? Entering<ResultOf<Step>, Around, Later, Stack, Around>
  : Step;

/** A subquery may use an alias of the select list around it, whose type is not known yet. */
type AliasColumns<Names> = Names extends string ? Column<Names, unknown, never> : never;

type Enclosed<Innermost, Around> =
  Get<Around, "outer"> extends [...infer Outer]
    ? Environment<Get<Around, "tables">, [Innermost, ...Outer], never>
    : never;

type Within<Step, From, Around> = Enclosed<
  Level<Get<From, number>, Get<Step, "added">, never, AliasColumns<Get<Step, "aliases">>, never>,
  Around
>;

type SubquerySteps<Next, Pending, Aliases, Added> = [
  Correlated<[Nested<"query", Get<Next, "opening">>], Aliases, Added>,
  Answer<Get<Next, "ref">, Get<Next, "use">>,
  ...(true extends IsUnion<Pending>
    ? [Subqueries<Exclude<Pending, Ref<Get<Next, "ref">>>, Aliases, Added>]
    : []),
];

type Queued<First extends unknown[], Later extends unknown[], Stack, Around> = State<
  [...First, ...Later],
  Stack,
  Around
>;

type NextSubquery<Step, Later extends unknown[], Stack, Around, Pending = Get<Step, "pending">> = Queued<
  SubquerySteps<OneOf<Pending>, Pending, Get<Step, "aliases">, Get<Step, "added">>,
  Later,
  Stack,
  Around
>;

type Learning<Tables, Answers, Later, Stack, Around> =
  Of<Answers, "refusal"> extends never
    ? State<Later, Stack, Environment<Tables, Get<Around, "outer">, Answers>>
    : Refusal<Of<Answers, "refusal">>;

type Renaming<Name, Names, Parts> = Names extends false ? Alone<Name, Parts> : WithNames<Name, Parts, Names>;

/** The next state after each kind of step, or a `Refusal`, or `false`. */
interface Effects<
  in out Step,
  in out Later extends unknown[],
  in out Stack,
  in out Around,
  in out Views,
  in out Place extends Context,
> {
  nested: Parsing<
    Expecting<
      Get<Step, "rule"> extends "query"
        ? Query<Skip<Get<Step, "opening">>, Place>
        : FromClause<Skip<Get<Step, "opening">>, Place>,
      ")"
    >,
    Later,
    Stack,
    Around
  >;
  correlated: Entering<Get<Step, "steps">, Within<Step, Top<Stack>, Around>, Later, Stack, Around>;
  restore: State<Later, Stack, Get<Step, "environment">>;
  subqueries: NextSubquery<Step, Later, Stack, Around>;
  answer: Learning<
    Get<Around, "tables">,
    Get<Around, "answers"> | AnswerOf<Top<Top<Stack>>, Get<Step, "key">, Get<Step, "use">>,
    Later,
    Popped<Stack>,
    Around
  >;
  define: Learning<
    WithTable<Get<Around, "tables">, Get<Step, "name"> & string, Output<Top<Stack>>>,
    never,
    Later,
    Popped<Stack>,
    Around
  >;
  view: Pushing<TableAt<Get<Step, "path">, Views, Get<Around, "tables">>, Stack, Later, Around>;
  blank: Pushing<Alone<never, Get<Step, "isOpen"> extends true ? [Unknowns] : []>, Stack, Later, Around>;
  values: Pushing<InlineRows<Get<Step, "rows">, Around>, Stack, Later, Around>;
  tableFunction: Pushing<CalledTable<Get<Step, "tree">, Around>, Stack, Later, Around>;
  rename: Pushing<
    Renaming<
      Get<Step, "name">,
      Get<Step, "names">,
      Get<Top<Stack>, "length"> extends 1 ? Output<Top<Stack>> : AllParts<Top<Stack>, never>
    >,
    Popped<Stack>,
    Later,
    Around
  >;
  join: Pushing<
    Joining<Second<Stack>, Top<Stack>, Get<Step, "how">, Get<Step, "using">>,
    [Get<Step, "how">, Get<Step, "using">] extends ["semi" | "anti", false]
      ? Popped<Stack>
      : Popped<Popped<Stack>>,
    Later,
    Around
  >;
  drop: State<Later, Popped<Stack>, Around>;
  check: Checking<
    ClauseProblem<Get<Step, "trees">, Get<Step, "at">, Top<Stack>, Around>,
    State<Later, Stack, Around>
  >;
  select: Pushing<Selection<Step, Top<Stack>, Around>, Popped<Stack>, Later, Around>;
  setOperation: Pushing<
    Combined<Output<Second<Stack>>, Output<Top<Stack>>, Get<Step, "operator">>,
    Popped<Popped<Stack>>,
    Later,
    Around
  >;
}

type RunBatch<Now, Views, Place extends Context, Turns extends number> = Turns extends 0
  ? Now
  : Now extends AnyState
    ? Now["steps"] extends [infer Step, ...infer Later]
      ? RunBatch<
          Get<Effects<Step, Later, Now["stack"], Now["around"], Views, Place>, Get<Step, "kind">>,
          Views,
          Place,
          Below[Turns]
        >
      : Parsed<Output<Top<Now["stack"]>>, "">
    : Now;

/** Two loops, since one may take only 1,000 turns. */
type RunAll<Now, Views, Place extends Context> = Now extends AnyState
  ? RunAll<RunBatch<Now, Views, Place, Levels>, Views, Place>
  : Now;

/** The parts of the result of these steps, as a `Parsed`; or a `Refusal`, or `false`. */
export type Run<Steps, Views, Place extends Context> = RunAll<
  State<Steps, [], Environment<never, [], never>>,
  Views,
  Place
>;
