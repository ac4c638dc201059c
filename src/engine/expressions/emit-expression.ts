import { castKernel, inlineCast } from "../../functions/cast/index.js";
import type { Inline, Kernel, ScalarFunction, TaskPosition } from "../../functions/definition.js";
import { isVolatile } from "../../functions/evaluate.js";
import { findFunction } from "../../functions/registry.js";
import type { Attribute, Call, Expression, Literal } from "../../plan/expression.js";
import { takes } from "../../verify/mode.js";
import { emitColumn, placeholder } from "./emit-column.js";
import { emitControl } from "./emit-control.js";
import { type FinishCall, finishKernel } from "./finish-call.js";
import { type Code, type Loop, NEVER, anyNull, orNull } from "./loop.js";
import { userKernel } from "./user-kernel.js";

/** Writes the statements that compute an expression for the current row. */
export function emit(loop: Loop, expression: Expression): Code {
  if (expression.kind === "attribute" && loop.parameters.has(expression.id)) {
    return loop.parameters.get(expression.id)!;
  }
  return loop.once("value", expression, () => {
    const column = loop.input.columnOf(expression);
    if (column !== undefined) return emitColumn(loop, column, expression.type);
    return loop.isDeep && canWait(expression) ? emitLater(loop, expression) : emitComputed(loop, expression);
  });
}

/** A volatile part must be computed once for all its uses, and so where they can see it. */
function canWait(expression: Expression): boolean {
  return expression.kind !== "lambda" && expression.kind !== "literal" && !isVolatile(expression);
}

function emitLater(loop: Loop, expression: Expression): Code {
  const [value, isNull] = [loop.variable(placeholder(expression.type)), loop.variable("false", "isNull")];
  loop.postpone(() => {
    const code = emitComputed(loop, expression);
    loop.line(`${value} = ${code.value}; ${isNull} = ${code.isNull};`);
  });
  return { value, isNull: expression.nullable ? isNull : NEVER };
}

function emitComputed(loop: Loop, expression: Expression): Code {
  const { settings } = loop.context;
  switch (expression.kind) {
    case "attribute":
      throw new Error(`Column #${expression.id} is not among the operator's inputs.`);
    case "literal":
      return emitLiteral(loop, expression);
    case "cast": {
      const { child, type, mode } = expression;
      return emitStrict(loop, expression, [child], {
        kernel: () => castKernel(child.type, type, mode, settings),
        inline: inlineCast(child.type, type),
        inlineGivesNull: false,
      });
    }
    case "getField":
      return emitStrict(loop, expression, [expression.child], {
        kernel: () => (struct: never[]) => struct[expression.index],
        inlineGivesNull: true,
      });
    case "lambda":
      return { value: emitFunction(loop, expression.parameters, expression.body), isNull: NEVER };
    case "userCall":
      return emitWithNulls(loop, expression, userKernel(expression), expression.args);
    case "call":
      return emitCall(loop, expression);
  }
}

function emitLiteral(loop: Loop, { value, type }: Literal): Code {
  if (value === null) return { value: loop.literal(placeholder(type)), isNull: loop.literal("true") };
  if (typeof value !== "number" && typeof value !== "boolean") {
    return { value: loop.bind(value, "literal"), isNull: NEVER };
  }
  return { value: loop.literal(Object.is(value, -0) ? "-0" : String(value)), isNull: NEVER };
}

function emitCall(loop: Loop, call: Call | FinishCall): Code {
  const { context } = loop;
  if ("finishes" in call) return emitWithNulls(loop, call, finishKernel(call, context.settings), call.args);
  const special = emitControl(loop, call, emit);
  if (special) return special;
  const definition = findFunction(call.name) as ScalarFunction;
  const site = { args: call.args, type: call.type, settings: context.settings };
  const make = (): Kernel => definition.kernel(site, context.position);
  const kernel = definition.volatile ? (): Kernel => remadeForEachPart(make, context) : make;
  if (definition.evaluation === "nullable") return emitWithNulls(loop, call, kernel(), call.args);
  if (definition.evaluation === "lazy") {
    const thunks = call.args.map((arg) =>
      arg.kind === "lambda" ? emit(loop, arg).value : emitFunction(loop, [], arg),
    );
    return emitResult(loop, call, `${loop.bind(kernel(), "kernel")}(${thunks.join(", ")})`);
  }
  const inlineGivesNull = definition.nullable === "always" || typeof definition.nullable === "function";
  return emitStrict(loop, call, call.args, { kernel, inline: definition.inline, inlineGivesNull });
}

function remadeForEachPart(make: () => Kernel, context: { readonly position: TaskPosition }): Kernel {
  let position: TaskPosition | undefined;
  let kernel: Kernel;
  return (...args) => {
    if (position !== context.position) {
      position = context.position;
      kernel = make();
    }
    return kernel(...args);
  };
}

interface StrictForm {
  readonly kernel: () => Kernel;
  readonly inline?: Inline;
  readonly inlineGivesNull: boolean;
}

/** A call that gives null, without running, when any argument is null. */
function emitStrict(loop: Loop, result: Expression, args: readonly Expression[], form: StrictForm): Code {
  const codes = args.map((arg) => emit(loop, arg));
  const names = codes.map((code) => code.value);
  const skipped = anyNull(loop, codes);
  const none = placeholder(result.type);
  // Numbers under a null are harmless, and computing with them is cheaper than a branch that cannot be predicted.
  let unguarded = [result, ...args].every(({ type }) => placeholder(type) !== "null");
  let slowPath: string | undefined;
  const inline = form.inline && takes("inlineCalls") ? form.inline : undefined;
  const inlined = inline?.(names, {
    args,
    type: result.type,
    settings: loop.context.settings,
    kernel: () => {
      slowPath ??= loop.bindCold(form.kernel(), "kernel");
      return skipped === NEVER
        ? slowPath
        : `(${skipped} ? ${loop.bindCold(none === "0" ? zero : no, "skip")} : ${slowPath})`;
    },
    temporary: () => loop.variable("0", "temporary"),
    bind: (value) => {
      unguarded &&= typeof value !== "function";
      return loop.bind(value);
    },
  });
  const source = inlined ?? `${loop.bind(form.kernel(), "kernel")}(${names.join(", ")})`;
  if (inlined === undefined ? result.nullable : form.inlineGivesNull && result.nullable) {
    return emitResult(loop, result, source, skipped);
  }
  const isPlain = skipped === NEVER || (unguarded && inlined !== undefined);
  return { value: loop.constant(isPlain ? source : `${skipped} ? ${none} : (${source})`), isNull: skipped };
}

const zero = (): number => 0;
const no = (): boolean => false;

function emitWithNulls(loop: Loop, result: Expression, kernel: Kernel, args: readonly Expression[]): Code {
  const values = args.map((arg) => orNull(emit(loop, arg)));
  return emitResult(loop, result, `${loop.bind(kernel, "kernel")}(${values.join(", ")})`);
}

/** Splits what `source` gives, which may be null, into a value and a flag. */
function emitResult(loop: Loop, { type }: Expression, source: string, skipped: string = NEVER): Code {
  const given = loop.constant(skipped === NEVER ? source : `${skipped} ? null : (${source})`, "given");
  const isNull = loop.constant(`${given} === null`, "isNull");
  return { value: loop.constant(`${isNull} ? ${placeholder(type)} : ${given}`), isNull };
}

/** A JavaScript function that computes `body`: a lambda, or an argument that may never be needed. */
function emitFunction(loop: Loop, parameters: readonly Attribute[], body: Expression): string {
  const name = loop.name("lambda");
  const names = parameters.map(() => loop.name("parameter"));
  const write = (): void => {
    parameters.forEach((parameter, index) => {
      loop.parameters.set(parameter.id, emitResult(loop, parameter, names[index]));
    });
    loop.line(`return ${orNull(emit(loop, body))};`);
  };
  loop.block(`const ${name} = (${names.join(", ")}) =>`, write, "};");
  return name;
}
