import type { Accepts, FunctionDefinition, Parameter } from "../../../src/functions/definition.js";
import type { DataType } from "../../../src/schema/data-type.js";

/** The TypeScript type of the values of a data type, leaving null aside. */
export function typeText(type: DataType): string {
  const member = (inner: DataType, nullable: boolean) => `${typeText(inner)}${nullable ? " | null" : ""}`;
  switch (type.kind) {
    case "null":
    case "boolean":
    case "string":
      return type.kind;
    case "binary":
      return "Uint8Array";
    case "date":
    case "timestamp":
    case "timestampNtz":
      return "Date";
    case "yearMonthInterval":
    case "dayTimeInterval":
    case "calendarInterval":
      return "Interval";
    case "array":
      return type.containsNull ? `(${member(type.element, true)})[]` : `${typeText(type.element)}[]`;
    case "map":
      return `${type.key.kind === "string" ? "Record" : "Map"}<${typeText(type.key)}, ${member(type.value, type.valueContainsNull)}>`;
    case "struct":
      return `{ ${type.fields.map((one) => `${JSON.stringify(one.name)}: ${member(one.type, one.nullable)}`).join("; ")} }`;
    default:
      return type.view === "decimal" ? "Decimal" : (type.view ?? "number");
  }
}

/** The words of `KindOf` in types/kind.ts. */
const KINDS: Partial<Record<Accepts, string>> = {
  any: "any",
  orderable: "any",
  lambda: "any",
  boolean: "boolean",
  string: "string",
  binary: "binary",
  date: "a date",
  timestamp: "a date",
  timestampNtz: "a date",
  yearMonthInterval: "an interval",
  dayTimeInterval: "an interval",
  calendarInterval: "an interval",
  array: "an array",
  map: "a map",
  struct: "a struct",
};

/** What a parameter takes. A list of texts, as for `concat`, is where people rely on other values turning into text. */
export function takesText({ accepts, variadic }: Parameter): string {
  const kinds = [accepts].flat().map((option) => KINDS[option] ?? "a number");
  if (variadic && kinds.includes("string")) kinds.push("a number", "boolean", "a date");
  return kinds.includes("any") ? "any" : [...new Set(kinds)].join(" or ");
}

/** Whether a bare string given to a parameter is a value, and not a column's name. */
export function takesValue({ constant, literal, accepts }: Parameter): boolean {
  return constant === true || literal === true || accepts === "lambda";
}

/** The result type if it is fixed, and otherwise `undefined`. */
export function fixedResult(definition: FunctionDefinition): DataType | undefined {
  return definition.kind === "generator" || typeof definition.returns === "function" ? undefined : definition.returns;
}

export function nullability(definition: FunctionDefinition): "inputs" | "always" | "never" | "rule" {
  if (definition.kind === "generator") return "never";
  if (definition.nullable !== undefined) return typeof definition.nullable === "function" ? "rule" : definition.nullable;
  if (definition.kind === "aggregate") return "always";
  return definition.kind === "rewritten" && definition.returns === undefined ? "rule" : "inputs";
}

/** Names that camel case alone would get wrong: a reserved word. */
const SPELLED = new Map([["typeof", "typeOf"]]);

export function camelCase(name: string): string {
  return SPELLED.get(name) ?? name.replaceAll(/_(.)/g, (_, letter: string) => letter.toUpperCase());
}

/** The aliases that Spark's users know better than the definitions' own names, and so are exported too. */
const EXPORTED_ALIASES = new Set(["mean", "stddev", "variance", "day"]);

export function exportedAliases({ aliases = [] }: FunctionDefinition): string[] {
  return aliases.filter((alias) => EXPORTED_ALIASES.has(alias));
}
