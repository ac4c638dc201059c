import { STRING } from "../data-type.js";
import { ANY_INPUT, type Input, type InputMember, eitherInput, membersByName } from "../parsing/input.js";
import type { ZodSchema } from "./internals.js";
import type { ZodColumn } from "./refinement.js";
import { layersOf, membersOf, someSchema, tagsOf } from "./structure.js";

/** The column of a schema's output, if it has one. */
export type ColumnOf = (schema: ZodSchema) => ZodColumn | undefined;

const FILLED = { takesAbsent: true, takesBlank: false, mayBeMissing: true } as const;

/** What a reader is to give to a Zod schema. */
export function inputOf(schema: ZodSchema, columnOf: ColumnOf, ancestors: readonly ZodSchema[] = []): Input {
  if (ancestors.includes(schema) || (schema._zod.def.type === "lazy" && !columnOf(schema))) return ANY_INPUT;
  const input = ownInput(schema, columnOf, (part) => inputOf(part, columnOf, [...ancestors, schema]));
  if (input.kind !== "value" || !schema._zod.def.innerType) return input;
  // A wrapper may have the `sqlType`, which describes the input too unless a pipe comes between.
  const isPiped = someSchema(schema, ({ _zod }) => _zod.def.type === "pipe", true);
  return { ...input, type: (isPiped ? undefined : columnOf(schema)?.type) ?? input.type };
}

function ownInput(schema: ZodSchema, columnOf: ColumnOf, inner: (part: ZodSchema) => Input): Input {
  const { def, values } = schema._zod;
  const members = membersOf(schema);
  if (members) return { kind: "struct", members: members.map(([name, member]) => [name, inner(member)]) };
  switch (def.type) {
    case "default":
    case "prefault":
      return { ...inner(def.innerType), ...FILLED, hasDefault: true };
    case "catch": {
      const input = inner(def.innerType);
      return { ...input, ...FILLED, takesBlank: input.takesBlank, isLenient: true };
    }
    case "optional": {
      const input = inner(def.innerType);
      const takesNull = input.takesNull && (input.kind !== "any" || allows(def.innerType, "nullable"));
      return { ...input, takesAbsent: true, takesNull, takesBlank: false };
    }
    case "nullable":
      return { ...inner(def.innerType), takesNull: true, takesBlank: false };
    case "nonoptional":
    case "readonly":
      return inner(def.innerType);
    case "lazy":
      return inner(def.getter());
    case "pipe":
      return pipeInput(inner(def.in), def.out);
    case "array":
      return { kind: "array", element: inner(def.element) };
    case "record":
    case "map":
      return mapInput(schema, columnOf, inner(def.valueType));
    case "union":
      return unionInput(schema, def.options.filter(({ _zod }) => _zod.def.type !== "never").map(inner));
    case "intersection":
      return bothInputs([inner(def.left), inner(def.right)]);
    default: {
      const type = columnOf(schema)?.type;
      if (!type) return ANY_INPUT;
      const [takesNull, takesAbsent] = [values?.has(null), values?.has(undefined)];
      return { kind: "value", type, takesNull, takesAbsent, isLenient: def.coerce };
    }
  }
}

/** Whether a schema, or the end of its pipe, is wrapped in one of these kinds. */
function allows(schema: ZodSchema, ...kinds: string[]): boolean {
  return layersOf(schema).some(
    ({ _zod: { def } }) => kinds.includes(def.type) || (def.type === "pipe" && allows(def.out, ...kinds)),
  );
}

/** A function that takes anything leaves it to the schema after it to say what an empty field is. */
function pipeInput(input: Input, out: ZodSchema): Input {
  if (input.kind !== "any") return input;
  const hasDefault = allows(out, "default", "prefault");
  const takesNull = allows(out, "nullable") || !(hasDefault || allows(out, "optional"));
  return hasDefault ? { ...input, ...FILLED, hasDefault, takesNull } : { ...input, takesNull };
}

function mapInput(schema: ZodSchema, columnOf: ColumnOf, element: Input): Input {
  const { type, keyType } = schema._zod.def;
  const fields = columnOf(schema)?.fields;
  if (fields) {
    const members = fields.map(([name, { nullable }]): InputMember => [
      name,
      nullable ? { ...element, takesAbsent: true } : element,
    ]);
    return { kind: "struct", members };
  }
  const key = type === "record" ? undefined : inputOf(keyType, columnOf);
  return { kind: "map", key: key?.kind === "value" ? key.type : STRING, element, isRecord: !key };
}

function unionInput(schema: ZodSchema, options: readonly Input[]): Input {
  const input = eitherInput(options);
  const tag = schema._zod.def.discriminator;
  if (tag === undefined || input.kind !== "struct" || options.length === 1) return input;
  const tags = tagsOf(schema);
  return {
    ...input,
    union: { tag, options: options.map((option, at) => ({ tags: tags[at], input: option })) },
  };
}

function bothInputs(sides: readonly Input[]): Input {
  if (sides.length === 1) return sides[0];
  const [takesNull, takesAbsent] = [
    sides.every((side) => side.takesNull),
    sides.every((side) => side.takesAbsent),
  ];
  if (!sides.every((side) => side.kind === "struct"))
    return { ...eitherInput(sides), takesNull, takesAbsent };
  const members = [...membersByName(sides.map((side) => side.members))];
  return {
    kind: "struct",
    members: members.map(([name, both]) => [name, bothInputs(both)]),
    takesNull,
    takesAbsent,
  };
}
