import { internalError } from "../errors/dataset-error.js";
import type { Call, Expression, Lambda } from "../plan/expression.js";
import type { Settings } from "../plan/settings.js";
import { childrenOf, someNode } from "../plan/walk-expression.js";
import type { Value } from "../values/value.js";
import { castKernel } from "./cast/index.js";
import type { TaskPosition } from "./definition.js";
import { findFunction } from "./registry.js";

function isVolatileCall(node: Expression): boolean {
  const definition = node.kind === "call" ? findFunction(node.name) : undefined;
  return definition?.kind === "scalar" && definition.volatile === true;
}

/** Whether the expression can give another value each time, as `rand()` does. */
export function isVolatile(expression: Expression): boolean {
  return someNode(expression, isVolatileCall);
}

function dependsOnlyOn(node: Expression, parameters: readonly number[]): boolean {
  if (node.kind === "attribute") return parameters.includes(node.id);
  if (node.kind === "userCall" || isVolatileCall(node)) return false;
  const known = node.kind === "lambda" ? [...parameters, ...node.parameters.map(({ id }) => id)] : parameters;
  return childrenOf(node).every((child) => dependsOnlyOn(child, known));
}

/** Whether the expression has one value for all rows, and `evaluateConstant` can compute it. */
export function isConstant(expression: Expression): boolean {
  return expression.kind !== "lambda" && dependsOnlyOn(expression, []);
}

type Thunk = () => Value;
type AnyKernel = (...values: unknown[]) => Value;

interface Scope {
  readonly settings: Settings;
  /** The current values of lambda parameters, by id. */
  readonly variables: Map<number, Value>;
}

const FIRST_PART: TaskPosition = { partition: 0, part: 0 };

function lambdaOf({ parameters, body }: Lambda, scope: Scope): (...values: Value[]) => Value {
  const compute = thunkOf(body, scope);
  return (...values) => {
    parameters.forEach(({ id }, index) => scope.variables.set(id, values[index]));
    return compute();
  };
}

function callThunk({ name, args, type }: Call, scope: Scope): Thunk {
  const definition = findFunction(name);
  if (definition?.kind !== "scalar") throw internalError(`${name} is not a scalar function.`);
  const { evaluation = "strict" } = definition;
  const operands = args.map((arg) => (arg.kind === "lambda" ? lambdaOf(arg, scope) : thunkOf(arg, scope)));
  let kernel: AnyKernel | undefined;
  return () => {
    const values: unknown[] = [];
    for (const [index, operand] of operands.entries()) {
      const value = evaluation === "lazy" || args[index].kind === "lambda" ? operand : operand();
      if (value === null && evaluation === "strict") return null;
      values.push(value);
    }
    // Made on first use, because making a kernel can fail, and a branch that is not taken must not.
    kernel ??= definition.kernel({ args, type, settings: scope.settings }, FIRST_PART) as AnyKernel;
    return kernel(...values);
  };
}

function unlessNull(child: Thunk, compute: (value: Value) => Value): Thunk {
  return () => {
    const value = child();
    return value === null ? null : compute(value);
  };
}

function thunkOf(node: Expression, scope: Scope): Thunk {
  switch (node.kind) {
    case "literal":
      return () => node.value;
    case "attribute":
      return () => {
        const value = scope.variables.get(node.id);
        if (value === undefined) throw internalError(`The column ${node.name} is not a constant.`);
        return value;
      };
    case "call":
      return callThunk(node, scope);
    case "cast":
      return unlessNull(
        thunkOf(node.child, scope),
        castKernel(node.child.type, node.type, node.mode, scope.settings),
      );
    case "getField":
      return unlessNull(thunkOf(node.child, scope), (members) => (members as readonly Value[])[node.index]);
    case "lambda":
    case "userCall":
      throw internalError("A function is not a constant.");
  }
}

/** The value of an expression that reads no column, by a walk over its kernels. */
export function evaluateConstant(expression: Expression, settings: Settings): Value {
  if (expression.kind === "literal") return expression.value;
  return thunkOf(expression, { settings, variables: new Map() })();
}
