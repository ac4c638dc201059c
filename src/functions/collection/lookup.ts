import type { Expression, Typed } from "../../plan/expression.js";
import { BOOLEAN, type DataType, INT, LONG, NULL, isIntegral } from "../../schema/data-type.js";
import { typeName } from "../../schema/type-name.js";
import { comparatorOf } from "../../values/compare.js";
import type { Exact, MapValue, Value } from "../../values/value.js";
import { isNested } from "../coercion/common-type.js";
import { castTo, commonType, typeMismatch } from "../coercion/index.js";
import type { Binding, CallSite, FunctionDefinition, Kernel, Parameter } from "../definition.js";
import {
  ARRAY,
  type Elements,
  MAP,
  anyNullable,
  castKeys,
  checkOrderable,
  elementType,
  keyType,
  comparableElements,
  matchElement,
  matchingType,
  valueType,
} from "./collection-types.js";
import { indexOutOfBounds, invalidIndexOfZero } from "./index-errors.js";
import { containsVectors, memberVectors, positionVectors } from "./list-vectors.js";

const KEY: Parameter = { name: "key", accepts: "any", literal: true };
const COLLECTION_AND_KEY: readonly Parameter[] = [{ name: "collection", accepts: ["array", "map"] }, KEY];

/** The position of a non-null value among elements of its type, or -1. */
function finder(type: DataType): (elements: Elements, value: Value) => number {
  const compare = comparatorOf(type);
  return (elements, value) =>
    typeof value === "object" || Number.isNaN(value)
      ? elements.findIndex((element) => element !== null && compare(element, value) === 0)
      : elements.indexOf(value);
}

function asIndex(name: string, index: Expression): Expression {
  if (isIntegral(index.type)) return index;
  if (index.type.kind === "null") return castTo(index, INT);
  throw typeMismatch(name, `an index into an array must be an integer, but it is ${typeName(index.type)}.`);
}

function matchKey({ name, args: [map, key] }: Binding): readonly Expression[] {
  const type = matchingType(name, keyType(map).type, key.type);
  checkOrderable(name, type);
  return [castKeys(map, type), castTo(key, type)];
}

function matchSought({ name, args: [array, value] }: Binding): readonly Expression[] {
  return comparableElements({ name, args: matchElement(name, array, value, matchingType) });
}

function matchIndexOrKey(binding: Binding): readonly Expression[] {
  const [collection, key] = binding.args;
  return collection.type.kind === "map" ? matchKey(binding) : [collection, asIndex(binding.name, key)];
}

/** A subscript, unlike the argument of `element_at`, is cast to the type of the map's keys. */
function castSubscript(binding: Binding): readonly Expression[] {
  const [collection, key] = binding.args;
  const type = collection.type.kind === "map" ? collection.type.key : NULL;
  if (type.kind === "null" || isNested(type) || !commonType(type, key.type)) return matchIndexOrKey(binding);
  return [collection, castTo(key, type)];
}

/** Spark refuses to test for an untyped NULL, which is never what was meant. */
function refuseNull(binding: Binding): Binding {
  if (binding.args[1].type.kind !== "null") return binding;
  throw typeMismatch(binding.name, "what it looks for cannot be an untyped NULL.");
}

function member([collection]: readonly Expression[]): Typed {
  return collection.type.kind === "map"
    ? { ...valueType(collection), nullable: true }
    : elementType(collection);
}

function memberType({ args }: Binding): DataType {
  return member(args).type;
}

function memberNullable({ args }: Binding): boolean {
  return anyNullable(args) || member(args).nullable;
}

function lookUp(inArray: (elements: Elements, index: Exact) => Value): (site: CallSite) => Kernel {
  return ({ args: [collection] }) => {
    if (collection.type.kind !== "map") return inArray;
    const find = finder(collection.type.key);
    return (map: MapValue, key: Value) => {
      const position = find(map.keys, key);
      return position < 0 ? null : map.values[position];
    };
  };
}

function itemAt(elements: Elements, index: Exact): Value {
  if (index >= 0 && index < elements.length) return elements[index as number];
  throw indexOutOfBounds("INVALID_ARRAY_INDEX", index, elements.length, "Use get to have null instead.");
}

function tryElementAt(elements: Elements, position: Exact): Value {
  if (position === 0) throw invalidIndexOfZero("element_at");
  return elements.at(Number(position) - (position > 0 ? 1 : 0)) ?? null;
}

function elementAt(elements: Elements, position: Exact): Value {
  if (Math.abs(Number(position)) <= elements.length) return tryElementAt(elements, position);
  const advice = "Use try_element_at to have null instead.";
  throw indexOutOfBounds("INVALID_ARRAY_INDEX_IN_ELEMENT_AT", position, elements.length, advice);
}

export const lookupFunctions: readonly FunctionDefinition[] = [
  {
    kind: "scalar",
    name: "get_item",
    summary:
      "The subscript `a[i]`, counted from 0 and an error out of bounds, or `m[k]`, null for a missing key.",
    example: ["array(10, 20)[1]", "20"],
    onSpark: { kind: "extract" },
    sqlOnly: true,
    parameters: COLLECTION_AND_KEY,
    coerce: castSubscript,
    returns: memberType,
    nullable: memberNullable,
    kernel: lookUp(itemAt),
    vector: memberVectors(0, "error"),
  },
  {
    kind: "scalar",
    name: "element_at",
    summary:
      "An array's element, counted from 1 or, if negative, from the end, and an error out of bounds. Or a map's value, null for a missing key.",
    example: ["element_at(array(10, 20), -1)", "20"],
    growth: "proportionate",
    parameters: COLLECTION_AND_KEY,
    coerce: matchIndexOrKey,
    returns: memberType,
    nullable: memberNullable,
    kernel: lookUp(elementAt),
    vector: memberVectors(1, "error"),
  },
  {
    kind: "scalar",
    name: "try_element_at",
    summary: "Like `element_at`, but null for a position out of bounds.",
    example: ["try_element_at(array(10, 20), 3) IS NULL", "true"],
    growth: "proportionate",
    parameters: COLLECTION_AND_KEY,
    coerce: matchIndexOrKey,
    returns: memberType,
    nullable: "always",
    kernel: lookUp(tryElementAt),
    vector: memberVectors(1, "null"),
  },
  {
    kind: "scalar",
    name: "get",
    summary: "An array's element, counted from 0, or null out of bounds.",
    example: ["get(array(10, 20), 0)", "10"],
    parameters: [
      { name: "array", accepts: "any" },
      { name: "index", accepts: "int" },
    ],
    coerce: ({ name, args }) => {
      if (args[0].type.kind === "array") return args;
      throw typeMismatch(name, `it takes an array, but got ${typeName(args[0].type)}.`);
    },
    returns: memberType,
    nullable: "always",
    kernel: () => (elements: Elements, index: number) => elements[index] ?? null,
    vector: memberVectors(0, "null"),
  },
  {
    kind: "scalar",
    name: "array_contains",
    summary: "Whether an array holds a value. Null if it does not, but holds a null.",
    example: ["array_contains(array(1, 2), 2)", "true"],
    neverFails: true,
    parameters: [ARRAY, { ...KEY, name: "value" }],
    coerce: (binding) => matchSought(refuseNull(binding)),
    returns: BOOLEAN,
    nullable: memberNullable,
    kernel: ({ args }) => {
      const find = finder(args[1].type);
      return (elements: Elements, value: Value) =>
        find(elements, value) >= 0 || (elements.includes(null) ? null : false);
    },
    vector: containsVectors,
  },
  {
    kind: "scalar",
    name: "array_position",
    summary: "The position of a value's first occurrence in an array, counted from 1, or 0 if there is none.",
    example: ["array_position(array('a', 'b'), 'b')", "2"],
    parameters: [ARRAY, { ...KEY, name: "element" }],
    coerce: matchSought,
    returns: LONG,
    kernel: ({ args }) => {
      const find = finder(args[1].type);
      return (elements: Elements, value: Value) => find(elements, value) + 1;
    },
    vector: positionVectors,
  },
  {
    kind: "scalar",
    name: "map_contains_key",
    summary: "Whether a map has a key.",
    example: ["map_contains_key(map('a', 1), 'a')", "true"],
    parameters: [MAP, KEY],
    coerce: (binding) => matchKey(refuseNull(binding)),
    returns: BOOLEAN,
    kernel: ({ args }) => {
      const find = finder(args[1].type);
      return (map: MapValue, key: Value) => find(map.keys, key) >= 0;
    },
    vector: containsVectors,
  },
];
