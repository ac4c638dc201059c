import { findByName } from "../../../formats/columnar/stored-schema.js";
import * as types from "../../../schema/data-type.js";
import type { DataType, Field } from "../../../schema/data-type.js";
import type { Input, InputMember } from "../../../schema/parsing/input.js";

function partsOf(input: Input): readonly Input[] {
  return input.kind === "struct"
    ? input.members.map(([, member]) => member)
    : "element" in input
      ? [input.element]
      : [];
}

export function someInput(input: Input, test: (part: Input) => boolean): boolean {
  return test(input) || partsOf(input).some((part) => someInput(part, test));
}

export function takesAnyType({ isLenient, kind }: Input): boolean {
  return isLenient === true || kind === "any";
}

/** Whether a null and an absent value may come out differently. */
export function tellsNullFromAbsent(input: Input): boolean {
  return (
    !!input.takesAbsent &&
    (input.kind === "any" || (!!input.takesNull && (!!input.hasDefault || !!input.isLenient)))
  );
}

/** The field that a format is to read for an input. If `requiredOnly`, without the members that a file may lack. */
export function inputField([name, input]: InputMember, requiredOnly: boolean = false): Field {
  return types.field(name, inputType(input, requiredOnly), isNullable(input));
}

function isNullable({ takesNull, takesAbsent, mayBeMissing }: Input): boolean {
  return !!(takesNull || takesAbsent || mayBeMissing);
}

function inputType(input: Input, requiredOnly: boolean): DataType {
  switch (input.kind) {
    case "value":
      return input.type;
    case "any":
      return types.STRING;
    case "array":
      return types.arrayType(inputType(input.element, requiredOnly), isNullable(input.element));
    case "map":
      return types.mapType(input.key, inputType(input.element, requiredOnly), isNullable(input.element));
    case "struct": {
      const members = input.members.filter(([, member]) => !requiredOnly || !member.mayBeMissing);
      return types.structType(members.map((member) => inputField(member, requiredOnly)));
    }
  }
}

const TEMPORAL = ["date", "timestamp", "timestampNtz"];

/** Whether a reader converts the one to the other, as it does for a schema without steps. */
function converts(stored: DataType, wanted: DataType): boolean {
  if (types.isNumeric(stored) && types.isNumeric(wanted)) return true;
  if (stored.kind === "null" || (stored.kind === "binary" && wanted.kind === "string")) return true;
  return stored.kind === wanted.kind || (TEMPORAL.includes(stored.kind) && TEMPORAL.includes(wanted.kind));
}

/** An input for files that state their types: it takes theirs wherever it takes any, and lacks what they lack. */
export function withStoredType(input: Input, stored: DataType, isInLenient: boolean = false): Input {
  const isLenient = isInLenient || takesAnyType(input);
  if (input.kind === "struct" && stored.kind === "struct") {
    const members = input.members.flatMap(([name, member]): InputMember[] => {
      const found = storedType(stored.fields, name);
      if (found) return [[name, withStoredType(member, found, isLenient)]];
      return member.mayBeMissing ? [] : [[name, member]];
    });
    return members.length > 0 ? { ...input, members } : input;
  }
  if (input.kind === "array" && stored.kind === "array")
    return { ...input, element: withStoredType(input.element, stored.element, isLenient) };
  if (input.kind === "map" && stored.kind === "map")
    return { ...input, element: withStoredType(input.element, stored.value, isLenient) };
  if (!isLenient || stored.kind === "null") return input;
  if (input.kind !== "value" || !converts(stored, input.type))
    return { ...input, kind: "value", type: stored };
  // A fraction is then for the steps to refuse or catch.
  const hasFractions = types.isIntegral(input.type) && !input.type.view && types.isFloating(stored);
  return hasFractions ? { ...input, type: types.DOUBLE } : input;
}

export function storedType(fields: readonly Field[], name: string): DataType | undefined {
  return fields[findByName(fields, name) ?? -1]?.type;
}
