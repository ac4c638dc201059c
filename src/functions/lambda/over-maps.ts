import type { Expression, Typed } from "../../plan/expression.js";
import { NULL, mapType } from "../../schema/data-type.js";
import { typeName } from "../../schema/type-name.js";
import { identityOf } from "../../values/compare.js";
import type { MapValue, Value } from "../../values/value.js";
import { commonType, typeMismatch } from "../coercion/index.js";
import { mapBuilder } from "../collection/build-map.js";
import { MAP, castKeys, keyType, mapOf, valueType } from "../collection/collection-types.js";
import type { CallSite, FunctionDefinition, ScalarFunction } from "../definition.js";
import { firstType } from "../string/parameters.js";
import { type Apply, FUNC, checked, coercePredicate, collectionsNullable, orNull } from "./lambda-types.js";

function overEntries(
  name: string,
): Pick<ScalarFunction, "kind" | "name" | "parameters" | "lambdaParameters" | "nullable"> {
  return {
    kind: "scalar",
    name,
    parameters: [MAP, FUNC],
    lambdaParameters: ([map]) => [keyType(checked(name, map, "map")), valueType(map)],
    nullable: collectionsNullable,
  };
}

function applyToEntries({ keys, values }: MapValue, apply: Apply): Value[] {
  return keys.map((key, index) => apply(key, values[index]));
}

function sharedKey(args: readonly Expression[]): Typed {
  const [left, right] = args.slice(0, 2).map((map) => keyType(checked("map_zip_with", map, "map")).type);
  const shared = commonType(mapType(left, NULL, true), mapType(right, NULL, true));
  if (shared) return keyType({ type: shared, nullable: false });
  throw typeMismatch("map_zip_with", `keys of types ${typeName(left)} and ${typeName(right)} do not match.`);
}

function zipMaps(left: MapValue, right: MapValue, apply: Apply): MapValue {
  const entries = new Map<unknown, Value[]>();
  left.keys.forEach((key, index) => entries.set(identityOf(key), [key, left.values[index], null]));
  right.keys.forEach((key, index) => {
    const identity = identityOf(key);
    entries.set(identity, (entries.get(identity) ?? [key, null, null]).with(2, right.values[index]));
  });
  const rows = [...entries.values()];
  return { keys: rows.map(([key]) => key), values: rows.map((row) => apply(...row)) };
}

export const mapLambdaFunctions: readonly FunctionDefinition[] = [
  {
    ...overEntries("transform_keys"),
    summary:
      "A map whose keys are a lambda's results for each key and value. A null or repeated key is an error.",
    example: ["transform_keys(map('a', 1), (k, v) -> upper(k))", "{A -> 1}"],
    returns: ({ name, args }) => mapOf(name, args[1], valueType(args[0])),
    kernel: (site: CallSite) => {
      const build = mapBuilder("transform_keys", site);
      return (map: MapValue, apply: Apply) => build(applyToEntries(map, apply), map.values);
    },
  },
  {
    ...overEntries("transform_values"),
    summary: "A map whose values are a lambda's results for each key and value.",
    example: ["transform_values(map('a', 1), (k, v) -> v + 1)", "{a -> 2}"],
    returns: ({ name, args }) => mapOf(name, keyType(args[0]), args[1]),
    kernel: () => (map: MapValue, apply: Apply) => ({ keys: map.keys, values: applyToEntries(map, apply) }),
  },
  {
    ...overEntries("map_filter"),
    summary: "The entries of a map for whose key and value a lambda is true.",
    example: ["map_filter(map('a', 1, 'b', 2), (k, v) -> v > 1)", "{b -> 2}"],
    coerce: coercePredicate,
    returns: firstType,
    kernel: () => (map: MapValue, test: Apply) => {
      const kept = applyToEntries(map, test);
      return {
        keys: map.keys.filter((_, index) => kept[index]),
        values: map.values.filter((_, index) => kept[index]),
      };
    },
  },
  {
    kind: "scalar",
    name: "map_zip_with",
    summary: "Merges two maps by a lambda of each key and its two values, of which a missing one is null.",
    example: ["map_zip_with(map('a', 1), map('a', 2), (k, x, y) -> x + y)", "{a -> 3}"],
    parameters: [
      { ...MAP, name: "map1" },
      { ...MAP, name: "map2" },
      { ...FUNC, name: "function" },
    ],
    lambdaParameters: (args) => [sharedKey(args), orNull(valueType(args[0])), orNull(valueType(args[1]))],
    coerce: ({ args }) => args.map((arg, index) => (index < 2 ? castKeys(arg, sharedKey(args).type) : arg)),
    returns: ({ name, args }) => mapOf(name, keyType(args[0]), args[2]),
    nullable: collectionsNullable,
    kernel: () => zipMaps,
  },
];
