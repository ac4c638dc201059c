import type { DataType, Field, Metadata, StructType } from "../schema/data-type.js";
import { type Declaration, fieldOf } from "../schema/declaration.js";
import { asDeclared } from "../schema/inferred.js";
import { checkedMetadata } from "../schema/metadata.js";
import { fieldsToDdl, treeString } from "../schema/schema-text.js";
import type { ColumnType, Schema, SchemaField } from "../schema/schema.js";
import { type SchemaJson, fieldsToJson } from "../schema/spark-json.js";
import type { StandardResult } from "../schema/standard/spec.js";
import { typeName } from "../schema/type-name.js";
import { validateValue } from "./validate-value.js";

const INSPECT = Symbol.for("nodejs.util.inspect.custom");

const declarations = new WeakMap<object, Declaration>();

class DeclaredType<V> implements ColumnType<V> {
  declare readonly "~value": V;
  declare readonly "~accepts": ColumnType<V>["~accepts"];
  readonly dataType: DataType;

  constructor(declaration: Declaration) {
    this.dataType = declaration.type;
    declarations.set(this, declaration);
  }

  get "~standard"(): ColumnType<V>["~standard"] {
    const validate = (value: unknown): StandardResult<V> =>
      validateValue(declarations.get(this)!, value) as StandardResult<V>;
    return { version: 1, vendor: "typed-dataset", validate };
  }

  nullable(): ColumnType<V | null> {
    return columnTypeOf({ ...declarations.get(this)!, nullable: true });
  }

  metadata(metadata: Metadata): this {
    const declaration = declarations.get(this)!;
    const merged = { ...declaration.metadata, ...checkedMetadata(metadata) };
    return columnTypeOf({ ...declaration, metadata: merged }) as this;
  }

  toString(): string {
    return typeName(this.dataType);
  }

  [INSPECT](): string {
    return `ColumnType<${this.toString()}${declarations.get(this)!.nullable ? "" : " not null"}>`;
  }
}

class DeclaredSchema<T> extends DeclaredType<T> implements Schema<T> {
  readonly fields: readonly SchemaField[];
  readonly fieldNames: readonly string[];

  constructor(declaration: Declaration) {
    super(declaration);
    const { fields } = declaration.type as StructType;
    this.fields = fields.map(({ name, type, nullable, metadata = {} }) => ({
      name,
      type,
      nullable,
      metadata,
    }));
    this.fieldNames = fields.map(({ name }) => name);
  }

  toJSON(): SchemaJson {
    return fieldsToJson(this.fields);
  }

  toDDL(): string {
    return fieldsToDdl(this.fields);
  }

  treeString(): string {
    return treeString(this.fields);
  }

  override [INSPECT](): string {
    return this.treeString().trimEnd();
  }
}

/** The public face of a declaration; a `Schema` if it is a struct. The caller vouches for `V`. */
export function columnTypeOf<V>(declaration: Declaration): ColumnType<V> {
  return declaration.type.kind === "struct" ? new DeclaredSchema(declaration) : new DeclaredType(declaration);
}

/** The public schema of some columns. Its row type is unknown, because it enforces no enum or refinement. */
export function schemaOf(columns: readonly Field[]): Schema {
  const fields = columns.map((column) =>
    fieldOf([column.name, { ...column, type: asDeclared(column.type) }]),
  );
  return new DeclaredSchema({ type: { kind: "struct", fields }, nullable: false });
}

/** What a `ColumnType` or a `Schema` declares; nothing for any other value. */
export function declarationOf(value: unknown): Declaration | undefined {
  return declarations.get(value as object);
}
