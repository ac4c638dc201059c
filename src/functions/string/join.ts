import type { Expression } from "../../plan/expression.js";
import { STRING, arrayType } from "../../schema/data-type.js";
import { typeName } from "../../schema/type-name.js";
import { isNested } from "../coercion/common-type.js";
import { castTo, typeMismatch } from "../coercion/index.js";
import { elementType } from "../collection/collection-types.js";
import type { FunctionDefinition } from "../definition.js";
import { amount, totalSize, times } from "../result-size.js";
import { optional, textValue } from "./parameters.js";
import { checkTextLength, joinText } from "./result-size.js";
import { joinVectors } from "./edit-vectors.js";

type Texts = readonly (string | null)[];

function asTextArray(name: string, array: Expression): Expression {
  const { type, nullable } = elementType(array);
  if (isNested(type)) {
    throw typeMismatch(name, `it joins arrays of strings, but got ${typeName(array.type)}.`);
  }
  return castTo(array, arrayType(STRING, nullable));
}

function concatWithSeparator(separator: string | null, ...args: (string | Texts | null)[]): string | null {
  if (separator === null) return null;
  let joined: string | null = null;
  for (const arg of args) {
    const piece = typeof arg === "string" || arg === null ? arg : joinPresent(arg, separator);
    if (piece === null) continue;
    if (joined !== null) checkTextLength("concat_ws", joined.length + separator.length + piece.length);
    joined = joined === null ? piece : joined + separator + piece;
  }
  return joined ?? "";
}

function joinPresent(texts: Texts, separator: string): string | null {
  const present = texts.filter((text) => text !== null);
  return present.length === 0 ? null : joinText("concat_ws", present, separator);
}

export const joinFunctions: readonly FunctionDefinition[] = [
  {
    kind: "scalar",
    name: "concat_ws",
    summary: "Joins strings, and the elements of arrays, with a separator between them. Nulls are skipped.",
    example: ["concat_ws('-', 'a', NULL, array('b', 'c'))", "a-b-c"],
    neverFails: true,
    resultSize: (args, sizes) =>
      args.some(({ type }) => type.kind === "array")
        ? times(1 + amount(args[0]) / 4, totalSize(sizes))
        : totalSize([...sizes, times(args.length - 1, sizes[0])]),
    parameters: [
      textValue("sep"),
      { name: "str", accepts: ["string", "array"], variadic: true, optional: true },
    ],
    coerce: ({ name, args }) => args.map((arg) => (arg.type.kind === "array" ? asTextArray(name, arg) : arg)),
    returns: STRING,
    nullable: ({ args }) => args[0].nullable,
    evaluation: "nullable",
    kernel: () => concatWithSeparator,
    vector: joinVectors(true),
  },
  {
    kind: "scalar",
    name: "array_join",
    summary:
      "Joins the elements of an array with a delimiter. Nulls are skipped, unless a replacement is given.",
    example: ["array_join(array('a', NULL, 'c'), '-', '?')", "a-?-c"],
    resultSize: (args, sizes) => times(1 + (amount(args[1]) + amount(args[2])) / 4, sizes[0]),
    parameters: [
      { name: "array", accepts: "array" },
      textValue("delimiter"),
      optional(textValue("nullReplacement")),
    ],
    coerce: ({ name, args: [array, ...rest] }) => [asTextArray(name, array), ...rest],
    returns: STRING,
    kernel: () => (texts: Texts, delimiter: string, replacement?: string) => {
      const pieces =
        replacement === undefined
          ? texts.filter((text) => text !== null)
          : texts.map((text) => text ?? replacement);
      return joinText("array_join", pieces, delimiter);
    },
  },
];
