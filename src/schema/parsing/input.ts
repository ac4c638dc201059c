import type { DataType } from "../data-type.js";
import { ownMember, setMember } from "../members.js";
import { isPlainObject } from "../metadata.js";

export type InputMember = readonly [name: string, input: Input];

export type InputShape =
  | { readonly kind: "value"; readonly type: DataType }
  /** Whatever the file has: the text of a cell, any JSON, or a value of the stored type. */
  | { readonly kind: "any" }
  | { readonly kind: "array"; readonly element: Input }
  | { readonly kind: "map"; readonly key: DataType; readonly element: Input; readonly isRecord: boolean }
  | { readonly kind: "struct"; readonly members: readonly InputMember[]; readonly union?: InputUnion };

/** The structs of which one is meant, by the value of the member `tag`. */
interface InputUnion {
  readonly tag: string;
  readonly options: readonly { readonly tags: readonly unknown[]; readonly input: Input }[];
}

export interface InputTraits {
  readonly takesNull?: boolean;
  readonly takesAbsent?: boolean;
  /** Whether an empty field is absent even if null is allowed. */
  readonly hasDefault?: boolean;
  /** Whether the file need not have such a column at all. */
  readonly mayBeMissing?: boolean;
  /** Whether a value of another type goes to the steps as it is, here and at every level inside. */
  readonly isLenient?: boolean;
  /** Whether an empty cell is the empty string, as a function that is written for text expects. */
  readonly takesBlank?: boolean;
}

/** What a schema expects to be given. Plain data. */
export type Input = InputShape & InputTraits;

export const ANY_INPUT: Input = { kind: "any", takesNull: true, takesAbsent: true, takesBlank: true };

/** A null that the file spells out, where a plain `null` may as well be an empty field or an absent key. */
export const WRITTEN_NULL: unique symbol = Symbol("null");

/** A value that did not fit its type, and so is handed on as the file has it. */
export class Unfit {
  readonly value: unknown;

  constructor(value: unknown) {
    this.value = value;
  }
}

/** What accepts all that any of the options does. */
export function eitherInput(options: readonly Input[]): Input {
  const some = (trait: keyof InputTraits): boolean => options.some((option) => option[trait]);
  const present = options.filter((option) => option.kind !== "value" || option.type.kind !== "null");
  const shape = eitherShape(present.length > 0 ? present : options);
  return {
    ...shape,
    takesNull: some("takesNull"),
    takesAbsent: some("takesAbsent"),
    hasDefault: some("hasDefault"),
    mayBeMissing: some("mayBeMissing"),
    isLenient: some("isLenient"),
    takesBlank: shape.kind === "any" && present.length === options.length,
  };
}

function eitherShape(options: readonly Input[]): InputShape {
  const [first] = options;
  if (options.length === 1) return first;
  if (options.every((option) => option.kind === "struct")) {
    const members = [...membersByName(options.map((option) => option.members))].map(
      ([name, inputs]): InputMember => {
        const isShared = inputs.length === options.length;
        const member = eitherInput(inputs);
        return [
          name,
          isShared ? member : { ...member, takesAbsent: true, mayBeMissing: true, isLenient: true },
        ];
      },
    );
    return { kind: "struct", members };
  }
  if (options.every((option) => option.kind === "array"))
    return { kind: "array", element: eitherInput(options.map((option) => option.element)) };
  if (!options.every((option) => option.kind === "value")) return { kind: "any" };
  const types = new Set(options.map(({ type }) => JSON.stringify(type)));
  if (types.size === 1) return first;
  const isNumber = ({ type }: { type: DataType }): boolean =>
    ["byte", "short", "int", "long", "float", "double"].includes(type.kind) && !("view" in type);
  return options.every(isNumber) ? { kind: "value", type: { kind: "double" } } : { kind: "any" };
}

/** The members of several structs, in the order in which their names first appear. */
export function membersByName<Member>(
  structs: readonly (readonly (readonly [string, Member])[])[],
): Map<string, Member[]> {
  const found = new Map<string, Member[]>();
  for (const [name, member] of structs.flat()) found.set(name, [...(found.get(name) ?? []), member]);
  return found;
}

/** Turns a value of a row into what the schema expects: `undefined` for an absent one, and no keys of other options. */
export function adapter(input: Input, nullIsWritten: boolean = false): (value: unknown) => unknown {
  const present = presentAdapter(input, nullIsWritten);
  const forWritten = input.takesNull ? null : undefined;
  const forAbsent = input.takesNull && !input.takesAbsent ? null : undefined;
  const isAbsent = input.hasDefault || !input.takesNull;
  const forEmpty = nullIsWritten ? forWritten : isAbsent ? undefined : null;
  return (value) => {
    if (value === null) return forEmpty;
    if (value === undefined) return forAbsent;
    if (value === WRITTEN_NULL) return input.kind === "any" ? null : forWritten;
    return value instanceof Unfit ? value.value : present(value);
  };
}

function presentAdapter(input: Input, nullIsWritten: boolean): (value: unknown) => unknown {
  if (input.kind === "value" || input.kind === "any") return (value) => value;
  if (input.kind === "struct") return structAdapter(input, nullIsWritten);
  const element = adapter(input.element, nullIsWritten);
  if (input.kind === "array")
    return (list) => (Array.isArray(list) ? list.map((item) => element(item)) : list);
  return (map) => {
    if (!(map instanceof Map) && !isPlainObject(map)) return map;
    const entries = map instanceof Map ? [...map] : Object.entries(map);
    const pairs = entries.map(([key, item]) => [key, element(item)] as const);
    return input.isRecord ? Object.fromEntries(pairs) : new Map(pairs);
  };
}

function structAdapter(
  { members, union }: Input & { kind: "struct" },
  nullIsWritten: boolean,
): (value: unknown) => unknown {
  const adapters = members.map(([name, member]) => ({ name, adapt: adapter(member, nullIsWritten) }));
  const options = new Map(
    union?.options.flatMap(({ tags, input }) => {
      const adapt = adapter(input, nullIsWritten);
      return tags.map((tag) => [tag, adapt] as const);
    }),
  );
  const tag = adapters.find(({ name }) => name === union?.tag);
  return (struct) => {
    if (!isPlainObject(struct)) return struct;
    const option = tag && options.get(tag.adapt(struct[tag.name]));
    if (option) return option(struct);
    const result: Record<string, unknown> = {};
    for (const { name, adapt } of adapters) {
      const value = adapt(ownMember(struct, name));
      if (value !== undefined) setMember(result, name, value);
    }
    return result;
  };
}
