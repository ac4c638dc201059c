import type { Expression } from "../../plan/expression.js";
import { INT, STRING } from "../../schema/data-type.js";
import { typeName } from "../../schema/type-name.js";
import type { MapValue, Value } from "../../values/value.js";
import { toCommonType, typeMismatch } from "../coercion/index.js";
import type { Binding, CallSite, FunctionDefinition, Kernel } from "../definition.js";
import { concatBytes } from "../string/bytes.js";
import { firstType, textUnlessAllBinary } from "../string/parameters.js";
import { checkElementCount, joinText } from "../string/result-size.js";
import { ARRAY, type Elements, elementType } from "./collection-types.js";
import { sizeVectors } from "./list-vectors.js";
import { joinVectors, reverseVectors } from "../string/edit-vectors.js";

function concatArrays(name: string, arrays: readonly Elements[]): Elements {
  checkElementCount(
    name,
    arrays.reduce((total, array) => total + array.length, 0),
  );
  const result: Value[] = [];
  for (const array of arrays) for (const element of array) result.push(element);
  return result;
}

function coerceConcat({ name, args }: Binding): readonly Expression[] {
  const arrays = args.filter(({ type }) => type.kind === "array").length;
  if (arrays === 0) return textUnlessAllBinary(args);
  if (arrays === args.length) return toCommonType(args, name);
  throw typeMismatch(name, "it cannot join an array to a value that is not one. Wrap the value in array().");
}

function concatKernel({ type }: CallSite): Kernel {
  if (type.kind === "array") return (...arrays: Elements[]) => concatArrays("concat", arrays);
  if (type.kind === "binary") return (...pieces: Uint8Array[]) => concatBytes("concat", pieces);
  return (...pieces: string[]) => joinText("concat", pieces, "");
}

function reverseKernel({ type }: CallSite): Kernel {
  if (type.kind === "array") return (elements: Elements) => elements.toReversed();
  if (type.kind === "binary") return (bytes: Uint8Array) => bytes.toReversed();
  return (text: string) => Array.from(text).reverse().join("");
}

/** The functions that take strings or maps as well as arrays, and `flatten`, which is `concat` over an array. */
export const concatFunctions: readonly FunctionDefinition[] = [
  {
    kind: "scalar",
    name: "concat",
    summary: "Joins strings, binaries or arrays end to end. Null if any of them is null.",
    example: ["concat('air', 'port')", "airport"],
    neverFails: true,
    growth: "proportionate",
    parameters: [{ name: "col", accepts: ["string", "binary", "array"], variadic: true, optional: true }],
    coerce: coerceConcat,
    returns: ({ args }) => args[0]?.type ?? STRING,
    kernel: concatKernel,
    vector: joinVectors(false),
  },
  {
    kind: "scalar",
    name: "flatten",
    summary: "Joins an array of arrays into one array. Null if any of them is null.",
    example: ["flatten(array(array(1, 2), array(3)))", "[1, 2, 3]"],
    parameters: [{ ...ARRAY, name: "arrayOfArrays" }],
    coerce: ({ name, args }) => {
      if (elementType(args[0]).type.kind === "array") return args;
      throw typeMismatch(name, `it takes an array of arrays, but got ${typeName(args[0].type)}.`);
    },
    returns: ({ args }) => elementType(args[0]).type,
    nullable: ({ args }) => args[0].nullable || elementType(args[0]).nullable,
    kernel: () => (arrays: Elements) =>
      arrays.includes(null) ? null : concatArrays("flatten", arrays as Elements[]),
  },
  {
    kind: "scalar",
    name: "reverse",
    summary: "The characters of a string, the bytes of a binary or the elements of an array, last first.",
    example: ["reverse('abc')", "cba"],
    growth: "proportionate",
    parameters: [{ name: "expr", accepts: ["string", "binary", "array"] }],
    returns: firstType,
    kernel: reverseKernel,
    vector: reverseVectors,
  },
  {
    kind: "scalar",
    name: "size",
    aliases: ["cardinality"],
    summary: "The number of elements in an array, or of entries in a map.",
    example: ["size(map('a', 1))", "1"],
    neverFails: true,
    parameters: [{ name: "expr", accepts: ["array", "map"] }],
    returns: INT,
    kernel: ({ args }) =>
      args[0].type.kind === "map"
        ? (map: MapValue) => map.keys.length
        : (elements: Elements) => elements.length,
    vector: sizeVectors,
  },
];
