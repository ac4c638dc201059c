import { Decimal, Interval } from "typed-dataset";
import type { DataType, Field } from "../../../src/schema/data-type.js";

/** The TypeScript type of the values that a column of the analyzer's type has. */
export function typeSource(type: DataType, nullable: boolean): string {
  return `(${presentSource(type)}${nullable ? " | null" : ""})`;
}

export function rowSource(fields: readonly Field[]): string {
  return `{ ${fields.map(({ name, type, nullable }) => `${JSON.stringify(name)}: ${typeSource(type, nullable)}`).join("; ")} }`;
}

function presentSource(type: DataType): string {
  if ("view" in type && type.view) return type.view === "bigint" ? "bigint" : "Decimal";
  switch (type.kind) {
    case "array":
      return `${typeSource(type.element, type.containsNull)}[]`;
    case "map":
      return `${type.key.kind === "string" ? "Record" : "Map"}<${presentSource(type.key)}, ${typeSource(type.value, type.valueContainsNull)}>`;
    case "struct":
      return rowSource(type.fields);
    case "null":
      return "never";
    case "string":
    case "boolean":
      return type.kind;
    case "binary":
      return "Uint8Array";
    case "date":
    case "timestamp":
    case "timestampNtz":
      return "Date";
    default:
      return type.kind.endsWith("Interval") ? "Interval" : "number";
  }
}

/** An expression that has the narrowest type of the value. */
export function valueSource(value: unknown): string {
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value !== "object" || value === null) return String(value);
  if (Array.isArray(value)) return `[${value.slice(0, 20).map(valueSource)}]`;
  if (value instanceof Map) return `mapOf(${valueSource([...value])})`;
  const kind = Object.entries({ Date, Decimal, Interval, Uint8Array }).find(
    ([, Kind]) => value instanceof Kind,
  );
  if (kind) return `some<${kind[0]}>()`;
  return `{ ${Object.entries(value).map(([name, member]) => `[${JSON.stringify(name)}]: ${valueSource(member)}`)} }`;
}

/** What those sources refer to. `General` drops literal types, which the analyzer does not have. */
export const SOURCE_HELPERS = `
import type { Decimal, Interval, RowOf } from "typed-dataset";
declare function some<Value>(): Value;
declare function mapOf<Key, Value>(entries: NoInfer<[Key, Value]>[]): Map<Key, Value>;
type General<Value> = Value extends string ? string : Value extends number ? number : Value extends boolean ? boolean
  : Value extends bigint ? bigint
  : Value extends Map<infer Key, infer Item> ? Map<General<Key>, General<Item>>
  : Value extends Date | Decimal | Interval | Uint8Array ? Value
  : Value extends object ? { [Name in keyof Value]: General<Value[Name]> } : Value;
type Decided<Row> = unknown extends Row[keyof Row] ? "undecided" : "decided";`;
