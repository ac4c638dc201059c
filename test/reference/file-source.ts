import { join } from "node:path";
import { schemaOf } from "../../src/api/column-type.js";
import type { Field } from "../../src/schema/data-type.js";
import type { Draw, Table } from "./table.js";
import { isLeaf } from "./values.js";

/** The rows in a few files, so that a reader can skip some by their statistics, and its columns by the query. */
export function fileSource(
  draw: Draw,
  fields: readonly Field[],
  rows: Table["rows"],
): Pick<Table, "text" | "prepare" | "build"> {
  const schema = schemaOf(fields);
  const flat = fields.every(({ type }) => isLeaf(type));
  const format = draw.random.pick([
    "parquet",
    "parquet",
    "parquet",
    "arrow",
    "json",
    flat ? "csv" : "parquet",
  ] as const);
  const paths = draw.random.list(draw.random.int(1, 4), () => join(draw.folder!, `${draw.name()}.${format}`));
  const cut = (index: number): number => Math.floor((index * rows.length) / paths.length);
  return {
    text: `read.${format}(${rows.length} rows in ${paths.length} files, "${schema.toDDL()}")`,
    prepare: async (session) => {
      for (const [index, path] of paths.entries()) {
        await session
          .createDataset(rows.slice(cut(index), cut(index + 1)), schema)
          .write[format](path, { mode: "ignore" });
      }
    },
    build: ({ session }) => session.read[format](paths, { schema }),
  };
}
