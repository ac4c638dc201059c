import { type Literal, literal } from "../../plan/expression.js";
import { STRING } from "../../schema/data-type.js";
import type { Exact } from "../../values/value.js";
import { typeMismatch } from "../coercion/index.js";
import type { FunctionDefinition, Parameter } from "../definition.js";
import { withDefaults } from "../naming.js";
import { amount, times } from "../result-size.js";
import { countCodePoints } from "./code-points.js";
import { STR, optional, refuseConversions, textValue } from "./parameters.js";
import { rememberLast } from "./remember-last.js";
import { guardTextLength } from "./result-size.js";
import { replaceVectors, translateVectors } from "./edit-vectors.js";

type Mask = string | null;

function mapCharacters(text: string, map: (character: string) => string): string {
  let result = "";
  for (const character of text) result += map(character);
  return result;
}

/** The first pairing of a character wins. As in Spark, a pairing with U+0000 deletes. */
function translation(from: string, to: string): (character: string) => string {
  const targets = Array.from(to, (character) => (character === "\0" ? "" : character));
  const pairs = new Map(
    Array.from(from, (character, index) => [character, targets[index] ?? ""] as const).reverse(),
  );
  return (character) => pairs.get(character) ?? character;
}

function mask(text: Mask, upper: Mask = "X", lower: Mask = "x", digit: Mask = "n", other: Mask = null): Mask {
  if (text === null) return null;
  return mapCharacters(text, (character) => {
    if (/\p{Lu}/u.test(character)) return upper ?? character;
    if (/\p{Ll}/u.test(character)) return lower ?? character;
    return (/\p{Nd}/u.test(character) ? digit : other) ?? character;
  });
}

function maskParameter(name: string, character: Mask): Parameter & { readonly default: Literal } {
  return { name, accepts: "string", optional: true, constant: true, default: literal(character, STRING) };
}

export const replaceFunctions: readonly FunctionDefinition[] = [
  {
    kind: "scalar",
    name: "replace",
    summary: "Replaces every occurrence of the plain text `search`, or removes it if there is no `replace`.",
    example: ["replace('a.b.c', '.', '/')", "a/b/c"],
    neverFails: true,
    resultSize: (args, sizes) => times(1 + amount(args[2]), sizes[0]),
    parameters: [STR, textValue("search"), optional(textValue("replace"))],
    returns: STRING,
    kernel: () => {
      const withoutReferences = rememberLast((replacement) => replacement.split("$").join("$$"));
      return guardTextLength("replace", (text: string, search: string, replacement: string = "") =>
        search === "" ? text : text.replaceAll(search, withoutReferences(replacement)),
      );
    },
    vector: replaceVectors,
  },
  {
    kind: "scalar",
    name: "translate",
    summary:
      "Replaces each character of `from` with the one at its position in `to`, or removes it if `to` is too short.",
    example: ["translate('a-b_c', '-_', '+')", "a+bc"],
    growth: "proportionate",
    parameters: [{ ...STR, name: "input" }, textValue("from"), textValue("to")],
    returns: STRING,
    kernel: () => {
      const translationOf = rememberLast((from) => rememberLast((to) => translation(from, to)));
      return guardTextLength("translate", (text: string, from: string, to: string) =>
        mapCharacters(text, translationOf(from)(to)),
      );
    },
    vector: translateVectors,
  },
  {
    kind: "scalar",
    name: "mask",
    summary:
      "Hides upper-case letters, lower-case letters and digits behind `X`, `x` and `n`, or given characters. A null keeps its kind as it is.",
    example: ["mask('Ab-12')", "Xx-nn"],
    naming: withDefaults(1, "X", "x", "n", "NULL"),
    parameters: [
      STR,
      maskParameter("upperChar", "X"),
      maskParameter("lowerChar", "x"),
      maskParameter("digitChar", "n"),
      maskParameter("otherChar", null),
    ],
    coerce: (binding) => {
      const { name, args, constant } = binding;
      for (let index = 1; index < args.length; index++) {
        const character = constant(index);
        if (typeof character === "string" && countCodePoints(character) !== 1) {
          throw typeMismatch(
            name,
            `argument ${index + 1} must be one character, but it is ${JSON.stringify(character)}.`,
          );
        }
      }
      return refuseConversions(binding);
    },
    returns: STRING,
    nullable: ({ args }) => args[0].nullable,
    evaluation: "nullable",
    kernel: () => mask,
  },
  {
    kind: "scalar",
    name: "quote",
    since: "4.1",
    summary:
      "Puts a string in single quotes, with a backslash before each single quote in it. Backslashes are not escaped.",
    example: ["quote('a')", "'a'"],
    parameters: [STR],
    returns: STRING,
    kernel: () => guardTextLength("quote", (text: string) => `'${text.replaceAll("'", "\\'")}'`),
  },
  {
    kind: "scalar",
    name: "char",
    aliases: ["chr"],
    summary: "The Latin-1 character whose code is `expr` modulo 256, or an empty string if that is negative.",
    example: ["char(65)", "A"],
    parameters: [{ name: "expr", accepts: "long" }],
    returns: STRING,
    kernel: () => (code: Exact) =>
      code < 0 ? "" : String.fromCharCode(typeof code === "bigint" ? Number(code % 256n) : code % 256),
  },
];
