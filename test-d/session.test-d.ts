import type { Table } from "apache-arrow";
import { expectAssignable, expectError, expectType } from "tsd";
import { type DataFrame, type Dataset, Row, type Schema, createSession, t } from "typed-dataset";
import { z } from "zod";

const session = createSession({ workers: 2, timeZone: "UTC" });
expectError(createSession({ worker: 2 }));
expectAssignable<AsyncDisposable>(session);
expectType<Promise<void>>(session.close());

type Person = { name: string; size: "S" | "M"; age: number | null };
const person = t.struct({ name: t.string, size: t.enum(["S", "M"]), age: t.int.nullable() });

// Rows without a schema.
interface Point {
  x: number;
  y: number;
}
declare const points: readonly Point[];
expectType<Dataset<Point>>(session.createDataset(points));
expectType<Dataset<{ a: number; b: string | null }>>(session.createDataset([{ a: 1 }, { a: 2, b: "x" }]));
expectType<Dataset<{ a: number | null; ok: boolean }>>(
  session.createDataset([
    { a: 1, ok: true },
    { a: null, ok: false },
  ]),
);
expectType<Dataset<{ m: Record<string, Date> }>>(
  session.createDataset([{ m: new Map([["k", new Date()]]) }]),
);
expectType<Dataset<{ r: Record<string, number | null> }>>(
  session.createDataset([{ r: {} as Record<string, number> }]),
);
expectType<Dataset<{ value: number }>>(session.createDataset([1, 2]));
expectType<DataFrame>(session.createDataset([Row("a", 1)]));
expectType<DataFrame>(session.createDataset(JSON.parse("[]") as Record<string, unknown>[]));

// Rows with a schema.
declare const stream: AsyncIterable<Person>;
expectType<Dataset<Person>>(
  session.createDataset([{ name: "Ada", size: "S" }, Row("Alan", "M", null)], person),
);
expectType<Dataset<Person>>(session.createDataset(stream, person));
expectType<Dataset<Person>>(session.createDataset(() => stream, person));
expectType<Dataset<{ id: number }>>(session.createDataset([[1]], "id INT NOT NULL"));
expectAssignable<object>(session.createDataset([{ price: "1.50" }], t.struct({ price: t.decimal(3, 2) })));
expectError(session.createDataset([{ name: "Ada", size: "XL" }], person));
expectError(session.createDataset([{ size: "S" }], person));
expectError(session.createDataset([{ name: "Ada", size: "S", aeg: 1 }], person));
expectError(session.createDataset(stream));

declare const table: Table;
expectType<DataFrame>(session.fromArrow(table));
expectType<Dataset<Person>>(session.fromArrow(table, person));
expectError(session.fromArrow([{ a: 1 }]));

expectType<Dataset<{ id: number }>>(session.range(1, 10, 2));
expectType<DataFrame>(session.sql("SELECT :n", { n: 1 }));
expectType<DataFrame>(session.table("people"));

// Readers.
expectType<Dataset<Person>>(session.read.json("a.json", { schema: person }));
expectType<Dataset<{ n: number | null }>>(
  session.read.csv(["a.csv"], { schema: z.object({ n: z.int().optional() }), delimiter: ";" }),
);
expectType<Dataset<{ id: number | null }>>(session.read.parquet("a", { schema: "id INT" }));
expectType<Promise<DataFrame>>(session.read.arrow(new URL("file:///a.arrow")));
expectType<Promise<DataFrame>>(session.read.csv("a.csv", { header: false }));
expectError(session.read.csv("a.csv", { sep: ";" }));
expectError(session.read.json("a.json", { delimiter: ";" }));
expectError(session.read.json("a.json", { schema: { name: t.string } }));
expectError(session.read.json("a.json", { schema: z.string() }));

export function load<T extends object>(path: string, schema: Schema<T>): Dataset<T> {
  return session.read.json(path, { schema });
}

export function make<T extends object>(rows: T[], schema: Schema<T>): Dataset<T> {
  return session.createDataset(rows, schema);
}

// Writers.
const people = session.read.json("a.json", { schema: person });
expectType<Promise<void>>(people.write.csv("out", { mode: "overwrite", partitionBy: ["size"], excel: true }));
expectError(people.write.csv("out", { partitionBy: ["sise"] }));
expectError(people.write.json("out", { mode: "replace" }));
expectError(people.write.arrow("out", { excel: true }));

declare const uploads: [
  Buffer,
  ArrayBuffer,
  File,
  Response,
  ReadableStream<Uint8Array>,
  NodeJS.ReadableStream,
];
expectType<Promise<number>>(session.read.csv(uploads, { schema: "id INT" }).count());
expectError(session.read.csv(fetch("https://example.com/a.csv")));
expectError(session.read.csv(new ReadableStream<string>()));
expectError(session.read.csv(session.range(1)));
