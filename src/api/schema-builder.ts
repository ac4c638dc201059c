import type { DdlRow } from "../../types/schema/ddl.js";
import type { MapShape, RowShape, ValueShape } from "../../types/schema/row-shape.js";
import { type Constraints, NO_CONSTRAINTS } from "../schema/constraints.js";
import * as types from "../schema/data-type.js";
import type { CheckedSchema } from "../../types/schema/schema-problem.js";
import { DatasetError } from "../errors/dataset-error.js";
import { host } from "../host/index.js";
import type { DataType, Field } from "../schema/data-type.js";
import {
  type Declaration,
  checkColumnCount,
  constraintsOf,
  declareArray,
  declareMap,
  declareStruct,
  invalidSchema,
} from "../schema/declaration.js";
import { describeValue } from "../schema/describe-value.js";
import { type EnumValue, declareEnum } from "../schema/enum-declaration.js";
import { isPlainObject } from "../schema/metadata.js";
import type { Parsing } from "../schema/parsing/parsing.js";
import type { ColumnType, InferOutput, InferRow, Schema, SchemaLike, TypeLike } from "../schema/schema.js";
import { type SchemaJson, declaredDecimal, typeFromJson } from "../schema/spark-json.js";
import { declareStandard } from "../schema/standard/bridge.js";
import { isStandard } from "../schema/standard/spec.js";
import { typeName } from "../schema/type-name.js";
import { withExactDecimals } from "../schema/views.js";
import { type ZodHost, declareZod } from "../schema/zod/bridge.js";
import { isZod } from "../schema/zod/internals.js";
import { parseDataType, parseFields } from "../sql/index.js";
import { Decimal } from "../values/decimal.js";
import { Interval } from "../values/interval.js";
import { invalidArgument } from "./arguments.js";
import { columnTypeOf, declarationOf, schemaOf } from "./column-type.js";

const ZOD_HOST: ZodHost = {
  parseType: (text) => parseDataType(text),
  warn: (message, code) => host.environment.warn(message, code),
  classes: new Map<unknown, DataType>([
    [Uint8Array, types.BINARY],
    [Date, types.TIMESTAMP],
    [Decimal, declaredDecimal(38, 18)],
    [Interval, types.CALENDAR_INTERVAL],
  ]),
};

function declare(type: unknown, role: string, expected: string = "a type such as t.string"): Declaration {
  if (typeof type === "string") return { type: withExactDecimals(parseDataType(type)), nullable: true };
  const declaration = declarationOf(type) ?? (isZod(type) ? declareZod(type, ZOD_HOST) : undefined);
  if (declaration) return declaration;
  const isZod3 = typeof type === "object" && type !== null && "_def" in type;
  if (isStandard(type) && !isZod3) return declareStandard(type);
  const found = isZod3 ? 'a schema of Zod 3. Use Zod 4, or import from "zod/v4"' : describeValue(type);
  throw invalidSchema(`${role} must be ${expected}, not ${found}.`);
}

/** For a place that would take the type and leave the steps out. */
function declareStepless(type: unknown, role: string): Declaration {
  const declaration = declare(type, role);
  if (!declaration.hasSteps) return declaration;
  throw new DatasetError(
    "UNSUPPORTED_DATATYPE",
    `${role} is a schema with steps, such as a default or a transform, which would not run here. ` +
      "Declare the plain type, or give the whole schema to a reader.",
  );
}

function scalar<V>(type: DataType): ColumnType<V> {
  return columnTypeOf({ type, nullable: false });
}

function struct<T>(members: unknown): Schema<T> {
  if (!isPlainObject(members)) {
    throw invalidSchema(
      `Expected an object of types, such as { id: t.int }, found ${describeValue(members)}.`,
    );
  }
  const declared = Object.entries(members).map(
    ([name, type]) => [name, declareStepless(type, `Field ${describeValue(name)}`)] as const,
  );
  return columnTypeOf<T>(declareStruct(declared)) as Schema<T>;
}

/**
 * The column types. None allows null until `.nullable()` says so.
 *
 * @example
 * const order = t.struct({
 *   id: t.long,
 *   status: t.enum(["open", "paid"]),
 *   total: t.decimal(10, 2),
 *   note: t.string.nullable(),
 * });
 */
export const t = {
  /** `true` or `false`. */
  boolean: scalar<boolean>(types.BOOLEAN),
  /** An 8-bit integer. */
  byte: scalar<number>(types.BYTE),
  /** A 16-bit integer. */
  short: scalar<number>(types.SHORT),
  /** A 32-bit integer. */
  int: scalar<number>(types.INT),
  /** A 64-bit integer as a `number`. Collecting one past ±(2^53−1) is an error; `t.bigint` holds those. */
  long: scalar<number>(types.LONG),
  /** A 64-bit integer as a `bigint`. */
  bigint: scalar<bigint>(types.BIGINT),
  /** A 32-bit floating-point number. Values are rounded to it. */
  float: scalar<number>(types.FLOAT),
  /** A 64-bit floating-point number, as JavaScript's own are. */
  double: scalar<number>(types.DOUBLE),
  /** Unicode text. */
  string: scalar<string>(types.STRING),
  /** Bytes. */
  binary: scalar<Uint8Array>(types.BINARY),
  /** A day of the calendar, as a `Date` at midnight UTC. */
  date: scalar<Date>(types.DATE),
  /** An instant. It is kept to the microsecond, and a `Date` shows it to the millisecond. */
  timestamp: scalar<Date>(types.TIMESTAMP),
  /** A date and a time with no zone, as the `Date` whose UTC fields show them. */
  timestampNtz: scalar<Date>(types.TIMESTAMP_NTZ),
  /** A span of whole months. */
  yearMonthInterval: scalar<Interval>(types.YEAR_MONTH),
  /** A span of days and microseconds. */
  dayTimeInterval: scalar<Interval>(types.DAY_TIME),

  /**
   * An exact number of at most `precision` digits (up to 38), `scale` of them after the point.
   *
   * @example
   * t.struct({ price: t.decimal(10, 2) });
   */
  decimal(precision: number, scale: number = 0): ColumnType<Decimal> {
    return scalar(declaredDecimal(precision, scale));
  },

  /**
   * One of the given strings, numbers, bigints or booleans. Any other value is refused on read.
   *
   * @example
   * t.struct({ status: t.enum(["open", "paid"]) }); // { status: "open" | "paid" }
   */
  enum<const V extends EnumValue>(values: readonly V[]): ColumnType<V> {
    const declaration = Array.isArray(values) ? declareEnum(values) : undefined;
    if (declaration && !declaration.nullable) return columnTypeOf(declaration);
    throw invalidSchema(
      `t.enum takes a list of one or more values of one type, none of them null, not ${describeValue(values)}.`,
    );
  },

  /**
   * A list of values of one type.
   *
   * @example
   * t.struct({ tags: t.array(t.string) });
   */
  array<V>(element: ColumnType<V>): ColumnType<V[]> {
    return columnTypeOf(declareArray(declareStepless(element, "The element of an array")));
  },

  /**
   * Values by key: a plain object if the keys are text, and a `Map` if they are not.
   *
   * @example
   * t.struct({ scores: t.map(t.string, t.int), names: t.map(t.int, t.string) });
   */
  map<Key extends {}, V>(key: ColumnType<Key>, value: ColumnType<V>): ColumnType<MapShape<Key, V>> {
    return columnTypeOf(
      declareMap(declareStepless(key, "The key of a map"), declareStepless(value, "The value of a map")),
    );
  },

  /**
   * Named fields: a schema whose row type is inferred, or the type of a nested object.
   *
   * @example
   * t.struct({ name: t.string, place: t.struct({ lat: t.double, lon: t.double }) });
   */
  struct<Fields extends Readonly<Record<string, ColumnType>>>(
    fields: Fields,
  ): Schema<{ -readonly [Name in keyof Fields]: Fields[Name]["~value"] }> {
    return struct(fields);
  },
} as const;

/** A column type whose values are exactly `V`: no more, no fewer, and null only if `V` has it. */
export interface ColumnTypeOf<V> {
  readonly "~value": V;
  readonly "~accepts": (value: V) => void;
}

/**
 * The run-time twin of a TypeScript type. A field that is missing, extra, of another type or wrongly
 * nullable does not compile. An optional field needs a nullable type, and rows hold `null` for it.
 *
 * @example
 * interface Airport { iata: string; state: string | null }
 * const airport = schema<Airport>({ iata: t.string, state: t.string.nullable() });
 */
export function schema<T extends object>(fields: {
  readonly [Name in keyof T]-?: ColumnTypeOf<ValueShape<T[Name]>>;
}): Schema<RowShape<T>> {
  return struct(fields);
}

/**
 * The schema that DDL text declares. A column allows null unless it says `NOT NULL`.
 *
 * @example
 * schema.fromDDL("id INT NOT NULL, tags ARRAY<STRING>");
 */
schema.fromDDL = <Text extends string>(ddl: CheckedSchema<Text>["type"]): Schema<DdlRow<Text>> =>
  schemaOf(resolveSchema(ddl as string).fields) as Schema<DdlRow<Text>>;

/**
 * The schema that Spark's JSON form describes, given as text or already parsed.
 *
 * @example
 * schema.fromJSON(JSON.stringify(t.struct({ id: t.int })));
 */
schema.fromJSON = (json: string | SchemaJson): Schema =>
  schemaOf(columnsOf(typeFromJson(typeof json === "string" ? parseJson(json) : json)));

/**
 * A row as the schema's own library would give it: an optional field that is null is absent, and so are the fields
 * of a union's other options. No step of the schema is run.
 *
 * @example
 * const Airport = z.object({ iata: z.string(), state: z.string().optional() });
 * schema.toOutput(Airport, { iata: "SFO", state: null }); // { iata: "SFO" }
 */
schema.toOutput = <S extends SchemaLike>(
  given: CheckedSchema<S>["type"],
  row: NoInfer<InferRow<S>>,
): InferOutput<S> => {
  const { toOutput } = resolveSchema(given as SchemaLike);
  if (!isPlainObject(row)) throw invalidArgument("schema.toOutput", "a schema and one of its rows", row);
  return (toOutput ? toOutput(row) : row) as InferOutput<S>;
};

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw invalidSchema(`${describeValue(text)} is not JSON. For DDL text, use schema.fromDDL.`);
  }
}

function columnsOf(type: DataType): readonly Field[] {
  if (type.kind !== "struct") {
    throw invalidSchema(`A schema has named columns, as t.struct and z.object do; found ${typeName(type)}.`);
  }
  checkColumnCount(type.fields.length);
  const names = new Set<string>();
  for (const { name } of type.fields) {
    if (names.has(name)) throw invalidSchema(`The schema has two columns named ${describeValue(name)}.`);
    names.add(name);
  }
  return type.fields;
}

export interface ResolvedSchema {
  readonly fields: readonly Field[];
  /** What holds for the schema's output. */
  readonly constraints: Constraints;
  readonly parsing?: Parsing;
  readonly toOutput?: (row: unknown) => unknown;
}

const resolvedSchemas = new WeakMap<object, ResolvedSchema>();

/** The columns and constraints of anything that a user may give as a schema. */
export function resolveSchema(given: SchemaLike): ResolvedSchema {
  if (typeof given === "string") {
    const fields = columnsOf(withExactDecimals(types.structType(parseFields(given))));
    return { fields, constraints: NO_CONSTRAINTS };
  }
  let resolved = resolvedSchemas.get(given);
  if (resolved === undefined) {
    const { type, members, parsing, toOutput } = declare(
      given,
      "A schema",
      "schema<T>(…), t.struct(…), a Zod object, a Standard JSON Schema or DDL text",
    );
    resolved = { fields: columnsOf(type), constraints: members ?? NO_CONSTRAINTS, parsing, toOutput };
    resolvedSchemas.set(given, resolved);
  }
  return resolved;
}

/**
 * The type of one value, with its constraints as those of a column named `value`. Text allows null. Only values that
 * are a schema's output already may have one with steps.
 */
export function resolveType(
  given: TypeLike,
  isOutput: boolean = false,
): {
  type: DataType;
  nullable: boolean;
  constraints: Constraints;
} {
  const declaration = (isOutput ? declare : declareStepless)(given, "A type");
  const { type, nullable } = declaration;
  return { type, nullable, constraints: constraintsOf([["value", declaration]]) };
}
