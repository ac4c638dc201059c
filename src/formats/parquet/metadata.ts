import {
  type ValueOf,
  binary,
  bool,
  i8,
  i32,
  i64,
  list,
  listedBool,
  struct,
  text,
  verbatim,
  writeOnly,
} from "./thrift.js";

/* The parts of parquet.thrift that are read or written, with its field ids. */

export const MAGIC = "PAR1";
export const ENCRYPTED_MAGIC = "PARE";

export const Physical = {
  boolean: 0,
  int32: 1,
  int64: 2,
  int96: 3,
  float: 4,
  double: 5,
  bytes: 6,
  fixedBytes: 7,
} as const;

export const Repetition = { required: 0, optional: 1, repeated: 2 } as const;

/** The annotations that came before logical types. Each size of an integer follows the one half as wide. */
export const Converted = {
  utf8: 0,
  map: 1,
  mapKeyValue: 2,
  list: 3,
  enum: 4,
  decimal: 5,
  date: 6,
  timeMillis: 7,
  timeMicros: 8,
  timestampMillis: 9,
  timestampMicros: 10,
  uint8: 11,
  int8: 15,
  int16: 16,
  int64: 18,
  json: 19,
  interval: 21,
} as const;

export const Encoding = {
  plain: 0,
  plainDictionary: 2,
  rle: 3,
  bitPacked: 4,
  deltaBinaryPacked: 5,
  deltaLengthByteArray: 6,
  deltaByteArray: 7,
  rleDictionary: 8,
  byteStreamSplit: 9,
} as const;

/** The codecs, by their ids. */
export const CODECS = ["none", "snappy", "gzip", "lzo", "brotli", "lz4Hadoop", "zstd", "lz4"] as const;

export const PageType = { data: 0, dictionary: 2, dataV2: 3 } as const;

const mark = struct({});
const timeUnit = struct({}, { millis: [1, mark], micros: [2, mark], nanos: [3, mark] });
const time = struct({ isUtc: [1, bool], unit: [2, timeUnit] });

const logicalType = struct(
  {},
  {
    string: [1, mark],
    map: [2, mark],
    list: [3, mark],
    enum: [4, mark],
    decimal: [5, struct({ scale: [1, i32], precision: [2, i32] })],
    date: [6, mark],
    time: [7, time],
    timestamp: [8, time],
    integer: [10, struct({ bits: [1, i8], isSigned: [2, bool] })],
    null: [11, mark],
    json: [12, mark],
    uuid: [14, mark],
    float16: [15, mark],
    variant: [16, mark],
  },
);

const schemaElement = struct(
  { name: [4, text] },
  {
    physical: [1, i32],
    width: [2, i32],
    repetition: [3, i32],
    children: [5, i32],
    converted: [6, i32],
    scale: [7, i32],
    precision: [8, i32],
    id: [9, i32],
    logical: [10, logicalType],
  },
);

const statistics = struct(
  {},
  {
    signedMax: [1, binary],
    signedMin: [2, binary],
    nulls: [3, i64],
    distinct: [4, i64],
    max: [5, binary],
    min: [6, binary],
    isMaxExact: [7, bool],
    isMinExact: [8, bool],
    nans: [9, i64],
  },
);

const chunkMetadata = struct(
  {
    physical: [1, i32],
    codec: [4, i32],
    values: [5, i64],
    fullBytes: [6, i64],
    storedBytes: [7, i64],
    dataOffset: [9, i64],
  },
  {
    encodings: [2, writeOnly(list(i32))],
    path: [3, writeOnly(list(text))],
    dictionaryOffset: [11, i64],
    statistics: [12, statistics],
    bloomOffset: [14, i64],
    bloomBytes: [15, i32],
  },
);

const columnChunk = struct(
  {},
  {
    otherFile: [1, text],
    offset: [2, i64],
    metadata: [3, chunkMetadata],
    offsetIndexOffset: [4, i64],
    offsetIndexBytes: [5, i32],
    columnIndexOffset: [6, i64],
    columnIndexBytes: [7, i32],
    encryption: [8, mark],
  },
);

export const rowGroup = struct(
  { chunks: [1, list(columnChunk)], rows: [3, i64] },
  { fullBytes: [2, i64], offset: [5, i64], storedBytes: [6, i64] },
);

export const fileMetadata = struct(
  { version: [1, i32], schema: [2, list(schemaElement)], rows: [3, i64], rowGroups: [4, list(rowGroup)] },
  {
    keyValues: [5, list(struct({ key: [1, text] }, { value: [2, text] }))],
    createdBy: [6, text],
    columnOrders: [7, list(struct({}, { ofType: [1, mark] }))],
  },
);

/** A footer as it is carried over when rows are added to its file. */
export const keptMetadata = struct(
  {
    version: [1, i32],
    schema: [2, verbatim(list(mark))],
    rows: [3, i64],
    rowGroups: [4, list(verbatim(mark))],
  },
  { keyValues: [5, verbatim(list(mark))], createdBy: [6, text], columnOrders: [7, verbatim(list(mark))] },
);

const pageLocation = struct({ offset: [1, i64], bytes: [2, i32], firstRow: [3, i64] });

export const offsetIndex = struct({ pages: [1, list(pageLocation)] });

export const columnIndex = struct(
  { areNull: [1, list(listedBool)], mins: [2, list(binary)], maxes: [3, list(binary)], order: [4, i32] },
  { nulls: [5, list(i64)], nans: [8, list(i64)] },
);

export const bloomHeader = struct({
  bytes: [1, i32],
  algorithm: [2, struct({}, { blocks: [1, mark] })],
  hash: [3, struct({}, { xxHash: [1, mark] })],
  compression: [4, struct({}, { none: [1, mark] })],
});

const dataPage = struct({
  values: [1, i32],
  encoding: [2, i32],
  definitionEncoding: [3, i32],
  repetitionEncoding: [4, i32],
});

const dataPageV2 = struct(
  { values: [1, i32], encoding: [4, i32], definitionBytes: [5, i32], repetitionBytes: [6, i32] },
  { isCompressed: [7, bool] },
);

export const pageHeader = struct(
  { type: [1, i32], fullBytes: [2, i32], storedBytes: [3, i32] },
  {
    checksum: [4, i32],
    data: [5, dataPage],
    dictionary: [7, struct({ values: [1, i32], encoding: [2, i32] })],
    dataV2: [8, dataPageV2],
  },
);

export type LogicalType = ValueOf<typeof logicalType>;
export type SchemaElement = ValueOf<typeof schemaElement>;
export type Statistics = ValueOf<typeof statistics>;
export type ChunkMetadata = ValueOf<typeof chunkMetadata>;
export type RowGroup = ValueOf<typeof rowGroup>;
export type FileMetadata = ValueOf<typeof fileMetadata>;
export type PageLocation = ValueOf<typeof pageLocation>;
export type PageHeader = ValueOf<typeof pageHeader>;
export type KeptMetadata = ValueOf<typeof keptMetadata>;
