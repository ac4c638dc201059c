import { isPlainObject } from "../metadata.js";
import { strayMessage } from "../union-members.js";
import { type ZodDefinition, type ZodRun, type ZodSchema, checksOf, copyOf } from "./internals.js";
import { catchConstant } from "./probes.js";
import { changesValues, finalChecks, isOverwrite, membersOf, optionFor, tagsOf } from "./structure.js";

/** A schema that checks what `schema` gives, and runs none of its steps. */
export function outputSchema(schema: ZodSchema): ZodSchema {
  if (!changesValues(schema)) return schema;
  const { def } = schema._zod;
  if (checksOf(schema).some(isOverwrite)) return parsingBy(schema, ofAnyValue(schema));
  switch (def.type) {
    case "pipe":
      return parsingBy(schema, runOf(outputSchema(def.out)));
    case "lazy":
      return parsingBy(schema, runOf(outputSchema(def.getter())));
    case "prefault":
      return parsingBy(schema, runOf(outputSchema(def.innerType)));
    case "default":
      return orFallback(schema, (value) => isSame(value, def.defaultValue));
    case "catch":
      return orFallback(schema, (value) =>
        catchConstant(def) ? isSame(value, def.catchValue()) : (value ?? null) !== null,
      );
    default:
      return def.discriminator === undefined ? copyOf(schema, outputParts(def)) : taggedOutput(schema);
  }
}

/** After an overwrite, all that holds of the schema inside is its type. The column has seen to that, but for a null. */
function ofAnyValue(schema: ZodSchema): ZodRun {
  const { def } = schema._zod;
  if (def.innerType || def.options || def.out) return (payload) => payload;
  const plain = copyOf(schema, { coerce: false });
  return (payload, context) =>
    (payload.value ?? null) === null ? plain._zod.parse(payload, context) : payload;
}

const PARTS = ["innerType", "element", "keyType", "valueType", "left", "right"] as const;

function outputParts(def: ZodDefinition): Partial<ZodDefinition> {
  const parts = PARTS.filter((name) => def[name]).map((name) => [name, outputSchema(def[name])]);
  const shape = Object.entries(def.shape ?? {}).map(([name, member]) => [name, outputSchema(member)]);
  return {
    ...Object.fromEntries(parts),
    coerce: false,
    ...(def.shape && { shape: Object.fromEntries(shape) }),
    ...(def.options && { options: def.options.map(outputSchema) }),
  };
}

function runOf({ _zod }: ZodSchema): ZodRun {
  return (payload, context) => _zod.run(payload, context);
}

/** A copy that runs `parse`, and then the checks that see the output. */
function parsingBy(schema: ZodSchema, parse: ZodRun): ZodSchema {
  const kept = finalChecks(schema);
  const checks = (schema._zod.def.checks ?? []).filter((check) => kept.includes(check._zod.def));
  // A format is its own first check, which only a condition can turn off.
  const copy = copyOf(schema, { checks, when: () => false });
  copy._zod.parse = parse;
  if (checks.length === 0) copy._zod.run = parse;
  return copy;
}

/** Zod does not check a default or a catch value, so the output may be one that the inner schema refuses. */
function orFallback(schema: ZodSchema, isFallback: (value: unknown) => boolean): ZodSchema {
  const run = runOf(outputSchema(schema._zod.def.innerType));
  return parsingBy(schema, (payload, context) => {
    const { issues } = run({ value: payload.value, issues: [] }, context);
    if (issues.length > 0 && !isFallback(payload.value)) payload.issues.push(...issues);
    return payload;
  });
}

function isSame(left: unknown, right: unknown): boolean {
  if (typeof left !== "object" || typeof right !== "object" || !left || !right)
    return Object.is(left ?? null, right ?? null);
  if (!Array.isArray(left) && !isPlainObject(left)) return String(left) === String(right);
  const keys = Object.keys({ ...left, ...right });
  return keys.every((key) => isSame(Reflect.get(left, key), Reflect.get(right, key)));
}

/** Where Zod would drop the fields of the other options, they must be null. */
function taggedOutput(schema: ZodSchema): ZodSchema {
  const { options, discriminator } = schema._zod.def;
  const tags = tagsOf(schema);
  const outputs = options.map(outputSchema);
  const keys = options.map((option) => membersOf(option)?.map(([name]) => name));
  return parsingBy(schema, (payload, context) => {
    const row = payload.value as Record<string, unknown>;
    const tag = row[discriminator!];
    const chosen = optionFor(tags, tag);
    // A step may have changed the discriminator itself.
    const index = chosen >= 0 ? chosen : outputs.findIndex((output) => !output.safeParse(row).error);
    if (index < 0) return schema._zod.parse(payload, context);
    const stray = keys[index] && Object.keys(row).find((name) => !keys[index]!.includes(name));
    if (stray === undefined) return outputs[index]._zod.run(payload, context);
    payload.issues.push({
      code: "custom",
      message: strayMessage(discriminator!, tag),
      path: [stray],
      input: row,
    });
    return payload;
  });
}
