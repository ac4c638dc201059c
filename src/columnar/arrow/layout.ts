/*
 * Arrow's types and arrays as plain data. The shapes are those of apache-arrow's `DataType`, `Field` and
 * `Data`, so a Table from any copy of that package is read as it is, and so is what the IPC reader builds.
 */

/** The ids of the `Type` union in Arrow's Schema.fbs. Only apache-arrow gives dictionaries an id. */
export const TypeId = {
  dictionary: -1,
  null: 1,
  int: 2,
  float: 3,
  binary: 4,
  utf8: 5,
  bool: 6,
  decimal: 7,
  date: 8,
  time: 9,
  timestamp: 10,
  interval: 11,
  list: 12,
  struct: 13,
  union: 14,
  fixedSizeBinary: 15,
  fixedSizeList: 16,
  map: 17,
  duration: 18,
  largeBinary: 19,
  largeUtf8: 20,
  largeList: 21,
  runEndEncoded: 22,
  binaryView: 23,
  utf8View: 24,
  listView: 25,
  largeListView: 26,
} as const;

export const TimeUnit = { second: 0, millisecond: 1, microsecond: 2, nanosecond: 3 } as const;
export const DateUnit = { day: 0, millisecond: 1 } as const;
export const IntervalUnit = { yearMonth: 0, dayTime: 1, monthDayNano: 2 } as const;
export const FloatPrecision = { half: 0, single: 1, double: 2 } as const;

export interface ArrowType {
  readonly typeId: number;
  readonly bitWidth?: number;
  readonly isSigned?: boolean;
  /** A decimal's digits, or a `FloatPrecision`. */
  readonly precision?: number;
  readonly scale?: number;
  readonly unit?: number;
  readonly timezone?: string | null;
  readonly byteWidth?: number;
  readonly listSize?: number;
  /** For a union: 1 if it is dense. */
  readonly mode?: number;
  readonly children?: readonly ArrowField[] | null;
  /** For a dictionary: its id in a file, the type of its codes, and the type of its values. */
  readonly id?: number;
  readonly indices?: ArrowType;
  readonly dictionary?: ArrowType;
}

export interface ArrowField {
  readonly name: string;
  readonly type: ArrowType;
  readonly nullable: boolean;
  readonly metadata?: ReadonlyMap<string, string> | null;
}

export interface ArrowArray {
  readonly length: number;
  /** The position of the first row in bitmaps. Every other buffer already starts at that row. */
  readonly offset: number;
  readonly nullCount: number;
  readonly nullBitmap?: Uint8Array;
  readonly valueOffsets?: ArrayBufferView;
  /** Values, bytes, views, dictionary codes, or the sizes of a list view. */
  readonly values?: ArrayBufferView;
  readonly variadicBuffers?: readonly Uint8Array[];
  readonly children: readonly ArrowArray[];
  readonly dictionary?: { readonly data: readonly ArrowArray[] };
}
