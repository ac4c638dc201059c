import { vectorToValues } from "../../columnar/to-values.js";
import type { FileRead } from "../../formats/format.js";
import { type InputFile, fetchRange } from "../../formats/input.js";
import { FORMATS } from "../../formats/registry.js";
import { decodeUtf8 } from "../../host/index.js";
import type { Settings } from "../../plan/settings.js";
import * as types from "../../schema/data-type.js";
import { type DataType, LONG, STRING } from "../../schema/data-type.js";
import type { MapValue, Value } from "../../values/value.js";
import { type Action, checkAction } from "./actions.js";
import { damaged } from "./errors.js";

const LINE_FEED = 0x0a;

/** The actions of a commit, which has one in each line. */
export async function readCommit(file: InputFile): Promise<Action[]> {
  const bytes = await fetchRange(file, 0, file.size);
  const actions: Action[] = [];
  for (let start = 0, line = 1; start < bytes.length; line++) {
    const end = bytes.indexOf(LINE_FEED, start);
    const text = decodeUtf8(bytes, start, end < 0 ? bytes.length : end).trim();
    start = end < 0 ? bytes.length : end + 1;
    if (text !== "") actions.push(checkAction(parseLine(text, file, line), file.name, `line ${line}`));
  }
  if (actions.length === 0) throw damaged(file.name, "the commit is empty");
  return actions;
}

function parseLine(text: string, { name }: InputFile, line: number): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw damaged(name, `line ${line} is not JSON`);
  }
}

const struct = (members: Record<string, DataType>): types.StructType =>
  types.structType(Object.entries(members).map(([name, type]) => types.field(name, type, true)));
const TEXTS = types.arrayType(STRING, true);
const TEXT_MAP = types.mapType(STRING, STRING, true);

/** The `remove` actions of a checkpoint cancel none of its files, and serve only VACUUM. */
const CHECKPOINT = struct({
  add: struct({
    path: STRING,
    size: LONG,
    modificationTime: LONG,
    partitionValues: TEXT_MAP,
    stats: STRING,
    deletionVector: struct({
      storageType: STRING,
      pathOrInlineDv: STRING,
      offset: LONG,
      sizeInBytes: LONG,
      cardinality: LONG,
    }),
  }),
  metaData: struct({
    format: struct({ provider: STRING }),
    schemaString: STRING,
    partitionColumns: TEXTS,
    configuration: TEXT_MAP,
  }),
  protocol: struct({ minReaderVersion: LONG, readerFeatures: TEXTS }),
});

/** The actions of one file of a checkpoint, a batch at a time. */
export async function* readCheckpoint(file: InputFile, settings: Settings): AsyncGenerator<Action[]> {
  const { fields } = CHECKPOINT;
  const read: FileRead = {
    fields,
    declared: fields,
    pushedFilters: [],
    filterColumns: new Map(),
    options: {},
    settings,
  };
  let rows = 0;
  for await (const { batch, faults = [] } of (await FORMATS.parquet.reader()).read(file, undefined, read)) {
    if (faults.length > 0) throw damaged(file.name, `row ${rows + faults[0].row + 1} is not an action`);
    const columns = fields.map(({ type }, index) => vectorToValues(type, batch.columns[index]));
    yield Array.from({ length: batch.length }, (_, row) => {
      const members = columns.map((values) => values[row]);
      return checkAction(asJson(CHECKPOINT, members), file.name, `row ${++rows}`);
    });
  }
}

/** A value as a commit would have it. */
function asJson(type: DataType, value: Value): unknown {
  if (value === null) return null;
  if (type.kind === "map") {
    const { keys, values } = value as MapValue;
    return Object.fromEntries(keys.map((key, index) => [key, values[index]]));
  }
  if (type.kind !== "struct") return value;
  const members = value as readonly Value[];
  return Object.fromEntries(
    type.fields.map((field, index) => [field.name, asJson(field.type, members[index])]),
  );
}
