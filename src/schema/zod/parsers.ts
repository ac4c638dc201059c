import { STRING, isNumeric } from "../data-type.js";
import { type Coercion, Failure, type ParseStep, type Parser } from "../parsing/parsing.js";
import { type ColumnOf, inputOf } from "./inputs.js";
import { type ZodDefinition, type ZodSchema, checksOf, copyOf } from "./internals.js";
import { catchConstant, textStep, wordsStep } from "./probes.js";
import {
  type ZodMember,
  changesValues,
  isOverwrite,
  layersOf,
  membersOf,
  someSchema,
  tagsOf,
} from "./structure.js";

/** A parser for each of the `members` that changes values, or one for the whole row if there are no members. */
export function zodParsers(schema: ZodSchema, members: readonly ZodMember[], columnOf: ColumnOf): Parser[] {
  if (members.length === 0)
    return [{ input: inputOf(schema, columnOf), step: stepOf(schema, columnOf), isChecked: true }];
  const owner = layersOf(schema).at(-1)!;
  return members
    .filter(([, member]) => changesValues(member))
    .map(([column, member]) => ({
      column,
      input: inputOf(member, columnOf),
      step: memberStep(owner, member, columnOf),
      isChecked: member._zod.def.type !== "catch" && someSchema(member, isChecking, true),
    }));
}

/** Whether a schema demands more than a type. */
function isChecking(schema: ZodSchema): boolean {
  const { type } = schema._zod.def;
  if (type === "enum" || type === "literal" || type === "template_literal") return true;
  return checksOf(schema).some(
    (check) => !isOverwrite(check) && !/^(number|bigint)_format$/.test(check.check!),
  );
}

function closureOf(schema: ZodSchema): ParseStep {
  const run = (value: unknown): unknown => {
    const { data, error } = schema.safeParse(value);
    return error ? new Failure(error.issues) : data;
  };
  return { kind: "closure", run };
}

/** What becomes of an absent key is for the object to say, so a member that only Zod can run stays in one. */
function memberStep(owner: ZodSchema, member: ZodSchema, columnOf: ColumnOf): ParseStep {
  const step = stepOf(member, columnOf);
  if (step.kind !== "closure") return step;
  let object = owner;
  while (object._zod.def.type === "intersection") object = object._zod.def.left;
  const holder = copyOf(object, { shape: { member }, checks: [], catchall: undefined });
  const run = (value: unknown): unknown => {
    if (value !== undefined) return step.run(value);
    const { data, error } = holder.safeParse({});
    if (!error) return (data as { member?: unknown }).member;
    return new Failure(error.issues.map(({ path, message }) => ({ path: path.slice(1), message })));
  };
  return { kind: "closure", run };
}

function stepOf(schema: ZodSchema, columnOf: ColumnOf): ParseStep {
  return builtInStep(schema, columnOf) ?? closureOf(schema);
}

function sequence(...steps: (ParseStep | undefined)[]): ParseStep | undefined {
  return steps.every((step) => step !== undefined) ? { kind: "sequence", steps } : undefined;
}

function coercion({ coerce, type }: ZodDefinition): ParseStep[] {
  return coerce ? [{ kind: "coerce", to: type as Coercion }] : [];
}

/** Nothing if any part of the schema is a closure. */
function builtInStep(
  schema: ZodSchema,
  columnOf: ColumnOf,
  ancestors: ZodSchema[] = [],
): ParseStep | undefined {
  const { def } = schema._zod;
  const checks = checksOf(schema);
  if (ancestors.includes(schema)) return undefined;
  const inner = (part: ZodSchema): ParseStep | undefined =>
    builtInStep(part, columnOf, [...ancestors, schema]);
  if (def.type === "string") {
    const steps = checks.map((check) => textStep(schema, check));
    return def.error && !def.check
      ? undefined
      : sequence(...coercion(def), { kind: "type", type: STRING }, ...steps);
  }
  if (def.type === "pipe" && checks.length === 0) {
    const between = def.transform ? [wordsStep(def)] : [];
    return sequence(inner(def.in), ...between, inner(def.out));
  }
  if (def.type === "transform") return checks.length === 0 ? wordsStep(def) : undefined;
  if (def.error || checks.some(isOverwrite)) return undefined;
  if (["number", "bigint", "boolean", "date", "enum", "literal"].includes(def.type))
    return scalarStep(schema, columnOf);
  if (checks.length > 0) return undefined;
  const members = membersOf(schema);
  if (members) {
    const steps = members.map(([, member]) => inner(member));
    const names = members.map(([name]) => name);
    return steps.every((step) => step !== undefined) ? { kind: "struct", names, steps } : undefined;
  }
  if (def.discriminator !== undefined && !def.unionFallback) {
    const steps = def.options.map(inner);
    if (!steps.every((step) => step !== undefined)) return undefined;
    return { kind: "union", tag: def.discriminator, tags: tagsOf(schema), steps };
  }
  const wrapped = def.innerType ?? def.element;
  const step = wrapped && inner(wrapped);
  return step && wrapperStep(schema, step);
}

function scalarStep(schema: ZodSchema, columnOf: ColumnOf): ParseStep | undefined {
  const column = columnOf(schema);
  if (!column || column.refined || column.nullable) return undefined;
  const rules = (column.rules ?? []).map((rule): ParseStep => ({ kind: "rule", rule }));
  const isListed = schema._zod.values !== undefined && !isNumeric(column.type);
  const type: ParseStep[] = isListed ? [] : [{ kind: "type", type: column.type }];
  return sequence(...coercion(schema._zod.def), ...type, ...rules);
}

function wrapperStep({ _zod: { def, parse } }: ZodSchema, inner: ParseStep): ParseStep | undefined {
  switch (def.type) {
    case "readonly":
      return inner;
    case "nullable":
    case "array":
      return { kind: def.type, inner };
    case "optional": {
      // Older versions do not tell a default from anything else that takes `undefined`.
      const fills = String(parse).includes("defaulted") ? "defaulted" : "optional";
      return { kind: "optional", inner, asksInner: def.innerType._zod.optin === fills };
    }
    case "default":
    case "prefault":
      return { kind: def.type, inner, fallback: { make: () => def.defaultValue } };
    case "catch":
      return catchConstant(def) ? { kind: "catch", inner, fallback: { make: def.catchValue } } : undefined;
    default:
      return undefined;
  }
}
