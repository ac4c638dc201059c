import { STRING } from "../../schema/data-type.js";
import type { FunctionDefinition, ScalarFunction } from "../definition.js";
import { widthAt, widthBefore } from "./code-points.js";
import { STR, optional, textValue } from "./parameters.js";
import { trimVectors } from "./edit-vectors.js";

type Trim = (text: string, characters?: string) => string;

const trimStart: Trim = (text, characters = " ") => {
  let start = 0;
  while (start < text.length) {
    const next = start + widthAt(text, start);
    if (!characters.includes(text.slice(start, next))) break;
    start = next;
  }
  return text.slice(start);
};

const trimEnd: Trim = (text, characters = " ") => {
  let end = text.length;
  while (end > 0) {
    const previous = end - widthBefore(text, end);
    if (!characters.includes(text.slice(previous, end))) break;
    end = previous;
  }
  return text.slice(0, end);
};

const trimBoth: Trim = (text, characters) => trimEnd(trimStart(text, characters), characters);

/** With two arguments, Spark's SQL takes the characters to remove first. */
function trimFunction(
  name: "trim" | "ltrim" | "rtrim",
  trim: Trim,
  side: string,
  where: string,
  result: string,
): ScalarFunction {
  return {
    kind: "scalar",
    name,
    summary: `Removes spaces, or any of the given characters, from ${where} of a string. In SQL the characters come first.`,
    example: [`${name}('*', '**a*')`, result],
    neverFails: true,
    growth: "slight",
    naming: ({ args }) => (args.length === 2 ? `TRIM(${side} ${args[0]} FROM ${args[1]})` : undefined),
    parameters: [{ ...STR, name: "strOrTrimStr" }, optional(STR)],
    returns: STRING,
    kernel: ({ args }) =>
      args.length === 1 ? trim : (characters: string, text: string) => trim(text, characters),
    vector: trimVectors(name !== "rtrim", name !== "ltrim", 1),
  };
}

export const trimFunctions: readonly FunctionDefinition[] = [
  trimFunction("trim", trimBoth, "BOTH", "both ends", "a"),
  trimFunction("ltrim", trimStart, "LEADING", "the start", "a*"),
  trimFunction("rtrim", trimEnd, "TRAILING", "the end", "**a"),
  {
    kind: "scalar",
    name: "btrim",
    summary: "Removes spaces, or any of the characters of `trimStr`, from both ends of a string.",
    example: ["btrim('**a*', '*')", "a"],
    parameters: [STR, optional(textValue("trimStr"))],
    returns: STRING,
    kernel: () => trimBoth,
    vector: trimVectors(true, true, 0),
  },
];
