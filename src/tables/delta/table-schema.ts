import { nestedFields } from "../../columnar/arrow/schema.js";
import { LIMITS } from "../../errors/limits.js";
import { findByName } from "../../formats/columnar/stored-schema.js";
import { excerpt } from "../../formats/file-errors.js";
import type { MappedField } from "../../formats/format.js";
import * as types from "../../schema/data-type.js";
import type { DataType, Field } from "../../schema/data-type.js";
import { checkColumnCount, tooDeep } from "../../schema/declaration.js";
import { type Protocol, type TableMetadata, isObject } from "./actions.js";
import { damaged } from "./errors.js";
import { allowsColumnMapping, refusal } from "./protocol.js";

export interface TableSchema {
  readonly fields: readonly Field[];
  /** For each of the fields, what the data files, the partition values and the statistics call it. */
  readonly mapping: readonly MappedField[];
  /** The positions of the fields whose values are in the log, and not in the files. */
  readonly partitionColumns: readonly number[];
}

const PRIMITIVES = new Map<string, DataType>([
  ["boolean", types.BOOLEAN],
  ["byte", types.BYTE],
  ["short", types.SHORT],
  ["integer", types.INT],
  ["long", types.LONG],
  ["float", types.FLOAT],
  ["double", types.DOUBLE],
  ["string", types.STRING],
  ["binary", types.BINARY],
  ["date", types.DATE],
  ["timestamp", types.TIMESTAMP],
  ["timestamp_ntz", types.TIMESTAMP_NTZ],
  ["void", types.NULL],
]);
const DECIMAL = /^decimal\(\s*(\d+)\s*,\s*(\d+)\s*\)$/;

/** A type, and the mapping of its `nestedFields`. */
interface Parsed {
  readonly type: DataType;
  readonly children: readonly MappedField[];
}

/** The parts of arrays and maps have no physical names or ids. */
const unmapped = (name: string, children: readonly MappedField[]): MappedField => ({
  name,
  storedName: name,
  children,
});

/** Reads Spark's JSON form of a type. */
class TypeParser {
  constructor(
    private readonly root: string,
    private readonly mode: "none" | "name" | "id",
  ) {}

  parse(json: unknown, path: string, depth: number): Parsed {
    if (depth > LIMITS.valueDepth) throw tooDeep("a Delta type");
    if (typeof json === "string") return { type: this.primitive(json, path), children: [] };
    if (!isObject(json)) throw damaged(this.root, `its schema gives ${excerpt(path)} no type`);
    const inner = (type: unknown): Parsed => this.parse(type, path, depth + 1);
    switch (json.type) {
      case "struct":
        return this.struct(json.fields, path, depth);
      case "array": {
        const { type, children } = inner(json.elementType);
        return {
          type: types.arrayType(type, json.containsNull !== false),
          children: [unmapped("element", children)],
        };
      }
      case "map": {
        const [key, value] = [inner(json.keyType), inner(json.valueType)];
        return {
          type: types.mapType(key.type, value.type, json.valueContainsNull !== false),
          children: [unmapped("entries", [unmapped("key", key.children), unmapped("value", value.children)])],
        };
      }
      default:
        // A user-defined type is stored as the type that it wraps.
        return inner(json.type === "udt" ? json.sqlType : String(json.type));
    }
  }

  private primitive(name: string, path: string): DataType {
    const [, precision, scale] = DECIMAL.exec(name)?.map(Number) ?? [];
    if (precision >= 1 && precision <= types.MAX_PRECISION && scale <= precision)
      return types.decimalType(precision, scale, "decimal");
    const type = PRIMITIVES.get(name);
    if (type) return type;
    throw refusal(this.root, `the type ${excerpt(name)} for ${excerpt(path)}`);
  }

  private struct(members: unknown, parent: string, depth: number): Parsed {
    if (!Array.isArray(members)) throw damaged(this.root, "a struct of its schema has no fields");
    const [fields, children, names] = [[] as Field[], [] as MappedField[], new Set<string>()];
    for (const member of members as unknown[]) {
      if (!isObject(member) || typeof member.name !== "string")
        throw damaged(this.root, "a field of its schema has no name");
      const { name } = member;
      const path = parent === "" ? name : `${parent}.${name}`;
      if (names.size === names.add(name).size)
        throw damaged(this.root, `its schema has ${excerpt(path)} twice`);
      const parsed = this.parse(member.type, path, depth + 1);
      fields.push(types.field(name, parsed.type, member.nullable !== false || parsed.type.kind === "null"));
      children.push({ ...unmapped(name, parsed.children), ...this.physical(member.metadata, path) });
    }
    return { type: types.structType(fields), children };
  }

  private physical(metadata: unknown, path: string): Partial<MappedField> {
    if (this.mode === "none") return {};
    const { "delta.columnMapping.physicalName": storedName, "delta.columnMapping.id": id } = isObject(
      metadata,
    )
      ? metadata
      : ({} as Record<string, unknown>);
    if (typeof storedName !== "string")
      throw damaged(this.root, `its schema gives ${excerpt(path)} no physical name`);
    if (this.mode === "name") return { storedName };
    if (typeof id !== "number") throw damaged(this.root, `its schema gives ${excerpt(path)} no id`);
    return { storedName, id };
  }
}

export function tableSchema(root: string, metadata: TableMetadata, protocol: Protocol): TableSchema {
  const stated = allowsColumnMapping(protocol) ? metadata.configuration?.["delta.columnMapping.mode"] : null;
  const mode = String(stated ?? "none").toLowerCase();
  if (mode !== "none" && mode !== "name" && mode !== "id")
    throw refusal(root, `the column mapping mode ${excerpt(mode)}`);
  const { type, children } = new TypeParser(root, mode).parse(schemaJson(root, metadata), "", -1);
  if (type.kind !== "struct") throw damaged(root, "its schema is not a struct");
  const { fields } = type;
  checkColumnCount(fields.length);
  const partitionColumns = (metadata.partitionColumns ?? []).map((name) => {
    const position = findByName(fields, name);
    if (position !== undefined && nestedFields(fields[position].type).length === 0) return position;
    throw damaged(root, `it is partitioned by ${excerpt(name)}, which is no simple column of its schema`);
  });
  return { fields, mapping: children, partitionColumns };
}

function schemaJson(root: string, { schemaString }: TableMetadata): unknown {
  try {
    return JSON.parse(schemaString);
  } catch {
    throw damaged(root, "its schema is not JSON");
  }
}
