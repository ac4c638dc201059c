import type { Expression } from "../../plan/expression.js";
import { arrayType, field, INT, STRING } from "../../schema/data-type.js";
import { typeName } from "../../schema/type-name.js";
import { typeMismatch } from "../coercion/index.js";
import { preparedOnce } from "../datetime/arguments.js";
import type { Binding, FunctionDefinition, Parameter } from "../definition.js";
import { asWritten } from "../coercion/implicit-cast.js";
import { parseJson, type JsonDialect } from "./json-parser.js";
import { parseJsonPath, selectJson } from "./json-path.js";
import { JsonObject, textOf } from "./json-tree.js";
import { jsonObjectVectors, jsonTupleVectors } from "./path-vectors.js";

const LENIENT: JsonDialect = { allowSingleQuotes: true, allowUnquotedControlChars: true };

const JSON_TEXT: Parameter = { name: "json", accepts: "string" };

/** Spark does not cast the arguments of these functions to strings. */
function onlyText({ name, args }: Binding): readonly Expression[] {
  const other = args.map((arg) => asWritten(arg).type).find(({ kind }) => kind !== "string");
  if (other) throw typeMismatch(name, `It takes strings, not ${typeName(other)}.`);
  return args;
}

function textOrNull(binding: Binding): readonly Expression[] {
  return asWritten(binding.args[0]).type.kind === "null" ? binding.args : onlyText(binding);
}

function jsonTuple(json: string | null, ...names: (string | null)[]): (string | null)[][] {
  const root = json === null ? undefined : parseJson(json, LENIENT);
  const { keys, values } = root instanceof JsonObject ? root : new JsonObject();
  const members = names.map((name) =>
    values.findLast((value, index) => value !== null && keys[index] === name),
  );
  return [members.map((member) => (member === undefined ? null : textOf(member)))];
}

export const inspectFunctions: readonly FunctionDefinition[] = [
  {
    kind: "scalar",
    name: "get_json_object",
    summary:
      "The part of a JSON text at a path such as `$.items[0].name` or `$.items[*].name`, as text. " +
      "It is null if nothing is there, or if the JSON or the path is not valid.",
    example: [`get_json_object('{"a": [{"b": 1}, {"b": 2}]}', '$.a[*].b')`, "[1,2]"],
    growth: "proportionate",
    parameters: [
      { name: "json_txt", accepts: "string" },
      { name: "path", accepts: "string", literal: true },
    ],
    returns: STRING,
    nullable: "always",
    kernel() {
      const stepsOf = preparedOnce(parseJsonPath);
      return (json: string, path: string) => {
        const steps = stepsOf(path);
        const root = steps && parseJson(json, LENIENT);
        return steps && root !== undefined ? selectJson(root, steps) : null;
      };
    },
    vector: jsonObjectVectors,
  },
  {
    kind: "generator",
    name: "json_tuple",
    summary: "One row with the named members of a JSON object as text, in columns `c0`, `c1` and so on.",
    example: [`json_tuple('{"a": 1, "b": "x"}', 'b')`, "x"],
    parameters: [JSON_TEXT, { ...JSON_TEXT, name: "field", variadic: true, literal: true }],
    coerce: onlyText,
    columns: ({ args }) => args.slice(1).map((_, index) => field(`c${index}`, STRING, true)),
    kernel: () => jsonTuple,
    vectors: jsonTupleVectors((json, name) => jsonTuple(json, name)[0][0]),
  },
  {
    kind: "scalar",
    name: "json_array_length",
    summary: "The number of elements in a JSON array, or null for any other text.",
    example: ["json_array_length('[1, [2, 3]]')", "2"],
    parameters: [JSON_TEXT],
    coerce: textOrNull,
    returns: INT,
    nullable: "always",
    kernel: () => (json: string) => {
      const root = parseJson(json, LENIENT);
      return Array.isArray(root) ? root.length : null;
    },
  },
  {
    kind: "scalar",
    name: "json_object_keys",
    summary: "The names of a JSON object's members, or null for any other text.",
    example: [`json_object_keys('{"a": 1, "b": {"c": 2}}')`, "[a, b]"],
    parameters: [JSON_TEXT],
    coerce: textOrNull,
    returns: arrayType(STRING, false),
    nullable: "always",
    kernel: () => (json: string) => {
      const root = parseJson(json, LENIENT);
      return root instanceof JsonObject ? root.keys : null;
    },
  },
];
