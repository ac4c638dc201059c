import { expectAssignable, expectError, expectType } from "tsd";
import { type DataFrame, type Dataset, type Decimal, type Session, type ViewScope, col } from "typed-dataset";
import { type Airport, type Flight, airports, flights, orders, row } from "./fixtures.js";

declare const session: Session, frame: DataFrame, text: string, flag: boolean, limit: number;
const db = session.withViews({ flights, airports, orders });

expectType<Dataset<{ state: string | null; total: number | null }>>(
  db.sql(
    "SELECT a.state, sum(f.count) AS total FROM flights f LEFT JOIN airports a ON origin = iata WHERE delay > :least GROUP BY 1",
    { least: 10 },
  ),
);
expectType<Dataset<{ id: bigint; size: "S" | "M" | "L"; price: Decimal }>>(
  db.sql("SELECT id, size, price FROM orders"),
);
expectType<Dataset<{ n: number }>>(
  db.sql("SELECT origin, count AS n FROM flights").filter(col("n").gt(1)).select("n"),
);
expectError(db.sql("SELECT cuont FROM flights"));

// Two different columns may share a name until rows are made of them.
expectError(db.sql("SELECT * FROM airports a JOIN airports b ON a.state = b.state").collect());
expectType<Promise<number>>(db.sql("SELECT * FROM airports a JOIN airports b ON a.state = b.state").count());

// Text that is not a literal is checked at run time, and a choice of literals is a choice of rows.
expectType<DataFrame>(db.sql(text));
expectType<DataFrame>(db.sql(`SELECT * FROM flights LIMIT ${limit}`));
expectType<{ origin: string } | { iata: string }>(
  row(db.sql(flag ? "SELECT origin FROM flights" : "SELECT iata FROM airports")),
);
expectType<DataFrame>(session.sql("SELECT 1 AS one"));

// A DataFrame may have any column, and the other views keep their types beside it.
const mixed = session.withViews({ frame, airports });
expectType<Dataset<{ whatever: unknown; iata: string }>>(
  mixed.sql("SELECT whatever, iata FROM frame, airports"),
);
expectType<DataFrame>(mixed.sql("SELECT * FROM frame"));
declare const frames: Record<string, DataFrame>;
expectType<Dataset<{ n: number }>>(session.withViews(frames).sql("SELECT count(*) AS n FROM whichever"));
expectError(session.withViews({ rows: [{ id: 1 }] }));

// Parameters.
interface Range {
  least: number;
  most?: number;
}
declare const range: Range, values: unknown[];
expectType<Dataset<{ least: number }>>(db.sql("SELECT :least AS least", range));
expectError(db.sql("SELECT :most AS most", range));
expectError(db.sql("SELECT * FROM flights WHERE count > :least"));
expectError(db.sql("SELECT * FROM flights WHERE count > :least", { least: text }));
expectError(db.sql("SELECT * FROM orders WHERE size = :size", { size: "XL" }));
expectType<Dataset<{ first: unknown }>>(db.sql("SELECT ? AS first", values));

// A scope serves where fewer views are needed, and a generic step is checked by its constraint.
expectAssignable<ViewScope<{ flights: Flight }>>(db);
export function states<T extends Airport>(rows: Dataset<T>): Dataset<{ state: string | null }> {
  // @ts-expect-error Unknown column 'sate'.
  session.withViews({ rows }).sql("SELECT sate FROM rows");
  return session.withViews({ rows }).sql("SELECT DISTINCT state FROM rows");
}
