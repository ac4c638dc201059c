import type { Apply } from "./apply.js";
import type { ArgumentProblem, CombinationProblem } from "./call-problem.js";
import type { Inferring, Unless } from "./invalid.js";
import type { ParameterAt } from "./signature.js";
import type { Signatures } from "./signatures/index.js";
import type { Bound, Call, Known, Literal, Ref, Unsorted } from "./tree.js";
import type { UserArgumentProblem } from "./rules/checks.js";
import type { Sealed } from "./sealed.js";
import type { InputTyping, Listed, OperandTyping, Typing } from "./typing.js";
import type { IsUnion, OrElse } from "./union.js";

type AnyTyping = Typing<unknown, unknown, unknown>;

/** The typings of an operator's operands, among which a string is a value. */
export type Operands<Given> = { -readonly [Index in keyof Given]: OperandTyping<Given[Index]> };

/** The typings of arguments among which a string is a column's name. */
export type InputTypings<Given extends readonly unknown[]> = {
  -readonly [Index in keyof Given]: InputTyping<Given[Index]>;
};

/** The trees of a window's keys. */
export type InputTrees<Given extends readonly unknown[]> = Unsorted<
  TreeIn<InputTyping<Listed<Given[number]>>>
>;

/** The typings of a function's arguments. Its signature says where a string is a name and where a value. */
export type Inputs<Name extends keyof Signatures, Given> = {
  -readonly [Index in keyof Given]: ParameterAt<Signatures[Name]["parameters"], Index> extends readonly [
    string,
    string,
    "value",
  ]
    ? OperandTyping<Given[Index]>
    : InputTyping<Given[Index]>;
};

type TreeIn<Each> = Each extends AnyTyping ? Each["tree"] : never;

type ValueIn<Each> = Each extends AnyTyping ? ConstantOr<Each["tree"], Each["value"]> : never;

type ConstantOr<Tree, Value> = Tree extends Literal<unknown> ? Tree["literal"] : Value;

type Trees<Typings> = { [Index in keyof Typings]: TreeIn<Typings[Index]> };

type Values<Typings extends readonly unknown[]> = { [Index in keyof Typings]: ValueIn<Typings[Index]> };

type Chained = "and" | "or" | "+" | "*" | "concat";

/** `a + b + c` is one call of three, so that a long chain is not a deep tree. */
export type Flattened<Name, Args> = Name extends Chained
  ? Args extends [Call<Name, infer Earlier extends readonly unknown[]>, infer Last]
    ? [...Earlier, Last]
    : Args
  : Args;

/** Spark's name for the common aggregates of a plain column, such as `sum(count)`; otherwise `string`. */
export type GeneratedName<Name, Args> = Name extends "sum" | "avg" | "min" | "max" | "count"
  ? Args extends [Ref<infer Path extends string> | Bound<infer Path extends string, unknown>]
    ? Path extends `${string}${"." | "`"}${string}`
      ? string
      : true extends IsUnion<Args[0]>
        ? string
        : string extends Path
          ? string
          : `${Name}(${Path extends "*" ? 1 : Path})`
    : string
  : string;

/** `count(a)` as `count(DISTINCT a)`. */
export type DistinctName<Name> = Name extends `${infer Called}(${infer Path})`
  ? Path extends "1"
    ? string
    : `${Called}(DISTINCT ${Path})`
  : string;

/** An alias inside an aggregate becomes part of its generated name. */
type NameOfCall<Name, Typings, Args> = Typings extends [
  Typing<unknown, infer Own, Ref<infer Path> | Bound<infer Path, unknown>>,
]
  ? Own extends Path
    ? GeneratedName<Name, Args>
    : string
  : string;

type Computed<Name, Typings> = Typings extends readonly unknown[]
  ? Trees<Typings> extends infer Args
    ? Flattened<Name, Args> extends infer Flat
      ? Typing<Apply<Name, Values<Typings>>, NameOfCall<Name, Typings, Args>, Call<Name, Flat>>
      : never
    : never
  : never;

/** The typing of a call. Its type is computed at once, as far as the arguments' types are known. */
export type Application<Name, Typings> = Sealed<Name | Typings, Computed<Name, Typings>>;

/** The typing of a function's call. With too many arguments, the compiler infers only their constraint. */
export type FunctionTyping<Name extends keyof Signatures, Given extends readonly unknown[]> = Sealed<
  Name | Given,
  object extends Given[number]
    ? Reported
    : [AnyFunctionProblem<Name, Given>] extends [never]
      ? Computed<Name, Inputs<Name, Given>>
      : Reported
>;

type AnyFunctionProblem<Name extends keyof Signatures, Given extends readonly unknown[]> = {
  [Index in keyof Given]-?: FunctionProblem<Name, Given, Index>;
}[number];

/** Stands for a call whose mistake has been reported. */
type Reported = Typing<unknown, string, Known<unknown>>;

/** The typing of an operator's call. One that is underlined already is unchecked, so that it is reported once. */
export type OperatorTyping<Name, Given> = Sealed<
  Name | Given,
  [OperandProblem<Name, Given>] extends [never] ? Computed<Name, Operands<Given>> : Reported
>;

type LastProblem<Name, Types, Args> = Types extends readonly [...infer Before, infer Last]
  ? OrElse<
      | ArgumentProblem<Name, `${Before["length"]}`, Last, false>
      | (Before extends [infer Self] ? ArgumentProblem<Name, "0", Self, false> : never),
      CombinationProblem<Name, Types, Args, false>
    >
  : never;

type ProblemInOperands<Name, Typings> = Typings extends readonly unknown[]
  ? LastProblem<Name, Values<Typings>, Trees<Typings>>
  : never;

type OperandProblem<Name, Given> = Sealed<Name | Given, ProblemInOperands<Name, Operands<Given>>>;

/** The parameter type for an operand that follows the operands `Before`. `Checked` is what is checked of it. */
export type NextOperand<Name, Before extends readonly unknown[], Given, Checked = Given> = Inferring<
  Given,
  Unless<OperandProblem<Name, [...Before, Checked]>, Given>
>;

/** A mistake in how the arguments fit together is shown on the second one, or on the only one. */
type ProblemAt<Name, Typings extends readonly unknown[], Index> = OrElse<
  ArgumentProblem<Name, Index, ValueIn<Typings[Index & keyof Typings]>, false>,
  Index extends (Typings["length"] extends 1 ? "0" : "1" | number)
    ? CombinationProblem<Name, Values<Typings>, Trees<Typings>, false>
    : never
>;

type FunctionProblem<Name extends keyof Signatures, Given, Index> = Sealed<
  Name | Given | Index,
  ProblemAt<Name, Extract<Inputs<Name, Given>, readonly unknown[]>, Index>
>;

/** The parameter types of a function. `Names` are the columns to offer as completions. */
export type Arguments<Name extends keyof Signatures, Given extends readonly unknown[], Names> = {
  [Index in keyof Given]: Inferring<
    Given[Index],
    Unless<FunctionProblem<Name, Given, Index>, Given[Index]> | NoInfer<Names>
  >;
};

/** The parameter types of a `udf` whose function takes `Parameters`. */
export type UserArguments<Parameters, Given extends readonly unknown[]> = {
  [Index in keyof Given]: Inferring<
    Given[Index],
    Unless<UserArgumentProblem<Parameters, Index, ValueIn<InputTyping<Given[Index]>>>, Given[Index]>
  >;
};

type InputProblem<Name, Index, Given> = Sealed<
  Name | Index | Given,
  ArgumentProblem<Name, Index, ValueIn<InputTyping<Given>>, false>
>;

/** The parameter type for the argument at `Index` of a function whose parameters are written out. */
export type Input<Name, Index, Given, Names = never> = Inferring<
  Given,
  Unless<InputProblem<Name, Index, Given>, Given> | NoInfer<Names>
>;
