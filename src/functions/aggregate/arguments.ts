import type { Expression } from "../../plan/expression.js";
import type { DataType } from "../../schema/data-type.js";
import type { Value } from "../../values/value.js";
import type { AggregatePart, AggregateSite, Binding, Parameter, Reduction } from "../definition.js";

export const ANY_VALUE: Parameter = { name: "expr", accepts: "any" };

export function inputType({ args }: Binding): DataType {
  return args[0].type;
}

/** The parts of an aggregate that is one reduction of its arguments. */
export function reducing(reduction: Reduction): (site: AggregateSite) => readonly AggregatePart[] {
  return ({ args }) => [{ reduction, args }];
}

/** The value of a constant argument, or null if it was left out. */
export function literalValue(argument: Expression | undefined): Value {
  return argument?.kind === "literal" ? argument.value : null;
}

/** A part's filter for the rows in which `expression` has a value. */
export function whereNotNull(site: AggregateSite, expression: Expression): Expression | undefined {
  return expression.nullable ? site.call("isnotnull", expression) : undefined;
}
