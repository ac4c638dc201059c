import { rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { withFooter } from "../../formats/parquet/files.js";
import { tuples } from "../../support/results.js";
import { deltaTables } from "./drive.js";
import { column, metaData, protocol, struct } from "./table.js";

const { session, newTable, failure } = deltaTables();

const mapped = (name: string, type: unknown, id: number) =>
  column(name, type, { "delta.columnMapping.id": id, "delta.columnMapping.physicalName": `c${id}` });
const inMode = (mode: string, columns: object[], partitionColumns: string[] = []) =>
  metaData(columns, { partitionColumns, configuration: { "delta.columnMapping.mode": mode } });

describe.each(["name", "id"])("column mapping by %s", (mode) => {
  /** By id, the names in the file are not the physical ones, so that only the ids can lead to them. */
  async function tableOf(sql: string, columns: object[], more = {}, partitionColumns: string[] = []) {
    const table = newTable();
    const { add } = await table.file(sql, more);
    const bytes = withFooter(join(table.root, add.path), ({ schema }) => ({
      schema: schema.map((element) => {
        const id = /^c(\d+)$/.exec(element.name)?.[1];
        return id && mode === "id" ? { ...element, id: Number(id), name: `c${Number(id) + 1}` } : element;
      }),
    }));
    table.save(add.path, bytes);
    const start = { protocol: { minReaderVersion: 2, minWriterVersion: 5 } };
    return table.commit(start, inMode(mode, columns, partitionColumns), {
      add: { ...add, size: bytes.length },
    });
  }

  it("follows a column that is renamed, and not one that is dropped and added again", async () => {
    const table = await tableOf("SELECT 1 c1, 2 c2, 3 c3", [
      mapped("a", "integer", 1),
      mapped("b", "integer", 2),
      mapped("c3", "integer", 3),
    ]);
    table.commit(
      inMode(mode, [mapped("b", "integer", 1), mapped("a, b.c", "integer", 2), mapped("c3", "string", 4)]),
    );
    const rows = await session.read.delta(table.root);
    expect(await rows.filter("b = 1 AND c3 IS NULL").collect()).toEqual([{ b: 1, "a, b.c": 2, c3: null }]);
    expect(await (await session.read.delta(table.root, { version: 0 })).collect()).toEqual([
      { a: 1, b: 2, c3: 3 },
    ]);
  });

  it("reaches the fields in structs, arrays and maps", async () => {
    const table = await tableOf(
      `SELECT named_struct('c2', 1, 'c3', 9007199254740993) c1, array(array(named_struct('c5', 'x'))) c4,
        map('k', named_struct('c7', true)) c6, IF(id = 0, named_struct('c9', 1), NULL) c8 FROM range(2)`,
      [
        mapped("s", struct(mapped("y", "long", 3), mapped("x", "integer", 2)), 1),
        mapped(
          "l",
          { type: "array", elementType: { type: "array", elementType: struct(mapped("t", "string", 5)) } },
          4,
        ),
        mapped("m", { type: "map", keyType: "string", valueType: struct(mapped("f", "boolean", 7)) }, 6),
        mapped("o", struct(mapped("c9", "integer", 10)), 8),
      ],
    );
    const rows = (await session.read.delta(table.root)).filter("s.x = 1").selectExpr("s", "l", "m['k']", "o");
    const common = [{ y: 9007199254740993n, x: 1 }, [[{ t: "x" }]], { f: true }];
    expect(await tuples(rows)).toEqual([
      [...common, { c9: null }],
      [...common, null],
    ]);
  });

  it("finds partition values and statistics under the physical names", async () => {
    const stats = { numRecords: 1, minValues: { c1: 5, c2: 0 }, maxValues: { c1: 5, c2: 0 } };
    const columns = [mapped("c2", "integer", 1), mapped("k", "string", 3)];
    const table = await tableOf("SELECT 5 c1", columns, { stats, partitionValues: { c3: "a" } }, ["k"]);
    const rows = await session.read.delta(table.root);
    expect(await tuples(rows.filter("c2 = 5 AND k = 'a'"))).toEqual([[5, "a"]]);
    rmSync(join(table.root, "part-0.parquet"));
    expect(await rows.filter("c2 = 0 OR k = 'b'").count()).toBe(0);
  });
});

describe("column mapping", () => {
  async function tableWith(start: object, metadata: object) {
    const table = newTable();
    return table.commit(start, metadata, await table.file("SELECT 1L id, 2L c1"));
  }
  const columns = [mapped("id", "long", 1)];

  it("counts only where the protocol has it", async () => {
    const read = async (start: object) =>
      tuples(await session.read.delta((await tableWith(start, inMode("name", columns))).root));
    expect([await read(protocol()), await read(protocol("columnMapping"))]).toEqual([[[1]], [[2]]]);
  });

  it("refuses a file without ids, an unknown mode, and a column without a physical name", async () => {
    const refusal = async (metadata: object) => failure(await tableWith(protocol("columnMapping"), metadata));
    expect(await refusal(inMode("id", columns))).toContain("finds columns by their ids, and it has none");
    expect(await refusal(inMode("position", columns))).toContain('column mapping mode "position"');
    expect(await refusal(inMode("name", [column("id", "long")]))).toContain('"id" no physical name');
  });
});
