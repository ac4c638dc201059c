import type { DdlRow, DdlValue } from "../../types/schema/ddl.js";
import type { OutputRow, OutputShape, UnknownRow } from "../../types/schema/row-shape.js";
import type { DataType, Metadata } from "./data-type.js";
import type { SchemaJson } from "./spark-json.js";
import type { StandardJsonSchema, StandardProps } from "./standard/spec.js";

/** The type of a column whose JavaScript values are `V`. Made with `t`. */
export interface ColumnType<V = unknown> {
  /** For the compiler only; absent at run time. */
  readonly "~value": V;
  /** For the compiler only; absent at run time. */
  "~accepts"(value: V): void;
  /** [Standard Schema](https://standardschema.dev), by which other libraries validate a value with this type. */
  readonly "~standard": StandardProps<V>;
  /** The Spark type, as plain data. */
  readonly dataType: DataType;
  /**
   * The same type, with null allowed.
   *
   * @example
   * t.struct({ state: t.string.nullable() });
   */
  nullable(): ColumnType<V | null>;
  /**
   * The same type, with more metadata for its field. The values must be JSON.
   *
   * @example
   * t.struct({ delay: t.double.metadata({ comment: "In minutes" }) });
   */
  metadata(metadata: Metadata): this;
}

/** A column of a schema. */
export interface SchemaField {
  readonly name: string;
  readonly type: DataType;
  readonly nullable: boolean;
  readonly metadata: Metadata;
}

/** The columns of rows of type `T`. It is also the type of a struct column. */
export interface Schema<T = UnknownRow> extends ColumnType<T> {
  /** The columns, in order. */
  readonly fields: readonly SchemaField[];
  /** The names of the columns, in order. */
  readonly fieldNames: readonly string[];
  /** Spark's JSON form, which `schema.fromJSON` and Spark's `DataType.fromJson` read. */
  toJSON(): SchemaJson;
  /** DDL text, such as `id BIGINT NOT NULL,name STRING`, which `schema.fromDDL` reads. */
  toDDL(): string;
  /** The tree that `printSchema` prints. */
  treeString(): string;
}

/** Any schema of Zod 4 or Zod Mini. Described by its shape, so that Zod need not be installed. */
interface ZodLike<Output = unknown> {
  readonly _zod: { readonly output: Output };
}

/** What declares the columns of a Dataset: `schema<T>(…)`, `t.struct(…)`, an object of Zod, Valibot or ArkType, or DDL text. */
export type SchemaLike = Schema<object> | ZodLike<object> | StandardJsonSchema<object> | string;

/** What declares the type of one value: a member of `t`, a Zod schema, or text such as `"array<int>"`. */
export type TypeLike = ColumnType | ZodLike | StandardJsonSchema | string;

/** The JavaScript value that a `TypeLike` declares. A type given as text allows null. */
export type InferValue<Type> = Type extends { readonly "~value": infer V }
  ? V
  : Type extends ZodLike<infer Output>
    ? OutputShape<Output>
    : Type extends StandardJsonSchema<infer Output>
      ? OutputShape<Output>
      : Type extends string
        ? DdlValue<Type> | null
        : never;

/**
 * The row that a schema declares.
 *
 * @example
 * const airport = t.struct({ iata: t.string, state: t.string.nullable() });
 * type Airport = InferRow<typeof airport>; // { iata: string; state: string | null }
 */
export type InferRow<S> = S extends string
  ? DdlRow<S>
  : S extends { readonly "~value": infer Row }
    ? Row
    : S extends ZodLike<infer Output>
      ? OutputRow<Output>
      : S extends StandardJsonSchema<infer Output>
        ? OutputRow<Output>
        : never;

/** The type that a schema's own library gives to what it has parsed, which `schema.toOutput` makes of a row. */
export type InferOutput<S> =
  S extends ZodLike<infer Output>
    ? Output
    : S extends StandardJsonSchema<infer Output>
      ? Output
      : InferRow<S>;
