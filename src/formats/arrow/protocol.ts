import { type ArrowType, TypeId } from "../../columnar/arrow/layout.js";

/* The numbers of the fields that are used here, from Arrow's Message.fbs, Schema.fbs and File.fbs. */

export const MessageSlot = { version: 0, headerType: 1, header: 2, bodyLength: 3 } as const;
export const SchemaSlot = { endianness: 0, fields: 1 } as const;
export const FieldSlot = {
  name: 0,
  nullable: 1,
  typeId: 2,
  type: 3,
  dictionary: 4,
  children: 5,
  metadata: 6,
} as const;
export const KeyValueSlot = { key: 0, value: 1 } as const;
export const EncodingSlot = { id: 0, indexType: 1 } as const;
export const BatchSlot = { length: 0, nodes: 1, buffers: 2, compression: 3, variadicCounts: 4 } as const;
export const DictionarySlot = { id: 0, data: 1, isDelta: 2 } as const;
export const FooterSlot = { version: 0, schema: 1, dictionaries: 2, batches: 3 } as const;

export const HeaderType = { schema: 1, dictionary: 2, batch: 3 } as const;
export const Version = { v4: 3, v5: 4 } as const;

export const FILE_MAGIC = "ARROW1";
/** The file format's magic, padded. */
export const FILE_HEADER_BYTES = 8;
export const CONTINUATION = -1;

/** A member of `ArrowType`, its encoding, and its value when it is absent. */
type TypeParameter = readonly [
  name: keyof ArrowType,
  kind: "bool" | "int16" | "int32" | "text",
  absent?: number,
];

/** The fields of each type's table, in order. */
export const TYPE_PARAMETERS: ReadonlyMap<number, readonly TypeParameter[]> = new Map<
  number,
  TypeParameter[]
>([
  [
    TypeId.int,
    [
      ["bitWidth", "int32"],
      ["isSigned", "bool"],
    ],
  ],
  [TypeId.float, [["precision", "int16"]]],
  [
    TypeId.decimal,
    [
      ["precision", "int32"],
      ["scale", "int32"],
      ["bitWidth", "int32", 128],
    ],
  ],
  [TypeId.date, [["unit", "int16", 1]]],
  [
    TypeId.time,
    [
      ["unit", "int16", 1],
      ["bitWidth", "int32", 32],
    ],
  ],
  [
    TypeId.timestamp,
    [
      ["unit", "int16"],
      ["timezone", "text"],
    ],
  ],
  [TypeId.interval, [["unit", "int16"]]],
  [TypeId.duration, [["unit", "int16", 1]]],
  [TypeId.union, [["mode", "int16"]]],
  [TypeId.fixedSizeBinary, [["byteWidth", "int32"]]],
  [TypeId.fixedSizeList, [["listSize", "int32"]]],
]);

type BufferRole = "nullBitmap" | "valueOffsets" | "values";

/** The buffers that an array of a type has in a message, in order, before any variadic ones. */
export function bufferRoles({ typeId, mode }: ArrowType): readonly BufferRole[] {
  switch (typeId) {
    case TypeId.null:
    case TypeId.runEndEncoded:
      return [];
    case TypeId.struct:
    case TypeId.fixedSizeList:
      return ["nullBitmap"];
    case TypeId.list:
    case TypeId.largeList:
    case TypeId.map:
      return ["nullBitmap", "valueOffsets"];
    case TypeId.union:
      return mode === 1 ? ["values", "valueOffsets"] : ["values"];
    case TypeId.utf8:
    case TypeId.binary:
    case TypeId.largeUtf8:
    case TypeId.largeBinary:
    case TypeId.listView:
    case TypeId.largeListView:
      return ["nullBitmap", "valueOffsets", "values"];
    default:
      return ["nullBitmap", "values"];
  }
}

/** Where a message is in its file. */
export interface Block {
  readonly offset: number;
  /** The bytes of its prefix and its FlatBuffers header. */
  readonly headerBytes: number;
  readonly bodyBytes: number;
}
