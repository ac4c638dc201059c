import { mkdirSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

const padded = (number: number, digits = 20) => String(number).padStart(digits, "0");

export const column = (name: string, type: unknown, metadata = {}) => ({
  name,
  type,
  nullable: true,
  metadata,
});
export const struct = (...fields: object[]) => ({ type: "struct", fields });

export const metaData = (columns: Record<string, unknown> | object[], more = {}) => ({
  metaData: {
    id: "5fba94ed-9794-4965-ba6e-6ee3c0d22af9",
    format: { provider: "parquet", options: {} },
    schemaString: JSON.stringify(
      struct(
        ...(Array.isArray(columns)
          ? columns
          : Object.entries(columns).map(([name, type]) => column(name, type))),
      ),
    ),
    partitionColumns: [],
    configuration: {},
    ...more,
  },
});

export const protocol = (...features: string[]) => ({
  protocol: features.length
    ? { minReaderVersion: 3, minWriterVersion: 7, readerFeatures: features, writerFeatures: features }
    : { minReaderVersion: 1, minWriterVersion: 2 },
});

export const remove = ({ add }) => ({
  remove: { path: add.path, deletionVector: add.deletionVector, dataChange: true },
});

const CHECKPOINT = `add STRUCT<path STRING, partitionValues MAP<STRING, STRING>, size BIGINT, modificationTime BIGINT, stats STRING,
  deletionVector STRUCT<storageType STRING, pathOrInlineDv STRING, offset INT, sizeInBytes INT, cardinality BIGINT>>,
  remove STRUCT<path STRING>, protocol STRUCT<minReaderVersion INT, readerFeatures ARRAY<STRING>>,
  metaData STRUCT<schemaString STRING, partitionColumns ARRAY<STRING>, configuration MAP<STRING, STRING>>`;

/** Writes a Delta table by hand, an action at a time. */
export class TestTable {
  private version = 0;
  private files = 0;

  constructor(
    readonly session,
    readonly root: string,
  ) {}

  save(name: string, content: string | Uint8Array) {
    const path = join(this.root, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
    return path;
  }

  log = (version: number, ending = "json") => join(this.root, "_delta_log", `${padded(version)}.${ending}`);

  commit(...actions: object[]) {
    const lines = [{ commitInfo: { operation: "WRITE" } }, ...actions].map((action) =>
      JSON.stringify(action),
    );
    this.save(`_delta_log/${padded(this.version++)}.json`, `${lines.join("\n")}\n`);
    return this;
  }

  /** Writes the rows of a query as a data file, and gives the action that would add it. */
  async file(sql: string, { name = `part-${this.files}.parquet`, stats, ...more }: any = {}) {
    const path = join(this.root, name);
    await this.session.sql(sql).coalesce(1).write.parquet(path);
    const add = { path: encodeURI(name), size: statSync(path).size, partitionValues: {}, dataChange: true };
    const text = typeof stats === "object" ? JSON.stringify(stats) : stats;
    return { add: { ...add, modificationTime: this.files++, stats: text, ...more } };
  }

  /** One list of actions for each part. */
  async checkpoint(version: number, ...parts: object[][]) {
    for (const [index, actions] of parts.entries()) {
      const numbering = parts.length > 1 ? `${padded(index + 1, 10)}.${padded(parts.length, 10)}.` : "";
      const source = this.save("_actions.json", actions.map((action) => JSON.stringify(action)).join("\n"));
      await this.session.read
        .json(source, { schema: CHECKPOINT, allowMissingColumns: true })
        .write.parquet(this.log(version, `checkpoint.${numbering}parquet`));
    }
  }
}
