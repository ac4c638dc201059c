import { DatasetError } from "../../errors/dataset-error.js";
import { BOOLEAN } from "../../schema/data-type.js";
import type { FunctionDefinition, ScalarFunction } from "../definition.js";
import { hasLiteralPattern } from "../failure.js";
import { STR, textValue } from "../string/parameters.js";
import { rememberLast } from "../string/remember-last.js";
import { likeMatcher } from "./like-pattern.js";
import { likeVectors } from "./pattern-vectors.js";

function likeFunction(fold: (text: string) => string): Omit<ScalarFunction, "name" | "summary" | "example"> {
  return {
    kind: "scalar",
    parameters: [
      STR,
      textValue("pattern"),
      { name: "escape", accepts: "string", optional: true, constant: true },
    ],
    coerce: ({ name, args, constant }) => {
      if (args.length < 3 || (constant(2) as string | null)?.length === 1) return args;
      throw new DatasetError("INVALID_ESCAPE_CHAR", `The escape of ${name} must be exactly one character.`);
    },
    returns: BOOLEAN,
    kernel: () => {
      const matcherOf = rememberLast((escape) =>
        rememberLast((pattern) => likeMatcher(fold(pattern), escape)),
      );
      return (text: string, pattern: string, escape: string = "\\") => matcherOf(escape)(pattern)(fold(text));
    },
  };
}

export const likeFunctions: readonly FunctionDefinition[] = [
  {
    name: "like",
    summary:
      "Whether the whole string fits a pattern in which `%` is any text and `_` any one character. The escape is a backslash by default.",
    example: ["like('airport', 'a_r%')", "true"],
    neverFails: hasLiteralPattern,
    searchesFor: "pattern",
    naming: ({ args }) => `${args[0]} LIKE ${args[1]}${args.length > 2 ? ` ESCAPE '${args[2]}'` : ""}`,
    ...likeFunction((text) => text),
    vector: likeVectors(false),
  },
  {
    name: "ilike",
    summary: "Like `like`, but ignores case.",
    example: ["ilike('Airport', 'a_R%')", "true"],
    neverFails: hasLiteralPattern,
    searchesFor: "pattern",
    naming: ({ args }) => `ilike(${args[0]}, ${args[1]})`,
    ...likeFunction((text) => text.toLowerCase()),
    vector: likeVectors(true),
  },
];
