import * as types from "../data-type.js";
import type { DataType } from "../data-type.js";
import { membersByName } from "../parsing/input.js";
import type { Issue } from "../parsing/parsing.js";

/** The keywords of JSON Schema that say what type a value has, and two that `vendors.ts` adds. */
export interface JsonNode {
  readonly type?: string | readonly string[];
  readonly const?: unknown;
  readonly enum?: readonly unknown[];
  readonly default?: unknown;
  readonly description?: string;
  readonly properties?: Readonly<Record<string, JsonNode>>;
  readonly required?: readonly string[];
  readonly additionalProperties?: JsonNode | boolean;
  readonly items?: JsonNode;
  readonly prefixItems?: unknown;
  readonly anyOf?: readonly JsonNode[];
  readonly oneOf?: readonly JsonNode[];
  readonly allOf?: readonly JsonNode[];
  readonly $ref?: string;
  /** A type that JSON lacks. */
  readonly columnType?: DataType;
  /** Checks of the output, which run none of the schema's transforms. */
  readonly checks?: readonly ((value: unknown) => Issue | undefined)[];
}

/** A JSON Schema with its references, unions and intersections worked out. */
export type Shape = { readonly nullable: boolean; readonly node: JsonNode } & (
  | { readonly kind: "value"; readonly type: DataType; readonly values?: readonly unknown[] }
  | { readonly kind: "array" | "map"; readonly element: Shape }
  | { readonly kind: "struct"; readonly members: readonly ShapeMember[] }
  | { readonly kind: "union"; readonly options: readonly Shape[] }
  | { readonly kind: "unknown"; readonly what: string }
);

export type ShapeMember = readonly [name: string, shape: Shape & { readonly isRequired: boolean }];

const SCALARS = new Map<unknown, DataType>([
  ["string", types.STRING],
  ["number", types.DOUBLE],
  ["integer", types.LONG],
  ["boolean", types.BOOLEAN],
  ["null", types.NULL],
]);

export function shapeOf(node: JsonNode, root: JsonNode = node, refs: readonly string[] = []): Shape {
  const base = { nullable: false, node };
  const inner = (part: JsonNode): Shape => shapeOf(part, root, refs);
  const { $ref, allOf, type, columnType } = node;
  if ($ref !== undefined) {
    if (refs.includes($ref)) return { ...base, kind: "unknown", what: "a recursive schema" };
    const shape = shapeOf(referred(root, $ref), root, [...refs, $ref]);
    return { ...shape, node: { ...shape.node, ...node } };
  }
  if (columnType) return { ...base, kind: "value", type: columnType };
  const values = "const" in node ? [node.const] : node.enum;
  if (values) return listedShape(values, node);
  const options =
    node.anyOf ??
    node.oneOf ??
    (Array.isArray(type) ? type.map((one) => ({ ...node, checks: [], type: one })) : undefined);
  if (options) return unionShape(options.map(inner), node);
  if (allOf) return intersectionShape(allOf.map(inner), node);
  if (SCALARS.has(type))
    return { ...base, kind: "value", type: SCALARS.get(type)!, nullable: type === "null" };
  if (type === "array" && node.items && !node.prefixItems)
    return { ...base, kind: "array", element: inner(node.items) };
  if (type === "object" && node.properties) {
    const members = Object.entries(node.properties).map(([name, member]): ShapeMember => [
      name,
      { ...inner(member), isRequired: node.required?.includes(name) ?? false },
    ]);
    return { ...base, kind: "struct", members };
  }
  if (type === "object" && typeof node.additionalProperties === "object")
    return { ...base, kind: "map", element: inner(node.additionalProperties) };
  return { ...base, kind: "unknown", what: node.prefixItems ? "a tuple" : "a value of no declared type" };
}

function referred(root: JsonNode, pointer: string): JsonNode {
  const keys = pointer
    .split("/")
    .slice(1)
    .map((key) => decodeURIComponent(key).replaceAll("~1", "/").replaceAll("~0", "~"));
  return keys.reduce<object | undefined>((parent, key) => parent && Reflect.get(parent, key), root) ?? {};
}

function listedShape(listed: readonly unknown[], node: JsonNode): Shape {
  const values = listed.filter((value) => value !== null);
  const nullable = values.length < listed.length;
  const [kind = "null", other] = new Set(values.map((value) => typeof value));
  const type = kind === "number" && values.every(Number.isSafeInteger) ? types.LONG : SCALARS.get(kind);
  if (!type || other)
    return { nullable, node, kind: "unknown", what: "literals that are not all of one type" };
  return { nullable, node, kind: "value", type, values };
}

function unionShape(all: readonly Shape[], node: JsonNode): Shape {
  const nullable = all.some((option) => option.nullable);
  const options = all
    .flatMap((option) => (option.kind === "union" ? option.options : [option]))
    .filter((option) => option.kind !== "value" || option.type.kind !== "null");
  if (options.length === 1) {
    const [only] = options;
    const present = (only.node.checks ?? []).map(
      (check) => (value: unknown) => (value === null ? undefined : check(value)),
    );
    return {
      ...only,
      nullable,
      node: { ...only.node, ...node, checks: [...present, ...(node.checks ?? [])] },
    };
  }
  if (!options.every((option) => option.kind === "value" && option.values))
    return { nullable, node, kind: "union", options };
  const values = options.flatMap((option) => (option.kind === "value" ? option.values! : []));
  return { ...listedShape(values, node), nullable };
}

function intersectionShape(sides: readonly Shape[], node: JsonNode): Shape {
  const nullable = sides.every((side) => side.nullable);
  const checks = [...sides.flatMap((side) => side.node.checks ?? []), ...(node.checks ?? [])];
  const both = { ...sides[0].node, ...node, checks };
  if (sides.every((side) => side.kind === "value"))
    return { ...(sides.find(({ values }) => values) ?? sides[0]), nullable, node: both };
  if (sides.length === 1) return sides[0];
  if (!sides.every((side) => side.kind === "struct"))
    return { nullable, node, kind: "unknown", what: "an intersection of other types than objects" };
  const members = [...membersByName(sides.map((side) => side.members))].map(([name, shapes]): ShapeMember => [
    name,
    { ...intersectionShape(shapes, {}), isRequired: shapes.some(({ isRequired }) => isRequired) },
  ]);
  return { nullable, node: both, kind: "struct", members };
}

/** The member by whose listed values the options of a union differ, with those of each option. */
export function discriminatorOf(
  options: readonly Shape[],
): { tag: string; tags: (readonly unknown[])[] } | undefined {
  if (!options.every((option) => option.kind === "struct")) return undefined;
  for (const [tag, shapes] of membersByName(options.map(({ members }) => members))) {
    const tags = shapes.flatMap((shape) => (shape.kind === "value" && shape.values ? [shape.values] : []));
    if (tags.length === options.length && new Set(tags.flat()).size === tags.flat().length)
      return { tag, tags };
  }
  return undefined;
}
