import { STRING } from "../../schema/data-type.js";
import type { FunctionDefinition } from "../definition.js";
import { STR } from "./parameters.js";
import { initcapVectors, lowerVectors, upperVectors } from "./case-vectors.js";

/** The letters whose title case is not the first letter of their upper case followed by the rest in lower case. */
const TITLE_CASE = new Map(Object.entries({ ǆ: "ǅ", ǉ: "ǈ", ǌ: "ǋ", ǳ: "ǲ", ŉ: "ʼN" }));
const GEORGIAN = /[\u10d0-\u10ff]/;

function titleCase(letter: string): string {
  if (letter < "\x80") return letter.toUpperCase();
  if (GEORGIAN.test(letter)) return letter;
  const [first, ...rest] = letter.toUpperCase();
  return TITLE_CASE.get(letter) ?? first + rest.join("").toLowerCase();
}

/** The rest is lowered with its first letter before it, which tells whether a sigma ends a word. */
function capitalized(word: string, first: string): string {
  const lowered = first.toLowerCase();
  return (
    (lowered.length > first.length ? first : titleCase(lowered)) + word.toLowerCase().slice(lowered.length)
  );
}

export const letterCaseFunctions: readonly FunctionDefinition[] = [
  {
    kind: "scalar",
    name: "upper",
    aliases: ["ucase"],
    summary: "The string in upper case, whatever the machine's locale.",
    example: ["upper('Oslo')", "OSLO"],
    neverFails: true,
    growth: "slight",
    parameters: [STR],
    returns: STRING,
    kernel: () => (text: string) => text.toUpperCase(),
    vector: upperVectors,
  },
  {
    kind: "scalar",
    name: "lower",
    aliases: ["lcase"],
    summary: "The string in lower case, whatever the machine's locale.",
    example: ["lower('Oslo')", "oslo"],
    neverFails: true,
    growth: "slight",
    parameters: [STR],
    returns: STRING,
    kernel: () => (text: string) => text.toLowerCase(),
    vector: lowerVectors,
  },
  {
    kind: "scalar",
    name: "initcap",
    summary: "Capitalizes each word and lowers its other letters. Only spaces separate words.",
    example: ["initcap('new YORK')", "New York"],
    growth: "proportionate",
    parameters: [STR],
    returns: STRING,
    kernel: () => (text: string) => text.replace(/([^ ])[^ ]*/gu, capitalized),
    vector: initcapVectors,
  },
];
