import { DatasetError } from "../../errors/dataset-error.js";
import { checkArgumentCount } from "../../functions/arrange-arguments.js";
import type { FunctionDefinition, ScalarFunction } from "../../functions/definition.js";
import { newAttribute, type Expression, type Lambda } from "../../plan/expression.js";
import type { UnresolvedCall, UnresolvedExpression } from "../../plan/unresolved-expression.js";
import { resolveIn, type Clause } from "./clause.js";
import { inGroups } from "./columns.js";
import { ownName } from "./generated-name.js";
import { expandStar, type NamedValue } from "./stars.js";

function expandInCall(star: UnresolvedExpression & { kind: "star" }, clause: Clause): NamedValue[] {
  const values = expandStar(star, clause);
  clause.block.spellings.set(star, { text: values.map(({ name }) => name).join(", ") });
  return values.map(({ name, value }) => ({ name, value: inGroups(value, clause) }));
}

/** Arguments in order, with each star as the columns that it stands for. */
export function resolveArguments(nodes: readonly UnresolvedExpression[], clause: Clause): Expression[] {
  const args: Expression[] = [];
  for (const node of nodes) {
    if (node.kind === "star") for (const { value } of expandInCall(node, clause)) args.push(value);
    else args.push(clause.resolve(node, clause));
  }
  return args;
}

function memberName(node: UnresolvedExpression, clause: Clause): string | undefined {
  if (node.kind !== "extract") return ownName(node, clause.block);
  return node.key.kind === "literal" && typeof node.key.value === "string" ? node.key.value : undefined;
}

/** The arguments of `struct`, each under its alias, its own name or its position. */
export function resolveMembers(
  nodes: readonly UnresolvedExpression[],
  clause: Clause,
): [string, Expression][] {
  const members: [string, Expression][] = [];
  for (const node of nodes) {
    if (node.kind === "star") {
      for (const { name, value } of expandInCall(node, clause)) members.push([name, value]);
      continue;
    }
    const value = resolveIn(clause, node);
    members.push([memberName(node, clause) ?? `col${members.length + 1}`, value]);
  }
  return members;
}

export function misplacedStar(): DatasetError {
  return new DatasetError(
    "INVALID_USAGE_OF_STAR_OR_REGEX",
    "'*' can only be selected, or be a function's argument.",
  );
}

export function misplacedLambda(): DatasetError {
  return new DatasetError(
    "INVALID_LAMBDA_FUNCTION_CALL",
    "A lambda can only be the function argument of a higher-order function, such as transform or filter.",
  );
}

type HigherOrder = ScalarFunction & Required<Pick<ScalarFunction, "lambdaParameters">>;

export function isHigherOrder(definition: FunctionDefinition): definition is HigherOrder {
  return definition.kind === "scalar" && definition.lambdaParameters !== undefined;
}

/** An expression that is no lambda is taken for one that ignores its parameters. */
function resolveLambda(
  node: UnresolvedExpression,
  { name, lambdaParameters }: HigherOrder,
  position: { args: readonly Expression[]; index: number },
  clause: Clause,
): Lambda {
  const names = node.kind === "lambda" ? node.parameters : undefined;
  const types = lambdaParameters(position.args, position.index, names?.length ?? 1);
  if (names && names.length !== types.length) {
    const sentence = `The lambda of ${name} takes ${types.length} parameters, not ${names.length}.`;
    throw new DatasetError("INVALID_LAMBDA_FUNCTION_CALL", sentence);
  }
  if (names && new Set(names.map((parameter) => parameter.toLowerCase())).size < names.length) {
    throw new DatasetError(
      "INVALID_LAMBDA_FUNCTION_CALL",
      `The lambda of ${name} has two parameters of one name.`,
    );
  }
  const parameters = types.map((type, index) => newAttribute(names?.[index] ?? `col${index}`, type));
  const body =
    node.kind === "lambda"
      ? resolveIn({ ...clause, parameters: [...(clause.parameters ?? []), ...parameters] }, node.body)
      : resolveIn(clause, node);
  return { kind: "lambda", parameters, body, type: body.type, nullable: body.nullable };
}

/** Lambdas come last, because the types of their parameters follow from the other arguments. */
export function resolveWithLambdas(
  node: UnresolvedCall,
  definition: HigherOrder,
  clause: Clause,
): Expression[] {
  const { parameters } = definition;
  checkArgumentCount(node.name, parameters, node.args.length);
  const args: Expression[] = [];
  for (const [index, arg] of node.args.entries()) {
    if (parameters[index].accepts !== "lambda") args[index] = resolveIn(clause, arg);
  }
  for (const [index, arg] of node.args.entries()) {
    args[index] ??= resolveLambda(arg, definition, { args, index }, clause);
  }
  return args;
}
