import type { FunctionDefinition } from "../../src/functions/definition.js";
import { builderParameters, camelCase, takesValue } from "./type-text.js";

function entriesOf(definition: FunctionDefinition): string[] {
  const parameters = builderParameters(definition).map((parameter) => {
    const written = `${parameter.variadic ? "..." : ""}${parameter.name}${parameter.optional ? "?" : ""}`;
    return takesValue(parameter) ? `'${written}'` : written;
  });
  return [definition.name, ...(definition.aliases ?? [])]
    .filter((name) => /^\w+$/.test(name))
    .map((name) => [name, camelCase(name), definition.name, parameters.join(", ")])
    .map((parts) => `  [${parts.map((part) => JSON.stringify(part)).join(", ")}],`);
}

/** src/plugin/catalogue.ts, which spares the editor from loading the functions themselves. */
export function catalogueFile(definitions: readonly FunctionDefinition[]): string {
  const aggregates = definitions.filter(({ kind }) => kind === "aggregate").map(({ name }) => `  "${name}",`);
  return `/** The functions. A parameter is in quotes if a builder takes a string there as a value, and not as a name. */
// prettier-ignore
export const CATALOGUE: readonly (readonly [sql: string, builder: string, definition: string, parameters: string])[] = [
${definitions.flatMap(entriesOf).join("\n")}
];

/** The definitions that are aggregates. */
export const AGGREGATES: readonly string[] = [
${aggregates.join("\n")}
];`;
}
