import type { Attribute, Expression } from "./expression.js";

export function childrenOf(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case "attribute":
    case "literal":
      return [];
    case "call":
    case "userCall":
      return expression.args;
    case "cast":
    case "getField":
      return [expression.child];
    case "lambda":
      return [expression.body];
  }
}

/** The expression with each child replaced; the same object if none changed. */
export function mapChildren(expression: Expression, replace: (child: Expression) => Expression): Expression {
  const before = childrenOf(expression);
  const after = before.map((child) => replace(child));
  if (after.every((child, index) => child === before[index])) return expression;
  switch (expression.kind) {
    case "cast":
    case "getField":
      return { ...expression, child: after[0] };
    case "lambda":
      return { ...expression, body: after[0] };
    case "call":
    case "userCall":
      return { ...expression, args: after };
    default:
      return expression;
  }
}

/** Whether the expression, or anything in it, passes the test. */
export function someNode(expression: Expression, test: (node: Expression) => boolean): boolean {
  return test(expression) || childrenOf(expression).some((child) => someNode(child, test));
}

/** The columns that the expressions read, by id. Lambda parameters are not columns. */
export function referencesOf(expressions: Iterable<Expression>): Map<number, Attribute> {
  const found = new Map<number, Attribute>();
  const visit = (node: Expression): void => {
    if (node.kind === "attribute") found.set(node.id, node);
    for (const child of childrenOf(node)) visit(child);
    if (node.kind === "lambda") for (const parameter of node.parameters) found.delete(parameter.id);
  };
  for (const expression of expressions) visit(expression);
  return found;
}

/** The expression with columns replaced by what `replacements` has for their ids. */
export function substitute(
  expression: Expression,
  replacements: ReadonlyMap<number, Expression>,
): Expression {
  if (expression.kind === "attribute") return replacements.get(expression.id) ?? expression;
  return mapChildren(expression, (child) => substitute(child, replacements));
}
