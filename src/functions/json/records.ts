import { DatasetError } from "../../errors/dataset-error.js";
import { literal, type Expression } from "../../plan/expression.js";
import { arrayType, mapType, STRING, structType, type DataType } from "../../schema/data-type.js";
import { typeFromJson } from "../../schema/spark-json.js";
import { typeName } from "../../schema/type-name.js";
import { parseSchemaText } from "../../sql/index.js";
import type { Value } from "../../values/value.js";
import type { Binding, Parameter } from "../definition.js";
import { asWritten } from "../coercion/implicit-cast.js";
import { Options } from "./options.js";

export const SCHEMA: Parameter = { name: "schema", accepts: "string", literal: true };

/** Any part of a parsed record may be missing. */
function allNullable(type: DataType): DataType {
  switch (type.kind) {
    case "array":
      return arrayType(allNullable(type.element), true);
    case "map":
      return mapType(type.key, allNullable(type.value), true);
    case "struct":
      return structType(
        type.fields.map((member) => ({ ...member, type: allNullable(member.type), nullable: true })),
      );
    default:
      return type;
  }
}

/** Checks the arguments `(text, schema, options)`, and makes the schema a literal. */
export function coerceParsing({ name, args, constant, settings }: Binding): readonly Expression[] {
  const schema = constant(1);
  if (typeof schema !== "string" || asWritten(args[1]).type.kind !== "string") {
    throw new DatasetError(
      "INVALID_SCHEMA",
      `The schema of ${name} must be a constant string, such as 'a INT'.`,
    );
  }
  void new Options(args[2], settings).failsFast;
  return args.with(1, literal(schema, STRING));
}

function parseSparkJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (cause) {
    throw new DatasetError("INVALID_SCHEMA", "The schema starts with a brace but is not valid JSON.", {
      cause,
    });
  }
}

/** The type that the schema argument describes, as DDL or in Spark's JSON form. */
export function parsedType({ constant }: Binding): DataType {
  const text = constant(1) as string;
  return allNullable(
    text.trimStart().startsWith("{") ? typeFromJson(parseSparkJson(text)) : parseSchemaText(text),
  );
}

/** The position of the field that receives the text of a malformed record, or -1. */
export function corruptFieldOf(type: DataType, options: Options): number {
  const name = options.text("columnNameOfCorruptRecord") ?? "_corrupt_record";
  if (type.kind !== "struct") return -1;
  const index = type.fields.findIndex((member) => member.name === name);
  if (index < 0 || type.fields[index].type.kind === "string") return index;
  throw new DatasetError("INVALID_CORRUPT_RECORD_TYPE", `The field ${name} must be a string.`);
}

const SHOWN_CHARACTERS = 200;

/** The result for a malformed record, from whatever could be read of it. */
export function malformedHandler(type: DataType, options: Options): (text: string, partial?: Value) => Value {
  const { failsFast } = options;
  const corrupt = corruptFieldOf(type, options);
  return (text, partial) => {
    if (failsFast) {
      throw new DatasetError(
        "MALFORMED_RECORD_IN_PARSING",
        `${JSON.stringify(text.slice(0, SHOWN_CHARACTERS))} is not a valid ${typeName(type)}. ` +
          "Fix the value, or use the mode PERMISSIVE to get nulls instead.",
      );
    }
    if (type.kind !== "struct") return partial ?? null;
    return type.fields.map((_, index) =>
      index === corrupt ? text : ((partial as Value[] | undefined)?.[index] ?? null),
    );
  };
}
