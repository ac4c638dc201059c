/* Questions about how a Zod schema is put together. */

import { LIMITS } from "../../errors/limits.js";
import { membersByName } from "../parsing/input.js";
import { type ZodCheckDefinition, type ZodSchema, checksOf, copyOf, isZod } from "./internals.js";

export type ZodMember = readonly [name: string, schema: ZodSchema];

export function isAsync(fn: unknown): boolean {
  return Object.prototype.toString.call(fn) === "[object AsyncFunction]";
}

export function isOverwrite({ check }: ZodCheckDefinition): boolean {
  return check === "overwrite";
}

/** The checks that see the output: those after the last step that overwrites the value. */
export function finalChecks(schema: ZodSchema): ZodCheckDefinition[] {
  const checks = checksOf(schema);
  return checks.slice(checks.findLastIndex(isOverwrite) + 1);
}

/** A schema, then each that it wraps. */
export function layersOf(schema: ZodSchema): ZodSchema[] {
  const { def } = schema._zod;
  const inner = def.type === "lazy" ? def.getter() : def.innerType;
  return inner ? [schema, ...layersOf(inner)] : [schema];
}

function partsOf({ _zod: { def } }: ZodSchema): ZodSchema[] {
  if (def.type === "lazy") return [def.getter()];
  const { innerType, element, keyType, valueType, left, right, options = [], shape = {} } = def;
  const parts = [innerType, element, keyType, valueType, def.in, def.out, left, right];
  return [...parts, ...options, ...Object.values(shape)].filter(isZod);
}

/** Whether the schema or a part of it passes a test. One that never ends gives `endless`. */
export function someSchema(schema: ZodSchema, test: (part: ZodSchema) => boolean, endless: boolean): boolean {
  const seen = new Set<ZodSchema>();
  let isEndless = false;
  const visit = (part: ZodSchema, depth: number): boolean => {
    if (seen.size === seen.add(part).size) return false;
    isEndless = depth > 4 * LIMITS.valueDepth;
    return isEndless || test(part) || partsOf(part).some((inner) => visit(inner, depth + 1));
  };
  return visit(schema, 0) && (!isEndless || endless);
}

/** Whether the schema itself, apart from its parts, may put another value in the place of the one that it got. */
export function replacesValue(schema: ZodSchema): boolean {
  const { def } = schema._zod;
  if (["default", "prefault", "catch", "transform"].includes(def.type)) return true;
  if (def.type === "pipe" && (def.transform || ["unknown", "any"].includes(def.in._zod.def.type)))
    return true;
  return checksOf(schema).some(isOverwrite) || dropsFields(schema);
}

/** Whether it is a discriminated union whose options differ in their keys. */
function dropsFields({ _zod: { def } }: ZodSchema): boolean {
  if (def.discriminator === undefined) return false;
  const keys = def.options.map((option) => membersOf(option)?.map(([name]) => name));
  return keys.some((names) => !names || String(names.toSorted()) !== String(keys[0]!.toSorted()));
}

/** `z.url()` trims what it checks. */
function coerces(schema: ZodSchema): boolean {
  return schema._zod.def.coerce === true || checksOf(schema).some(({ format }) => format === "url");
}

/** Whether the output may differ from the input. */
export function changesValues(schema: ZodSchema): boolean {
  return someSchema(schema, (part) => replacesValue(part) || coerces(part), true);
}

/** Whether an input that has the output's type is as good as the output. */
export function onlyCoerces(schema: ZodSchema): boolean {
  const converts = (part: ZodSchema): boolean =>
    part._zod.def.type === "pipe" && someSchema(part._zod.def.out, ({ _zod }) => !!_zod.def.coerce, true);
  return !someSchema(schema, (part) => replacesValue(part) || converts(part), true);
}

const sharedMembers = new WeakSet<ZodSchema>();

/** Whether an intersection stands for a key that two intersected objects both have. */
export function isSharedMember(schema: ZodSchema): boolean {
  return sharedMembers.has(schema);
}

/** The members of an object, or of an intersection of objects that have no checks of their own. */
export function membersOf(schema: ZodSchema): ZodMember[] | undefined {
  const { def } = schema._zod;
  if (def.type === "object") return Object.entries(def.shape);
  if (def.type !== "intersection") return undefined;
  const [left, right] = [def.left, def.right].map((side) =>
    checksOf(side).length === 0 ? membersOf(side) : undefined,
  );
  if (!left || !right) return undefined;
  return [...membersByName([left, right])].map(([name, [first, second = first]]) => {
    if (first === second) return [name, first];
    const both = copyOf(schema, { left: first, right: second, checks: [] });
    sharedMembers.add(both);
    return [name, both];
  });
}

/** For each option of a discriminated union, the values of the discriminator that choose it. */
export function tagsOf({ _zod: { def } }: ZodSchema): unknown[][] {
  return def.options.map(({ _zod }) => [...(_zod.propValues?.[def.discriminator!] ?? [])]);
}

/** The option for the discriminator of a row, in which null also stands for `undefined`; or -1. */
export function optionFor(tags: readonly (readonly unknown[])[], tag: unknown): number {
  return tags.findIndex((values) => values.some((value) => (value ?? null) === (tag ?? null)));
}
