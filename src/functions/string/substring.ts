import { STRING } from "../../schema/data-type.js";
import { invalidIndexOfZero } from "../collection/index-errors.js";
import type { FunctionDefinition } from "../definition.js";
import { withDefaults } from "../naming.js";
import { concatBytes } from "./bytes.js";
import { countCodePoints, sliceCodePoints } from "./code-points.js";
import {
  STR,
  firstType,
  integer,
  optional,
  takesBinary,
  textOrBinary,
  textUnlessAllBinary,
  textValue,
} from "./parameters.js";
import { joinText } from "./result-size.js";
import {
  leftVectors,
  rightVectors,
  splitPartVectors,
  substringIndexVectors,
  substringVectors,
} from "./edit-vectors.js";

const TO_THE_END = 2 ** 31 - 1;

function substringOfText(text: string, position: number, length: number = TO_THE_END): string {
  const start = position < 0 ? countCodePoints(text) + position : Math.max(position - 1, 0);
  return sliceCodePoints(text, Math.max(start, 0), Math.max(start + length, 0));
}

function substringOfBytes(bytes: Uint8Array, position: number, length: number = TO_THE_END): Uint8Array {
  const start = position < 0 ? bytes.length + position : Math.max(position - 1, 0);
  return bytes.subarray(Math.max(start, 0), Math.max(start + length, 0));
}

function overlayText(text: string, patch: string, position: number, length: number = -1): string {
  const rest = substringOfText(text, position + (length < 0 ? countCodePoints(patch) : length));
  return joinText("overlay", [substringOfText(text, 1, position - 1), patch, rest], "");
}

function overlayBytes(
  bytes: Uint8Array,
  patch: Uint8Array,
  position: number,
  length: number = -1,
): Uint8Array {
  const rest = substringOfBytes(bytes, position + (length < 0 ? patch.length : length));
  return concatBytes("overlay", [substringOfBytes(bytes, 1, position - 1), patch, rest]);
}

/** Occurrences of the delimiter may overlap, as they do in Spark. */
function substringIndex(text: string, delimiter: string, count: number): string {
  if (delimiter === "" || count === 0) return "";
  let offset = count > 0 ? -1 : text.length;
  for (let left = Math.abs(count); left > 0; left--) {
    if (count > 0) offset = text.indexOf(delimiter, offset + 1);
    else offset = offset === 0 ? -1 : text.lastIndexOf(delimiter, offset - 1);
    if (offset < 0) return text;
  }
  return count > 0 ? text.slice(0, offset) : text.slice(offset + delimiter.length);
}

function splitPart(text: string, delimiter: string, position: number): string {
  if (position === 0) throw invalidIndexOfZero("split_part");
  const parts = delimiter === "" ? [text] : text.split(delimiter, position > 0 ? position : undefined);
  return parts.at(position > 0 ? position - 1 : position) ?? "";
}

export const substringFunctions: readonly FunctionDefinition[] = [
  {
    kind: "scalar",
    name: "substring",
    aliases: ["substr"],
    summary:
      "Up to `len` characters, or bytes of a binary, from position `pos`, which counts from 1, or from the end if negative.",
    example: ["substring('airport', 4, 2)", "po"],
    neverFails: true,
    growth: "slight",
    naming: withDefaults(2, "2147483647"),
    parameters: [textOrBinary("str"), integer("pos"), optional(integer("len"))],
    returns: firstType,
    kernel: (site) => (takesBinary(site) ? substringOfBytes : substringOfText),
    vector: substringVectors,
  },
  {
    kind: "scalar",
    name: "left",
    summary: "The first `len` characters of a string, or bytes of a binary.",
    example: ["left('airport', 3)", "air"],
    neverFails: true,
    growth: "proportionate",
    parameters: [textOrBinary("str"), integer("len")],
    returns: firstType,
    kernel: (site) =>
      takesBinary(site)
        ? (bytes: Uint8Array, length: number) => substringOfBytes(bytes, 1, length)
        : (text: string, length: number) => substringOfText(text, 1, length),
    vector: leftVectors,
  },
  {
    kind: "scalar",
    name: "right",
    summary: "The last `len` characters of a string.",
    example: ["right('airport', 4)", "port"],
    neverFails: true,
    growth: "proportionate",
    parameters: [STR, integer("len")],
    returns: STRING,
    kernel: () => (text: string, length: number) =>
      length > 0 ? substringOfText(text, -length, length) : "",
    vector: rightVectors,
  },
  {
    kind: "scalar",
    name: "overlay",
    summary:
      "Writes `replace` over `len` characters or bytes of `input` from position `pos`; by default, over as many as it has.",
    example: ["overlay('airport', 'sea', 1)", "seaport"],
    naming: withDefaults(3, "-1"),
    parameters: [textOrBinary("input"), textOrBinary("replace"), integer("pos"), optional(integer("len"))],
    coerce: ({ args }) => textUnlessAllBinary(args),
    returns: firstType,
    kernel: (site) => (takesBinary(site) ? overlayBytes : overlayText),
  },
  {
    kind: "scalar",
    name: "substring_index",
    summary:
      "What comes before occurrence `count` of `delim` or, if `count` is negative, after that occurrence from the end.",
    example: ["substring_index('a.b.c', '.', 2)", "a.b"],
    growth: "proportionate",
    parameters: [STR, textValue("delim"), integer("count")],
    returns: STRING,
    kernel: () => substringIndex,
    vector: substringIndexVectors,
  },
  {
    kind: "scalar",
    name: "split_part",
    summary:
      "One of the parts between plain-text delimiters, counted from 1, or from the end if negative. Empty if there is no such part.",
    example: ["split_part('a.b.c', '.', -1)", "c"],
    growth: "proportionate",
    parameters: [STR, textValue("delimiter"), integer("partNum")],
    returns: STRING,
    kernel: () => splitPart,
    vector: splitPartVectors,
  },
];
