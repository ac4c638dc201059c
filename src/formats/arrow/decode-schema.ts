import { InvalidArrowData } from "../../columnar/arrow/buffers.js";
import { type ArrowField, type ArrowType, TypeId } from "../../columnar/arrow/layout.js";
import { LIMITS } from "../../errors/limits.js";
import { checkColumnCount, tooDeep } from "../../schema/declaration.js";
import type { FlatTable } from "./flat-table.js";
import { EncodingSlot, FieldSlot, KeyValueSlot, SchemaSlot, TYPE_PARAMETERS } from "./protocol.js";

/** Tables may be shared, so a few bytes could otherwise spell billions of nested fields. */
const MOST_FIELDS = 50 * LIMITS.columns;

export function decodeSchema(schema: FlatTable): ArrowField[] {
  if (schema.int16(SchemaSlot.endianness) !== 0) throw new InvalidArrowData("it is big-endian");
  let fields = 0;
  const decodeField = (table: FlatTable, depth: number): ArrowField => {
    if (depth > LIMITS.valueDepth) throw tooDeep("an Arrow type");
    if (++fields > MOST_FIELDS) checkColumnCount(fields);
    const children = table.tables(FieldSlot.children).map((child) => decodeField(child, depth + 1));
    const type = { ...decodeType(table.int8(FieldSlot.typeId), table.table(FieldSlot.type)), children };
    const encoding = table.table(FieldSlot.dictionary);
    const entries = table.tables(FieldSlot.metadata);
    return {
      name: table.text(FieldSlot.name),
      type: encoding ? dictionaryType(encoding, type) : type,
      nullable: table.int8(FieldSlot.nullable) !== 0,
      metadata: new Map(
        entries.map((entry) => [entry.text(KeyValueSlot.key), entry.text(KeyValueSlot.value)]),
      ),
    };
  };
  const columns = schema.tables(SchemaSlot.fields);
  checkColumnCount(columns.length);
  return columns.map((column) => decodeField(column, 0));
}

function decodeType(typeId: number, table: FlatTable | undefined): ArrowType {
  const parameters = (TYPE_PARAMETERS.get(typeId) ?? []).map(([name, kind, absent], slot) => {
    if (table === undefined) throw new InvalidArrowData("a field has no type");
    return [name, kind === "bool" ? table.int8(slot) !== 0 : table[kind](slot, absent)];
  });
  return { ...Object.fromEntries(parameters), typeId: Math.max(typeId, 0) };
}

function dictionaryType(encoding: FlatTable, dictionary: ArrowType): ArrowType {
  const indexType = encoding.table(EncodingSlot.indexType);
  const indices = indexType
    ? decodeType(TypeId.int, indexType)
    : { typeId: TypeId.int, bitWidth: 32, isSigned: true };
  return { typeId: TypeId.dictionary, id: encoding.int64(EncodingSlot.id), indices, dictionary };
}
