import type ts from "typescript";

/** What every question needs. The editor brings its own compiler, whose enums differ between versions. */
export interface Context {
  readonly ts: typeof ts;
  readonly checker: ts.TypeChecker;
  /** The `src/api/` folder of each copy of the library in the program. */
  readonly folders: readonly string[];
}

const LANDMARK = /^(.*\/src\/api\/)dataset\/grouped-data(?:\.d)?\.ts$/;
const foldersByProgram = new WeakMap<ts.Program, readonly string[]>();

/** `undefined` for a program that does not use the library. */
export function contextOf(typescript: typeof ts, program: ts.Program | undefined): Context | undefined {
  if (!program) return undefined;
  const folders =
    foldersByProgram.get(program) ??
    program.getSourceFiles().flatMap(({ fileName }) => LANDMARK.exec(fileName)?.[1] ?? []);
  foldersByProgram.set(program, folders);
  return folders.length > 0 ? { ts: typescript, checker: program.getTypeChecker(), folders } : undefined;
}

/** The path of a declaration's file below `src/api/`, if it is the library's. */
function apiPathOf({ folders }: Context, declaration: ts.Node): string | undefined {
  const { fileName } = declaration.getSourceFile();
  const folder = folders.find((one) => fileName.startsWith(one));
  return folder && fileName.slice(folder.length);
}

const FAMILIES = [
  [/^dataset\/missing-values\./, "na"],
  [/^dataset[./]/, "dataset"],
  [/^(column\/constructors\.|functions\/|user-function\.)/, "function"],
  [/^column\//, "column"],
  [/^window\./, "window"],
  [/^(session|view-scope\.)/, "session"],
] as const;

/** A function or a method of the library. */
export interface Callee {
  readonly family: (typeof FAMILIES)[number][1];
  /** Its own name, whatever it was imported as. That of a `udf` is empty. */
  readonly name: string;
  readonly declaration: ts.SignatureDeclaration;
}

/** Goes by the type of what is called, so the arguments, which are being typed or are wrong, do not matter. */
export function calleeOf(context: Context, call: ts.CallExpression): Callee | undefined {
  const type = context.checker.getTypeAtLocation(call.expression).getNonNullableType();
  const declaration = type.getCallSignatures()[0]?.getDeclaration();
  const path = declaration && apiPathOf(context, declaration);
  const family = path && FAMILIES.find(([pattern]) => pattern.test(path))?.[1];
  return family ? { family, name: declaration.name?.getText() ?? "", declaration } : undefined;
}

export function receiverOf({ ts }: Context, { expression }: ts.CallExpression): ts.Expression | undefined {
  return ts.isPropertyAccessExpression(expression) ? expression.expression : undefined;
}

/** The type of a member such as `row` or `[typing]`. An undecided type is taken at its constraint. */
export function memberOf({ checker }: Context, type: ts.Type | undefined, name: string): ts.Type | undefined {
  // The compiler calls a member whose key is a unique symbol `__@name@id`.
  const member = type
    ?.getNonNullableType()
    .getApparentProperties()
    .find(({ escapedName }) => String(escapedName).replace(/^__@(\w+)@\d+$/, "[$1]") === name);
  const found = member && checker.getTypeOfSymbol(member);
  return found && (checker.getBaseConstraintOfType(found) ?? found);
}

/** The members of a union, or the type alone. */
export function alternativesOf(type: ts.Type): readonly ts.Type[] {
  return type.isUnion() ? type.types : [type];
}

/** Whether the library declares the type, as it does the object of columns that a callback receives. */
export function isLibraryType(context: Context, { symbol }: ts.Type): boolean {
  const declaration = symbol?.declarations?.[0];
  return declaration !== undefined && apiPathOf(context, declaration) !== undefined;
}

/** Whether each value of the type is a Column, so that none is `undefined` or `false`. */
export function isColumn(context: Context, type: ts.Type): boolean {
  return alternativesOf(context.checker.getApparentType(type)).every((each) => {
    const declaration = each.getProperty("eqNullSafe")?.declarations?.[0];
    return declaration !== undefined && apiPathOf(context, declaration) !== undefined;
  });
}
