import { isBuiltin } from "node:module";
import ts from "typescript";

/*
 * Under `declaration: true`, the compiler writes a user's inferred types into a .d.ts file. It refuses an interface
 * that no entry point exports, and it spells out an alias that none exports, with `any` where the alias recurs. So
 * `typed-dataset/internal` exports every type of the declarations, whether the source exports it or not.
 */

export const INTERNAL_TYPES = "internal";

/** Declaration files by their path, without an extension. */
export type Declarations = ReadonlyMap<string, ts.SourceFile>;

/** The names that a type can refer to among those that a statement declares. */
function typeNamesOf(statement: ts.Statement): string[] {
  if (ts.isVariableStatement(statement)) {
    return statement.declarationList.declarations
      .filter(
        ({ type }) => type && ts.isTypeOperatorNode(type) && type.operator === ts.SyntaxKind.UniqueKeyword,
      )
      .map(({ name }) => name.getText());
  }
  const isType =
    ts.isTypeAliasDeclaration(statement) ||
    ts.isInterfaceDeclaration(statement) ||
    ts.isClassDeclaration(statement) ||
    ts.isEnumDeclaration(statement);
  return isType && statement.name ? [statement.name.text] : [];
}

const isExported = (statement: ts.Statement): boolean => statement.getText().startsWith("export ");

/** The text of a declaration file, with each of its types exported. */
export function exportingAll(file: ts.SourceFile): string {
  return file.statements
    .filter((statement) => typeNamesOf(statement).length > 0 && !isExported(statement))
    .map((statement) => statement.getStart())
    .reduceRight((text, start) => `${text.slice(0, start)}export ${text.slice(start)}`, file.text);
}

interface Export {
  readonly name: string;
  readonly module: string;
  /** Of several that share a name, the one with the highest rank keeps it. */
  readonly rank: number;
}

/** The inner types of the compiler's SQL parser and analyzer, which no inferred type holds. */
const INNER = /^types\/(sql|analyzer)\//;

/** The shared types of `types/` come first, since they are what users' declarations mostly hold. */
function ownTypesOf(path: string, statement: ts.Statement): Export[] {
  const rank = INNER.test(path) ? -1 : (isExported(statement) ? 2 : 0) + (path.startsWith("types/") ? 1 : 0);
  return typeNamesOf(statement).map((name) => ({ name, module: `./${path}.js`, rank }));
}

/** What a statement takes from another package, which under pnpm a user's project cannot reach by itself. */
function foreignTypesOf(statement: ts.Statement): Export[] {
  if (!ts.isImportDeclaration(statement) || !ts.isStringLiteral(statement.moduleSpecifier)) return [];
  const module = statement.moduleSpecifier.text;
  const bindings = statement.importClause?.namedBindings;
  if (module.startsWith(".") || isBuiltin(module) || !bindings || !ts.isNamedImports(bindings)) return [];
  return bindings.elements.map(({ name, propertyName = name }) => ({
    name: propertyName.text,
    module,
    rank: 0,
  }));
}

/**
 * The text of `typed-dataset/internal`. An editor offers to import a name if one of its words starts with what was
 * typed, and it sees no word start after a `$`. So each word gets one, as in `$Sql$Call`. A name that is taken ends
 * with its module's path.
 */
export function internalModule(declarations: Declarations): string {
  const found = [...declarations].flatMap(([path, { statements }]) => [
    ...statements.flatMap((statement) => ownTypesOf(path, statement)),
    ...statements.flatMap(foreignTypesOf),
  ]);
  const lines = found.map(({ name, module, rank }) => {
    const isTaken = found.some(
      (other) => other.name === name && other.module !== module && other.rank >= rank,
    );
    const place = module.replaceAll(/^\.\/(src|types)\/|\.js$/g, "").replaceAll(/\W/g, "$$");
    const hidden = `${name}${isTaken ? `$${place}` : ""}`.replaceAll(/^|(?<=[a-z])(?=[A-Z])/g, "$$");
    return `export type { ${name} as ${hidden} } from "${module}";\n`;
  });
  const notice =
    "// For the compiler to write into declaration files. These names may change in any release.\n";
  return notice + [...new Set(lines)].sort().join("");
}
