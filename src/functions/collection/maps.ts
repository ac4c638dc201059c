import { DatasetError } from "../../errors/dataset-error.js";
import { type Field, STRING, arrayType, field, mapType, structType } from "../../schema/data-type.js";
import { typeName } from "../../schema/type-name.js";
import type { MapValue } from "../../values/value.js";
import { toCommonType, typeMismatch } from "../coercion/index.js";
import type { Binding, FunctionDefinition } from "../definition.js";
import { mapBuilder } from "./build-map.js";
import {
  ARRAY,
  type Elements,
  MAP,
  arrayOf,
  elementType,
  keyType,
  mapOf,
  valueType,
} from "./collection-types.js";

function entryFields({ name, args: [entries] }: Binding): [Field, Field] {
  const { type } = elementType(entries);
  if (type.kind === "struct" && type.fields.length === 2) return [type.fields[0], type.fields[1]];
  throw typeMismatch(
    name,
    `it takes an array of structs that have two fields, but got ${typeName(entries.type)}.`,
  );
}

export const mapFunctions: readonly FunctionDefinition[] = [
  {
    kind: "scalar",
    name: "map_keys",
    summary: "The keys of a map, as an array.",
    example: ["map_keys(map('a', 1, 'b', 2))", "[a, b]"],
    parameters: [MAP],
    returns: ({ args }) => arrayOf(keyType(args[0])),
    kernel: () => (map: MapValue) => map.keys,
  },
  {
    kind: "scalar",
    name: "map_values",
    summary: "The values of a map, as an array in the order of its keys.",
    example: ["map_values(map('a', 1, 'b', 2))", "[1, 2]"],
    parameters: [MAP],
    returns: ({ args }) => arrayOf(valueType(args[0])),
    kernel: () => (map: MapValue) => map.values,
  },
  {
    kind: "scalar",
    name: "map_entries",
    summary: "The entries of a map, as an array of structs with the fields `key` and `value`.",
    example: ["map_entries(map('a', 1))", "[{a, 1}]"],
    parameters: [MAP],
    returns: ({ args: [map] }) => {
      const { type, nullable } = valueType(map);
      return arrayType(
        structType([field("key", keyType(map).type, false), field("value", type, nullable)]),
        false,
      );
    },
    kernel: () => (map: MapValue) => map.keys.map((key, index) => [key, map.values[index]]),
  },
  {
    kind: "scalar",
    name: "map_from_arrays",
    summary:
      "A map from an array of keys and one of values, of the same length. A null or repeated key is an error.",
    example: ["map_from_arrays(array('a', 'b'), array(1, 2))", "{a -> 1, b -> 2}"],
    parameters: [
      { ...ARRAY, name: "keys" },
      { ...ARRAY, name: "values" },
    ],
    returns: ({ name, args }) => mapOf(name, elementType(args[0]), elementType(args[1])),
    kernel: (site) => {
      const build = mapBuilder("map_from_arrays", site);
      return (keys: Elements, values: Elements) => {
        if (keys.length === values.length) return build(keys, values);
        throw new DatasetError(
          "INVALID_PARAMETER_VALUE",
          `map_from_arrays needs a value for each key, but got ${keys.length} keys and ${values.length} values.`,
        );
      };
    },
  },
  {
    kind: "scalar",
    name: "map_from_entries",
    summary:
      "A map from an array of structs that each hold a key and a value. Null if one of the structs is null.",
    example: ["map_from_entries(array(struct('a', 1)))", "{a -> 1}"],
    parameters: [{ ...ARRAY, name: "arrayOfEntries" }],
    returns: (binding) => mapOf(binding.name, ...entryFields(binding)),
    nullable: ({ args }) => args[0].nullable || elementType(args[0]).nullable,
    kernel: (site) => {
      const build = mapBuilder("map_from_entries", site);
      return (entries: readonly (Elements | null)[]) => {
        if (!entries.every((entry) => entry !== null)) return null;
        return build(
          entries.map(([key]) => key),
          entries.map(([, value]) => value),
        );
      };
    },
  },
  {
    kind: "scalar",
    name: "map_concat",
    summary: "One map with the entries of all the given ones. A repeated key is an error.",
    example: ["map_concat(map('a', 1), map('b', 2))", "{a -> 1, b -> 2}"],
    parameters: [{ ...MAP, variadic: true, optional: true }],
    coerce: ({ name, args }) => toCommonType(args, name),
    returns: ({ args }) => args[0]?.type ?? mapType(STRING, STRING, false),
    kernel: (site) => {
      const build = mapBuilder("map_concat", site);
      return (...maps: MapValue[]) =>
        build(
          maps.flatMap((map) => map.keys),
          maps.flatMap((map) => map.values),
        );
    },
  },
];
