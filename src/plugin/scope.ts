import type ts from "typescript";
import { type Context, alternativesOf, calleeOf, memberOf, receiverOf } from "./library.js";
import { usesOf } from "./syntax.js";

/** Names with their types: the columns that an expression may use, or the fields of a struct. */
export type Scope = ReadonlyMap<string, ts.Type>;

export function membersOf({ checker }: Context, type: ts.Type | undefined): Scope {
  const members = type ? checker.getPropertiesOfType(checker.getApparentType(type)) : [];
  return new Map(
    members
      .filter(({ escapedName }) => !String(escapedName).startsWith("__@"))
      .map((member) => [member.name, checker.getTypeOfSymbol(member)]),
  );
}

/** The columns of a Dataset, of its groups or of its `na`. */
export function columnsOf(context: Context, type: ts.Type): Scope {
  return membersOf(context, memberOf(context, memberOf(context, type, "[visible]"), "row"));
}

/** The columns, and those of its aliases such as `f.origin`. */
function scopeOfDataset(context: Context, type: ts.Type): Scope {
  return new Map([
    ...columnsOf(context, type),
    ...membersOf(context, memberOf(context, type, "[qualified]")),
  ]);
}

function scopeOfCall(context: Context, call: ts.CallExpression): Scope | undefined {
  const receiver = receiverOf(context, call);
  const callee = receiver && calleeOf(context, call);
  if (!callee || (callee.family !== "dataset" && callee.family !== "na") || callee.name === "transform")
    return undefined;
  const sides = callee.name === "join" ? [receiver, call.arguments[0]] : [receiver];
  return new Map(
    sides.flatMap((side) => [...scopeOfDataset(context, context.checker.getTypeAtLocation(side))]),
  );
}

/** The row of an annotation such as `Condition<Row>` that the expression must fit. */
function scopeOfAnnotation(context: Context, expression: ts.Expression): Scope | undefined {
  const { checker } = context;
  const expected = checker.getContextualType(expression);
  const [row] = (expected ? alternativesOf(expected) : [])
    .flatMap((each) => memberOf(context, each, "[over]")?.getCallSignatures() ?? [])
    .flatMap((check) => (check.typeParameters ? [] : check.parameters));
  return row && membersOf(context, checker.getTypeOfSymbol(row));
}

/** The scope of the Dataset method that the node is within the arguments of, or else of its annotation. */
function enclosingScope(context: Context, node: ts.Node, followed: Set<ts.Node>): Scope | undefined {
  const { ts } = context;
  const path: ts.Node[] = [];
  for (let inner = node; inner.parent; inner = inner.parent) path.push(inner);
  for (const inner of path) {
    const isArgument = ts.isCallExpression(inner.parent) && inner.parent.expression !== inner;
    const scope = isArgument ? scopeOfCall(context, inner.parent) : undefined;
    if (scope) return scope;
  }
  for (const inner of path) {
    const scope = ts.isCallExpression(inner) ? scopeOfAnnotation(context, inner) : undefined;
    if (scope) return scope;
  }
  const variable = path.find(ts.isVariableDeclaration);
  if (!variable || followed.has(variable)) return undefined;
  followed.add(variable);
  for (const use of usesOf(context, variable)) {
    const scope = enclosingScope(context, use, followed);
    if (scope) return scope;
  }
  return undefined;
}

/** An expression that meets no Dataset yet is likely to be meant for one of the variables around it. */
function nearbyScope(context: Context, node: ts.Node): Scope {
  const { ts, checker } = context;
  const variables = checker
    .getSymbolsInScope(node, ts.SymbolFlags.Variable | ts.SymbolFlags.Alias)
    .filter(({ declarations }) => declarations?.[0].getSourceFile() === node.getSourceFile());
  return new Map(variables.flatMap((variable) => [...columnsOf(context, checker.getTypeOfSymbol(variable))]));
}

/** The columns that an expression at the node may use. */
export function scopeAt(context: Context, node: ts.Node): Scope {
  return enclosingScope(context, node, new Set()) ?? nearbyScope(context, node);
}

/** The fields of a struct, or of the structs in an array. Dates, decimals and maps have methods, and no fields. */
export function fieldsOf(context: Context, type: ts.Type | undefined): Scope {
  const { ts, checker } = context;
  const present = type?.getNonNullableType();
  if (present && checker.isArrayType(present)) return fieldsOf(context, present.getNumberIndexType());
  const isObject =
    present &&
    alternativesOf(present).every(({ flags }) => flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection));
  const fields = isObject ? membersOf(context, present) : new Map<string, ts.Type>();
  const isStruct = [...fields.values()].every((field) => field.getCallSignatures().length === 0);
  return isStruct && !fields.has(AMBIGUOUS) ? fields : new Map();
}

const AMBIGUOUS = "~ambiguous";

/** Whether both sides of a join have the column, so that its name alone is an error. */
export function isAmbiguous(type: ts.Type): boolean {
  return type.getProperty(AMBIGUOUS) !== undefined;
}

/** What may follow `path` and a dot: the columns of an alias, or the fields of a struct. */
export function scopeBelow(context: Context, scope: Scope, path: readonly string[]): Scope {
  return path.reduce((outer, name) => {
    const qualified = [...outer].filter(([each]) => each.startsWith(`${name}.`));
    const columns = qualified.map(([each, type]) => [each.slice(name.length + 1), type] as const);
    return new Map([...fieldsOf(context, outer.get(name)), ...columns]);
  }, scope);
}

export function typeAtPath(context: Context, scope: Scope, path: readonly string[]): ts.Type | undefined {
  return scopeBelow(context, scope, path.slice(0, -1)).get(path.at(-1) ?? "");
}

/** The strings of an enum. */
export function valuesOf(type: ts.Type | undefined): string[] {
  return (type ? alternativesOf(type) : []).flatMap((each) => (each.isStringLiteral() ? [each.value] : []));
}
