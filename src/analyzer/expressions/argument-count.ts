import { checkArgumentCount } from "../../functions/arrange-arguments.js";
import type { Parameter } from "../../functions/definition.js";
import type { Expression } from "../../plan/expression.js";

/** Checks the number of arguments of a function that has no definition. */
export function expectArguments(
  name: string,
  args: readonly Expression[],
  least: number,
  most: number = least,
): void {
  const parameters = Array.from({ length: most }, (_, index): Parameter => ({
    name: "",
    accepts: "any",
    optional: index >= least,
  }));
  checkArgumentCount(name, parameters, args.length);
}
