import type { Application, InputTypings, UserArguments } from "../../types/application.js";
import type { CheckedType } from "../../types/schema/schema-problem.js";
import type { Known } from "../../types/tree.js";
import type { Operand, typing, Typing } from "../../types/typing.js";
import { host } from "../host/index.js";
import type { UserFunction } from "../plan/user-function.js";
import type { InferValue, TypeLike } from "../schema/schema.js";
import { invalidArgument, requireFunction, requireText, typed } from "./arguments.js";
import { toColumn, type ColumnOf } from "./column/column.js";
import { toInput } from "./operands.js";
import { resolveType } from "./schema-builder.js";

/** A function that a module exports, which every worker can load. Made by `moduleFunction`. */
export class ModuleFunction<Signature> {
  declare readonly [typing]: Signature;

  constructor(
    readonly url: string,
    readonly exportName: string,
  ) {}
}

/** A closure, which runs on the calling thread, or a module's export, which runs on the workers. */
export type Runnable<Signature> = Signature | ModuleFunction<Signature>;

/**
 * Refers to a module's export, so that `udf`, `map` and their kin run it in parallel on the workers.
 *
 * @example
 * const shout = moduleFunction<(text: string) => string>(new URL("./text.js", import.meta.url), "shout");
 * flights.select(udf(shout, t.string)("origin").as("loud"));
 */
export function moduleFunction<Signature extends (...args: never[]) => unknown>(
  module: URL | string,
  exportName: string = "default",
): ModuleFunction<Signature> {
  const name = requireText("moduleFunction", "the export's name", exportName);
  if (module instanceof URL) return new ModuleFunction(module.href, name);
  const url = typeof module === "string" && host.modules.urlOfPath(module);
  if (url) return new ModuleFunction(url, name);
  if (typeof module === "string" && URL.canParse(module)) return new ModuleFunction(module, name);
  const expected = 'an absolute path or a URL, such as new URL("./module.js", import.meta.url)';
  throw invalidArgument("moduleFunction", expected, module);
}

export function toUserFunction(method: string, fn: unknown): UserFunction {
  if (fn instanceof ModuleFunction) {
    return { kind: "module", name: fn.exportName, url: fn.url, exportName: fn.exportName };
  }
  const run = requireFunction(method, fn);
  return { kind: "inline", name: run.name || method, run };
}

/** A user's function as a function of columns. Each argument is a Column, a column's name or a value. */
export type Udf<in out Parameters extends readonly unknown[], in out Result> = <
  const Given extends readonly Operand[],
>(
  ...args: UserArguments<Parameters, Given> & { readonly length: Parameters["length"] }
) => ColumnOf<
  Application<
    "udf",
    [Typing<[Parameters, Result], string, Known<[Parameters, Result]>>, ...InputTypings<Given>]
  >
>;

/**
 * Makes a function of columns from a JavaScript function. Nulls are passed to it, so a nullable column needs
 * a parameter that takes `null`. Each result is checked against `returns`.
 *
 * @example
 * const initial = udf((text: string) => text.slice(0, 1), t.string);
 * flights.select(initial("origin").as("initial"));
 */
export function udf<Parameters extends readonly unknown[], const Returns extends TypeLike>(
  fn: Runnable<(...args: Parameters) => NoInfer<InferValue<Returns>>>,
  returns: CheckedType<Returns>["type"],
): Udf<Parameters, InferValue<Returns>> {
  const declared = { fn: toUserFunction("udf", fn), ...resolveType(typed(returns), true) };
  return typed<Udf<Parameters, InferValue<Returns>>>((...args: unknown[]) =>
    toColumn({ kind: "userCall", ...declared, args: args.map(toInput) }),
  );
}
