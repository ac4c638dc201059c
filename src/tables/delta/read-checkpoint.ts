import { vectorToValues } from "../../columnar/to-values.js";
import { withFile } from "../../formats/columnar/open-file.js";
import type { FileRead, InputFile } from "../../formats/format.js";
import { ParquetFile } from "../../formats/parquet/parquet-file.js";
import { parquetReader } from "../../formats/parquet/reader.js";
import { type SchemaNode, fieldOf, leavesOf } from "../../formats/parquet/schema-tree.js";
import type { Settings } from "../../plan/settings.js";
import * as types from "../../schema/data-type.js";
import { type DataType, LONG, STRING } from "../../schema/data-type.js";
import { formatDate, formatTimestampNtz } from "../../values/datetime-text.js";
import type { Exact, MapValue, Value } from "../../values/value.js";
import { type Action, checkAction } from "./actions.js";
import { damaged } from "./errors.js";

const struct = (members: Record<string, DataType>): types.StructType =>
  types.structType(Object.entries(members).map(([name, type]) => types.field(name, type, true)));
const TEXTS = types.arrayType(STRING, true);
const TEXT_MAP = types.mapType(STRING, STRING, true);

/** The `remove` actions of a checkpoint cancel none of its files, and serve only VACUUM. */
const checkpointType = (parsedStats: DataType | undefined): types.StructType =>
  struct({
    add: struct({
      path: STRING,
      size: LONG,
      modificationTime: LONG,
      partitionValues: TEXT_MAP,
      ...(parsedStats ? { stats_parsed: parsedStats } : { stats: STRING }),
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

/** The type of the statistics, if the checkpoint has them only as a struct. */
async function parsedStatsType(file: ParquetFile): Promise<DataType | undefined> {
  const add = (await file.footer()).columns.find(({ name }) => name === "add");
  const member = (wanted: string): SchemaNode | undefined =>
    add?.kind === "struct" ? add.children.find(({ name }) => name === wanted) : undefined;
  const parsed = member("stats") ? undefined : member("stats_parsed");
  return parsed?.kind === "struct" && leavesOf(parsed).every((leaf) => !leaf.unsupported)
    ? fieldOf(parsed).type
    : undefined;
}

/** The actions of one file of a checkpoint, a batch at a time. */
export async function* readCheckpoint(file: InputFile, settings: Settings): AsyncGenerator<Action[]> {
  const checkpoint = checkpointType(await withFile(ParquetFile, file, parsedStatsType));
  const { fields } = checkpoint;
  const read: FileRead = {
    fields,
    declared: fields,
    pushedFilters: [],
    filterColumns: new Map(),
    options: {},
    settings,
  };
  let rows = 0;
  for await (const { batch, faults = [] } of parquetReader.read(file, undefined, read)) {
    if (faults.length > 0) throw damaged(file.name, `row ${rows + faults[0].row + 1} is not an action`);
    const columns = fields.map(({ type }, index) => vectorToValues(type, batch.columns[index]));
    yield Array.from({ length: batch.length }, (_, row) => {
      const members = columns.map((values) => values[row]);
      const action = asJson(checkpoint, members) as {
        add: { stats?: string; stats_parsed?: unknown } | null;
      };
      const { add } = action;
      if (add?.stats_parsed) [add.stats, add.stats_parsed] = [JSON.stringify(add.stats_parsed), undefined];
      return checkAction(action, file.name, `row ${++rows}`);
    });
  }
}

/** A value as a commit would have it. */
function asJson(type: DataType, value: Value): unknown {
  if (value === null) return null;
  switch (type.kind) {
    case "struct":
      return Object.fromEntries(
        type.fields.map((field, index) => [
          field.name,
          asJson(field.type, (value as readonly Value[])[index]),
        ]),
      );
    case "map": {
      const { keys, values } = value as MapValue;
      return Object.fromEntries(keys.map((key, index) => [key, asJson(type.value, values[index])]));
    }
    case "array":
      return (value as readonly Value[]).map((element) => asJson(type.element, element));
    case "decimal":
      return Number(value) / 10 ** type.scale;
    case "date":
      return formatDate(value as number);
    case "timestamp":
    case "timestampNtz":
      return formatTimestampNtz(value as Exact);
    default:
      return typeof value === "bigint" ? Number(value) : value;
  }
}
