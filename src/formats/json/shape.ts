import { LIMITS, limitExceeded } from "../../errors/limits.js";
import {
  BOOLEAN,
  type DataType,
  type Field,
  LONG,
  STRING,
  arrayType,
  field,
  structType,
} from "../../schema/data-type.js";
import { ANY_KIND, DOUBLE_KINDS, type Kinds, typeOfKinds } from "../text/text-kinds.js";

/** The kinds of JSON value, as bits. */
export const SEEN = { boolean: 1, number: 2, string: 4, nonFinite: 8, object: 16, array: 32 } as const;

/** All the values that were found at one place in the records. Plain data. */
export interface Shape {
  seen: number;
  /** What its numbers have in common. */
  numbers: Kinds;
  /** In the order in which they were first found. */
  readonly members: Map<string, Shape>;
  element?: Shape;
}

export function emptyShape(): Shape {
  return { seen: 0, numbers: ANY_KIND, members: new Map() };
}

/** One member past the limit is enough to refuse the shape, so objects that are maps take bounded memory. */
export function memberShape({ members }: Shape, name: string): Shape {
  if (!members.has(name) && members.size > LIMITS.columns) return emptyShape();
  if (!members.has(name)) members.set(name, emptyShape());
  return members.get(name)!;
}

export function mergeShape(into: Shape, other: Shape): void {
  into.seen |= other.seen;
  into.numbers &= other.numbers;
  for (const [name, member] of other.members) mergeShape(memberShape(into, name), member);
  if (other.element) mergeShape((into.element ??= emptyShape()), other.element);
}

/** The fields of objects of a shape. Where values differ in kind the field is text, and `onMixed` is called. */
export function fieldsOf({ members }: Shape, onMixed: () => void): Field[] {
  if (members.size > LIMITS.columns) {
    throw limitExceeded(
      "The number of keys in a JSON object",
      LIMITS.columns,
      "Give a schema that has it as a map.",
    );
  }
  return [...members].map(([name, member]) => field(name, typeOf(member, onMixed), true));
}

function typeOf(shape: Shape, onMixed: () => void): DataType {
  const { seen } = shape;
  if ((seen & ~(SEEN.string | SEEN.nonFinite)) === 0) return STRING;
  if (seen === SEEN.boolean) return BOOLEAN;
  if (seen === SEEN.array) return arrayType(typeOf(shape.element ?? emptyShape(), onMixed), true);
  if (seen === SEEN.object && shape.members.size > 0) return structType(fieldsOf(shape, onMixed));
  const numeric = (seen & ~SEEN.nonFinite) === SEEN.number;
  const type = numeric
    ? typeOfKinds(seen === SEEN.number ? shape.numbers : shape.numbers & DOUBLE_KINDS)
    : STRING;
  if (type === STRING) onMixed();
  return type.kind === "int" ? LONG : type;
}

/** The first field, at any depth, that no object in its place has, and the keys that those objects do have. */
export function missingField(
  fields: readonly Field[],
  shape: Shape,
  path = "",
): [string, string[]] | undefined {
  if ((shape.seen & SEEN.object) === 0) return undefined;
  for (const { name, type } of fields) {
    const member = shape.members.get(name);
    if (!member) return [path + name, [...shape.members.keys()].map((key) => path + key)];
    const missing = missingInside(type, member, `${path}${name}.`);
    if (missing) return missing;
  }
  return undefined;
}

function missingInside(type: DataType, shape: Shape, path: string): ReturnType<typeof missingField> {
  if (type.kind === "array") return shape.element && missingInside(type.element, shape.element, path);
  return type.kind === "struct" ? missingField(type.fields, shape, path) : undefined;
}
