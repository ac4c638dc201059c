import { type DataType, type StructType, structType } from "../../schema/data-type.js";
import { OWN_ERROR_MARK } from "../client/spark-errors.js";
import { ENUMS } from "../protocol/declaration.js";
import type { SparkExpression, SparkRelation } from "../protocol/messages.js";
import { encodeType } from "./types.js";

// Constructors of Spark's unresolved expressions and relations.

export const TRUE: SparkExpression = { literal: { boolean: true } };
export const FALSE: SparkExpression = { literal: { boolean: false } };

export function text(value: string): SparkExpression {
  return { literal: { string: value } };
}

export function integer(value: number): SparkExpression {
  return { literal: { integer: value } };
}

export function typedNull(type: DataType): SparkExpression {
  return { literal: { null: encodeType(type) } };
}

export function quoted(name: string): string {
  return `\`${name.replaceAll("`", "``")}\``;
}

export function column(...path: string[]): SparkExpression {
  return { unresolvedAttribute: { unparsedIdentifier: path.map(quoted).join(".") } };
}

export function alias(expr: SparkExpression, ...names: string[]): SparkExpression {
  return { alias: { expr, name: names } };
}

export function apply(functionName: string, args: readonly SparkExpression[]): SparkExpression {
  return { unresolvedFunction: { functionName, arguments: args } };
}

export function call(functionName: string, ...args: SparkExpression[]): SparkExpression {
  return apply(functionName, args);
}

export function cast(expr: SparkExpression, type: DataType, mode: "ansi" | "try" = "ansi"): SparkExpression {
  return { cast: { expr, type: encodeType(type), evalMode: ENUMS["Expression.Cast.EvalMode"][mode] } };
}

export function extract(child: SparkExpression, extraction: SparkExpression): SparkExpression {
  return { unresolvedExtractValue: { child, extraction } };
}

/** Spark finds a field by its name in any case, so fields that it would mix up are first named by position. */
export function member(struct: SparkExpression, { fields }: StructType, index: number): SparkExpression {
  const { name } = fields[index];
  if (fields.filter((other) => other.name.toLowerCase() === name.toLowerCase()).length === 1)
    return extract(struct, text(name));
  const numbered = structType(fields.map((field, position) => ({ ...field, name: `_${position}` })));
  return extract(cast(struct, numbered), text(`_${index}`));
}

export function namedStruct(
  members: readonly (readonly [name: string, value: SparkExpression])[],
): SparkExpression {
  return apply(
    "named_struct",
    members.flatMap(([name, value]) => [text(name), value]),
  );
}

export function variable(name: string): SparkExpression {
  return { unresolvedNamedLambdaVariable: { nameParts: [name] } };
}

export function lambda(parameters: readonly string[], body: SparkExpression): SparkExpression {
  return { lambdaFunction: { function: body, arguments: parameters.map((name) => ({ nameParts: [name] })) } };
}

/** Joins operands as a balanced tree, in order. The server refuses messages that nest too deeply. */
export function balanced<Node>(nodes: readonly Node[], join: (left: Node, right: Node) => Node): Node {
  if (nodes.length === 1) return nodes[0];
  const middle = Math.ceil(nodes.length / 2);
  return join(balanced(nodes.slice(0, middle), join), balanced(nodes.slice(middle), join));
}

/** The disjunction of the conditions that there are. */
export function anyOf(conditions: readonly (SparkExpression | undefined)[]): SparkExpression | undefined {
  const present = conditions.filter((condition) => condition !== undefined);
  return present.length === 0 ? undefined : balanced(present, (left, right) => call("or", left, right));
}

/** Fails the query with one of this library's own errors. */
export function raise(code: string, ...message: (string | SparkExpression)[]): SparkExpression {
  const parts = [`${OWN_ERROR_MARK}${code} `, ...message].map((part) =>
    typeof part === "string" ? text(part) : part,
  );
  return call("raise_error", apply("concat", parts));
}

export function project(
  input: SparkRelation | undefined,
  expressions: readonly SparkExpression[],
): SparkRelation {
  return { project: { input, expressions } };
}

export function filter(input: SparkRelation, condition: SparkExpression | undefined): SparkRelation {
  return condition ? { filter: { input, condition } } : input;
}

/** Its columns are the keys, and then the results. */
export function aggregate(
  input: SparkRelation,
  keys: readonly SparkExpression[],
  results: readonly SparkExpression[],
): SparkRelation {
  const groupType = ENUMS["Aggregate.GroupType"].groupby;
  return { aggregate: { input, groupType, groupingExpressions: keys, aggregateExpressions: results } };
}

export function unionAll(inputs: readonly SparkRelation[]): SparkRelation {
  const setOpType = ENUMS["SetOperation.SetOpType"].union;
  return balanced(inputs, (leftInput, rightInput) => ({
    setOp: { leftInput, rightInput, setOpType, isAll: true },
  }));
}
