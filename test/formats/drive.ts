import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll } from "vitest";
import { resolveSchema } from "../../src/api/schema-builder.js";
import { batchToRows, rowsToBatches } from "../../src/columnar/rows/index.js";
import type { FormatHost } from "../../src/formats/contract.js";
import type { FormatReader } from "../../src/formats/format.js";
import { inputOf } from "../../src/formats/input.js";
import { storeAt } from "../../src/io/registry.js";
import * as tables from "../../src/tables/index.js";
import { type Expression, type Attribute, newAttribute } from "../../src/plan/expression.js";
import type { FileFormat, ReadOptions, WriteOptions } from "../../src/plan/file-options.js";
import { NO_CONSTRAINTS } from "../../src/schema/constraints.js";
import type { Field } from "../../src/schema/data-type.js";
import type { SchemaLike } from "../../src/schema/schema.js";
import { typeName } from "../../src/schema/type-name.js";

/* Drives the formats as the engine does, with everything that would cross a thread cloned. */

type Row = Record<string, unknown>;
type AnySchema = SchemaLike | readonly Field[];

export function hostIn(timeZone = "UTC"): FormatHost {
  return {
    settings: { timeZone, now: 0 },
    signal: new AbortController().signal,
    run: async <Result>(job: never) =>
      structuredClone(await tables.runFormatJob(structuredClone(job))) as Result,
  } as FormatHost;
}

/** A temporary folder for a test file: `path` names something new in it, and `save` makes a file there. */
export function scratchFolder() {
  const root = mkdtempSync(join(tmpdir(), "formats-"));
  afterAll(() => rmSync(root, { recursive: true, force: true }));
  let count = 0;
  const path = (name: string) => join(root, String(count++), name);
  const tree = (files: Record<string, string | Uint8Array>) => {
    const folder = path("data");
    mkdirSync(folder, { recursive: true });
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), content);
    }
    return folder;
  };
  const save = (content: string | Uint8Array, name = "file") => join(tree({ [name]: content }), name);
  return { path, tree, save };
}

function resolved(schema: AnySchema) {
  return Array.isArray(schema)
    ? { fields: schema as Field[], constraints: NO_CONSTRAINTS }
    : resolveSchema(schema as SchemaLike);
}

export interface ReadRequest extends ReadOptions {
  readonly schema?: AnySchema;
  readonly select?: readonly string[];
  readonly timeZone?: string;
  readonly pushedFilters?: (output: readonly Attribute[]) => Expression[];
}

export async function planRead(format: FileFormat, path: string | string[], request: ReadRequest = {}) {
  const { schema, select, timeZone, pushedFilters, ...options } = request;
  const host = hostIn(timeZone);
  const given = { format, paths: [path].flat(), options };
  const inferred = schema === undefined ? await tables.inferFiles(given, host) : undefined;
  const { fields, constraints } = resolved(schema ?? inferred!.fields);
  const columns = select?.map((name) => fields.findIndex((field) => field.name === name)) ?? [
    ...fields.keys(),
  ];
  const output = columns.map((column) => newAttribute(fields[column].name, fields[column]));
  const source = { kind: "file", ...(inferred?.request ?? given), fields, constraints } as const;
  const scan = {
    source,
    columns,
    output,
    pushedFilters: pushedFilters?.(output) ?? [],
    settings: host.settings,
  };
  return { scan, plan: await tables.openTable(source).splits(scan, host) };
}

export async function runRead({ scan, plan }: Awaited<ReturnType<typeof planRead>>) {
  const rows: Row[] = [];
  let [malformed, splits] = [0, 0];
  for await (const split of plan.splits) {
    splits++;
    for await (const batch of tables.readSplit(
      scan,
      structuredClone(split),
      (_, count) => (malformed += count),
    )) {
      for (const row of batchToRows(batch, scan.output)) rows.push(row);
    }
  }
  const types = scan.output.map(({ name, type }) => `${name} ${typeName(type)}`).join(", ");
  return { rows, malformed, splits, types };
}

export async function read(format: FileFormat, path: string | string[], request?: ReadRequest) {
  return runRead(await planRead(format, path, request));
}

/** A file as formats get it. */
export function listed(path: string) {
  const store = storeAt(path);
  return inputOf({ ...store.peek!.head(path)!, store: store.descriptor, path });
}

/** The rows and faults that a reader with its own size of chunk finds in a file. */
export async function readInParts(
  reader: FormatReader<never>,
  path: string,
  fields: readonly Field[],
  options: ReadOptions = {},
) {
  const host = hostIn();
  const file = listed(path);
  const request = {
    fields,
    declared: fields,
    pushedFilters: [],
    filterColumns: new Map(),
    options,
    settings: host.settings,
  };
  const rows: Row[] = [];
  const faulty = new Set<number>();
  for await (const part of reader.split(file, request, host)) {
    for await (const { batch, faults = [] } of reader.read(file, part, request)) {
      for (const { row } of faults) faulty.add(rows.length + row);
      rows.push(...batchToRows(batch, fields));
    }
  }
  return { rows, faulty: [...faulty] };
}

/** Starts a write, and gives it each list of rows as one partition. */
export async function stageWrite(
  format: FileFormat,
  path: string,
  schema: AnySchema,
  partitions: Row[][],
  options: WriteOptions = {},
) {
  const { fields } = resolved(schema);
  const job = await tables.startWrite({ format, path, options }, fields, hostIn().settings);
  for (const [partition, rows] of job ? partitions.entries() : []) {
    const piece = await tables.encodeBatches(
      structuredClone(job!.encoding),
      rowsToBatches(rows, fields, NO_CONSTRAINTS),
    );
    await job!.append(structuredClone(piece), partition);
  }
  return job;
}

export async function write(
  format: FileFormat,
  path: string,
  schema: AnySchema,
  rows: Row[],
  options?: WriteOptions,
) {
  await (await stageWrite(format, path, schema, [rows], options))?.commit();
  return path;
}
