import type { UnknownFunction, WrongArgumentCount } from "./messages.js";
import type { NearestName } from "./nearest-name.js";
import type { Checks } from "./rules/checks.js";
import type { ParameterAt, ParameterProblem } from "./signature.js";
import type { FunctionAliases, Signatures } from "./signatures/index.js";
import type { OrElse } from "./union.js";

type Checked = keyof Checks<[], [], false>;

/** What is wrong with the argument at `Index` taken alone, or `never`. */
export type ArgumentProblem<Name, Index, Value, Sql> = Name extends keyof Signatures
  ? ParameterProblem<Name, ParameterAt<Signatures[Name]["parameters"], Index>, Value, Sql>
  : never;

/** What is wrong with the arguments taken together, such as comparing text with a number, or `never`. */
export type CombinationProblem<Name, Values extends readonly unknown[], Trees, Sql> = Name extends Checked
  ? Checks<Values, Trees, Sql>[Name]
  : never;

type EachProblem<Name, Values extends readonly unknown[], Sql> = {
  [Index in keyof Values]: ArgumentProblem<Name, Index, Values[Index], Sql>;
}[number];

/** What is wrong with a call on arguments of these types, or `never`. */
export type CallProblem<Name, Values extends readonly unknown[], Trees, Sql> = Name extends "invalid"
  ? Values[0]
  : Name extends Checked
    ? OrElse<EachProblem<Name, Values, Sql>, Checks<Values, Trees, Sql>[Name]>
    : EachProblem<Name, Values, Sql>;

/** What is wrong with calling `Name` with `Count` arguments in SQL text, where no parameter list checks it. */
export type RoutineProblem<Name, Count> = Name extends keyof Signatures
  ? Count extends Signatures[Name]["count"][0]
    ? never
    : WrongArgumentCount<Name, Signatures[Name]["count"][1], Count>
  : UnknownFunction<Name, NearestName<Name, keyof Signatures | keyof FunctionAliases>>;
