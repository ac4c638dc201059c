/*
 * JSON Schema has no dates, bigints or bytes, and the standard has no way to check an output without parsing it again.
 * Valibot and ArkType have both, through the options that the standard hands on to them.
 */

import { BIGINT, BINARY, type DataType, TIMESTAMP } from "../data-type.js";
import type { Issue } from "../parsing/parsing.js";
import type { JsonNode } from "./json-schema.js";
import type { StandardIssue, StandardJsonSchema } from "./spec.js";

export type Side = "input" | "output";

export function issueOf({ message, path = [] }: StandardIssue): Issue {
  return { message, path: Array.from(path, (step) => (typeof step === "object" ? step.key : step)) };
}

export function libraryOptions(vendor: string, side: Side): Record<string, unknown> | undefined {
  if (vendor === "arktype") return { fallback: arkFallback };
  if (vendor !== "valibot") return undefined;
  return {
    errorMode: "ignore",
    overrideSchema: (context: ValibotContext) => valibotSchema(context, side),
    overrideAction: side === "output" ? valibotAction : undefined,
  };
}

/** A schema that accepts the output of this one and changes nothing. Valibot's checks are in its JSON instead. */
export function outputValidator(
  schema: StandardJsonSchema,
  input: JsonNode,
  output: JsonNode,
): StandardJsonSchema | undefined {
  const { vendor } = schema["~standard"];
  if (vendor === "arktype") return (schema as { readonly out?: StandardJsonSchema }).out;
  const withoutDefaults = (node: JsonNode): string =>
    JSON.stringify(node, (key, value: unknown) =>
      ["required", "default"].includes(key) || (key === "additionalProperties" && value === false)
        ? undefined
        : value,
    );
  return vendor !== "valibot" && withoutDefaults(input) === withoutDefaults(output) ? schema : undefined;
}

interface ArkContext {
  readonly code: string;
  readonly base?: JsonNode;
  readonly out?: JsonNode | null;
  readonly domain?: string;
  readonly proto?: unknown;
}

function arkFallback({ code, base, out, domain, proto }: ArkContext): JsonNode | undefined {
  if (code === "date" || proto === Date) return { columnType: TIMESTAMP };
  if (domain === "bigint") return { columnType: BIGINT };
  if (proto === Uint8Array) return { columnType: BINARY };
  return code === "morph" ? (out ?? {}) : base;
}

interface ValibotPart {
  readonly kind: string;
  readonly type: string;
  readonly class?: unknown;
  readonly default?: unknown;
  readonly entries?: Readonly<Record<string, object>>;
  "~run"(dataset: object, config: object): { readonly issues?: readonly StandardIssue[] };
}

interface ValibotContext {
  readonly valibotSchema: ValibotPart;
  readonly valibotAction: ValibotPart;
  readonly jsonSchema: JsonNode;
}

const VALIBOT_TYPES = new Map<unknown, DataType>([
  ["date", TIMESTAMP],
  ["bigint", BIGINT],
  [Date, TIMESTAMP],
  [Uint8Array, BINARY],
]);

function valibotSchema(
  { valibotSchema: schema, jsonSchema: node }: ValibotContext,
  side: Side,
): JsonNode | undefined {
  const columnType = VALIBOT_TYPES.get(schema.class ?? schema.type);
  if (columnType) return { ...node, columnType };
  const fillsNull = ["nullable", "nullish"].includes(schema.type) && (schema.default ?? null) !== null;
  if (fillsNull && side === "output")
    return { ...node, anyOf: node.anyOf?.filter(({ type }) => type !== "null") };
  if (!schema.entries || !node.properties) return undefined;
  // A fallback is not checked, and stands in for a missing key too.
  const hasFallback = (name: string): boolean => "fallback" in (schema.entries![name] ?? {});
  const properties = Object.entries(node.properties).map(([name, member]) =>
    hasFallback(name) ? [name, { default: true, ...member, checks: [] }] : [name, member],
  );
  const required = node.required?.filter((name) => side === "output" || !hasFallback(name));
  return { ...node, required, properties: Object.fromEntries(properties) };
}

/** What the built-in transformations give. Of any other, the type is unknown until a schema follows it. */
const VALIBOT_RESULTS: readonly (readonly [RegExp, JsonNode | "same"])[] = [
  [/^(brand|flavor|readonly|sort_items)$/, "same"],
  [/^(trim.*|to_.+_case|normalize|to_string|stringify_json)$/, { type: "string" }],
  [/^to_number$/, { type: "number" }],
  [/^(to|parse)_boolean$/, { type: "boolean" }],
  [/^to_date$/, { columnType: TIMESTAMP }],
  [/^to_bigint$/, { columnType: BIGINT }],
];

function valibotAction({ valibotAction: action, jsonSchema: node }: ValibotContext): JsonNode | undefined {
  if (action.kind === "validation") {
    const check = (value: unknown): Issue | undefined =>
      action["~run"]({ typed: true, value }, {}).issues?.map(issueOf)[0];
    return { ...node, checks: [...(node.checks ?? []), check] };
  }
  if (action.kind !== "transformation") return undefined;
  if (/^to_(min|max)_value$/.test(action.type) || action.type === "filter_items")
    return { ...node, checks: [] };
  const result = VALIBOT_RESULTS.find(([types]) => types.test(action.type))?.[1] ?? {};
  return result === "same" ? undefined : result;
}
