import { DatasetError } from "../errors/dataset-error.js";
import { nearestName } from "../errors/nearest-name.js";
import type { Expression } from "../plan/expression.js";
import type { Parameter } from "./definition.js";

function describeCount(least: number, most: number): string {
  const noun = (most === Infinity ? least : most) === 1 ? "argument" : "arguments";
  if (most === Infinity) return `at least ${least} ${noun}`;
  if (least === most) return `${least === 0 ? "no" : least} ${noun}`;
  return `${least} ${most === least + 1 ? "or" : "to"} ${most} ${noun}`;
}

export function checkArgumentCount(name: string, parameters: readonly Parameter[], count: number): void {
  const least = parameters.filter((parameter) => !parameter.optional).length;
  const most = parameters.at(-1)?.variadic ? Infinity : parameters.length;
  if (count >= least && count <= most) return;
  throw new DatasetError("WRONG_NUM_ARGS", `${name} takes ${describeCount(least, most)}, but got ${count}.`);
}

function positionOf(name: string, parameters: readonly Parameter[], argumentName: string): number {
  const names = parameters.map((parameter) => parameter.name);
  const position = names.findIndex((known) => known.toLowerCase() === argumentName.toLowerCase());
  if (position >= 0) return position;
  const nearest = nearestName(argumentName, names);
  const advice = nearest ? `Did you mean '${nearest}'?` : `It has: ${names.join(", ") || "none"}.`;
  throw new DatasetError(
    "UNRECOGNIZED_PARAMETER_NAME",
    `${name} has no parameter '${argumentName}'. ${advice}`,
  );
}

/** Puts arguments given as `name => value` in the positions of their parameters. */
export function arrangeArguments(
  name: string,
  parameters: readonly Parameter[],
  args: readonly Expression[],
  argumentNames: readonly (string | undefined)[],
): Expression[] {
  const placed: (Expression | undefined)[] = [];
  args.forEach((arg, index) => {
    const argumentName = argumentNames[index];
    if (argumentName === undefined && index > 0 && argumentNames[index - 1] !== undefined) {
      const sentence = `In the call of ${name}, an argument without a name follows a named one. Put it first.`;
      throw new DatasetError("UNEXPECTED_POSITIONAL_ARGUMENT", sentence);
    }
    const position = argumentName === undefined ? index : positionOf(name, parameters, argumentName);
    if (placed[position]) {
      const sentence = `The call of ${name} gives '${argumentName}' twice. Remove one.`;
      throw new DatasetError("DUPLICATE_ROUTINE_PARAMETER_ASSIGNMENT", sentence);
    }
    placed[position] = arg;
  });
  const length = Math.max(placed.length, parameters.findLastIndex(({ optional }) => !optional) + 1);
  return Array.from({ length }, (_, position) => placed[position] ?? omitted(name, parameters[position]));
}

function omitted(name: string, parameter: Parameter & { readonly default?: Expression }): Expression {
  if (parameter.default) return parameter.default;
  throw new DatasetError(
    "REQUIRED_PARAMETER_NOT_FOUND",
    `The call of ${name} needs a value for '${parameter.name}'.`,
  );
}
