import { compareBytes, findBytes } from "../../host/index.js";
import { BOOLEAN, INT } from "../../schema/data-type.js";
import type { FunctionDefinition, ScalarFunction } from "../definition.js";
import { withDefaults } from "../naming.js";
import { countCodePoints, skipCodePoints } from "./code-points.js";
import {
  STR,
  integer,
  optional,
  takesBinary,
  textOrBinary,
  textUnlessAllBinary,
  textValue,
} from "./parameters.js";
import { containsVectors, instrVectors, locateVectors } from "./search-vectors.js";

function containment(
  method: "includes" | "startsWith" | "endsWith",
  onBytes: (whole: Uint8Array, part: Uint8Array) => boolean,
): Omit<ScalarFunction, "name" | "summary" | "example"> {
  return {
    kind: "scalar",
    parameters: [textOrBinary("left"), { ...textOrBinary("right"), literal: true }],
    coerce: ({ args }) => textUnlessAllBinary(args),
    returns: BOOLEAN,
    kernel: (site) =>
      takesBinary(site)
        ? (whole: Uint8Array, part: Uint8Array) => whole.length >= part.length && onBytes(whole, part)
        : (whole: string, part: string) => whole[method](part),
  };
}

/** Spark finds the empty string at position 1 wherever the search starts. */
function locate(part: string, whole: string, start: number): number {
  if (start < 1) return 0;
  if (part === "") return 1;
  const offset = whole.indexOf(part, start === 1 ? 0 : skipCodePoints(whole, start - 1));
  return offset < 0 ? 0 : countCodePoints(whole, offset) + 1;
}

export const searchFunctions: readonly FunctionDefinition[] = [
  {
    name: "contains",
    summary: "Whether `right` occurs anywhere in `left`. Two binaries are compared byte by byte.",
    example: ["contains('airport', 'port')", "true"],
    neverFails: true,
    searchesFor: "piece",
    ...containment("includes", (whole, part) => findBytes(whole, part) >= 0),
    vector: containsVectors(0),
  },
  {
    name: "startswith",
    summary: "Whether `left` begins with `right`. Two binaries are compared byte by byte.",
    example: ["startswith('airport', 'air')", "true"],
    neverFails: true,
    searchesFor: "piece",
    ...containment("startsWith", (whole, part) => compareBytes(whole.subarray(0, part.length), part) === 0),
    vector: containsVectors(-1),
  },
  {
    name: "endswith",
    summary: "Whether `left` ends with `right`. Two binaries are compared byte by byte.",
    example: ["endswith('airport', 'air')", "false"],
    neverFails: true,
    searchesFor: "piece",
    ...containment(
      "endsWith",
      (whole, part) => compareBytes(whole.subarray(whole.length - part.length), part) === 0,
    ),
    vector: containsVectors(1),
  },
  {
    kind: "scalar",
    name: "instr",
    summary: "The position of the first `substr` in `str`, counted from 1, or 0 if there is none.",
    example: ["instr('airport', 'port')", "4"],
    neverFails: true,
    parameters: [STR, textValue("substr")],
    returns: INT,
    kernel: () => (whole: string, part: string) => locate(part, whole, 1),
    vector: instrVectors,
  },
  {
    kind: "scalar",
    name: "locate",
    aliases: ["position"],
    summary:
      "The position of the first `substr` in `str` at or after `pos`, counted from 1, or 0 if there is none.",
    example: ["locate('a', 'banana', 3)", "4"],
    naming: withDefaults(2, "1"),
    parameters: [textValue("substr"), STR, optional(integer("pos"))],
    returns: INT,
    evaluation: "nullable",
    kernel:
      () =>
      (part: string | null, whole: string | null, start: number | null = 1) => {
        if (start === null) return 0;
        return part === null || whole === null ? null : locate(part, whole, start);
      },
    vector: locateVectors,
  },
  {
    kind: "scalar",
    name: "find_in_set",
    summary: "The position of `str` in a comma-separated list, counted from 1, or 0 if it is not in it.",
    example: ["find_in_set('b', 'a,b,c')", "2"],
    parameters: [STR, { name: "str_array", accepts: "string" }],
    returns: INT,
    kernel: () => (item: string, list: string) => list.split(",").indexOf(item) + 1,
  },
];
