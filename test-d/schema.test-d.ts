import { expectAssignable, expectError, expectType } from "tsd";
import { type Decimal, type InferRow, type Interval, type Schema, schema, t } from "typed-dataset";
import { z } from "zod";
import * as mini from "zod/mini";

declare function rowOf<S>(schema: S): InferRow<S>;
declare function rowOfText<Text extends string>(ddl: Text): InferRow<Text>;

// t.struct infers the row.
expectType<{ id: number; big: bigint; price: Decimal | null; at: Date; span: Interval; size: "S" | "M" }>(
  rowOf(
    t.struct({
      id: t.long.metadata({ comment: "key" }),
      big: t.bigint,
      price: t.decimal(10, 2).nullable(),
      at: t.date,
      span: t.dayTimeInterval,
      size: t.enum(["S", "M"]),
    }),
  ),
);
expectType<{
  list: (string | null)[];
  byName: Record<string, number>;
  byId: Map<number, string>;
  bySize: { S?: number };
  place: { lat: number } | null;
}>(
  rowOf(
    t.struct({
      list: t.array(t.string.nullable()),
      byName: t.map(t.string, t.int),
      byId: t.map(t.int, t.string),
      bySize: t.map(t.enum(["S"]), t.int),
      place: t.struct({ lat: t.double }).nullable(),
    }),
  ),
);
expectError(t.map(t.string.nullable(), t.int));
expectError(t.struct({ id: "int" }));

// schema<T> holds a twin to its type.
interface Airport {
  iata: string;
  state: string | null;
}
expectType<Schema<Airport>>(schema<Airport>({ iata: t.string, state: t.string.nullable() }));
expectError(schema<Airport>({ iata: t.string }));
expectError(schema<Airport>({ iata: t.string, state: t.string.nullable(), city: t.string }));
expectError(schema<Airport>({ iata: t.string, state: t.string }));
expectError(schema<Airport>({ iata: t.string.nullable(), state: t.string.nullable() }));
expectError(schema<Airport>({ iata: t.int, state: t.string.nullable() }));

interface Order {
  readonly status: "open" | "paid";
  note?: string;
  lines: readonly { count: number; gift?: boolean }[];
}
const status = t.enum(["open", "paid"]);
const note = t.string.nullable();
const lines = t.array(t.struct({ count: t.int, gift: t.boolean.nullable() }));
expectType<{
  status: "open" | "paid";
  note: string | null;
  lines: { count: number; gift: boolean | null }[];
}>(rowOf(schema<Order>({ status, note, lines })));
expectError(schema<Order>({ status: t.string, note, lines }));
expectError(schema<Order>({ status: t.enum(["open"]), note, lines }));
expectError(schema<Order>({ status: t.enum(["open", "paid", "lost"]), note, lines }));
expectError(schema<Order>({ status, lines }));
expectError(schema<Order>({ status, note: t.string, lines }));
expectError(schema<Order>({ status, note, lines: t.array(t.struct({ count: t.int })) }));
expectError(schema<Order>({ status, note, lines: t.array(t.struct({ count: t.int, gift: t.boolean })) }));

// Types written in place, and one schema inside another, are held to the type as well.
interface Route {
  from: Airport;
  kind: "direct" | "connecting" | null;
  stops: string[];
  fares: Record<string, Decimal>;
}
const from = schema<Airport>({ iata: t.string, state: t.string.nullable() });
const fares = t.map(t.string, t.decimal(8, 2));
expectType<Schema<Route>>(
  schema<Route>({ from, kind: t.enum(["direct", "connecting"]).nullable(), stops: t.array(t.string), fares }),
);
expectError(schema<{ size: "S" | "M" }>({ size: t.enum(["S"]) }));
expectError(schema<{ list: (string | null)[] }>({ list: t.array(t.string) }));
expectAssignable<Schema<{ iata: string }>>(from);

// Zod: optional becomes null, at any depth.
expectType<{
  id: bigint;
  size: "S" | "M";
  note: string | null;
  parts: { at: Date | null }[];
  scores: Record<string, number>;
  price: Decimal;
}>(
  rowOf(
    z.object({
      id: z.bigint(),
      size: z.enum(["S", "M"]),
      note: z.string().optional(),
      parts: z.array(z.object({ at: z.date().nullish() })).readonly(),
      scores: z.record(z.string(), z.int()),
      price: z.custom<Decimal>(),
    }),
  ),
);
expectType<{ n: number | null }>(rowOf(mini.object({ n: mini.optional(mini.int()) })));

// DDL text.
expectType<{ id: number; name: string | null; "unit price": Decimal | null }>(
  rowOfText("id BIGINT NOT NULL, name varchar(20),\n `unit price` DECIMAL(10, 2)"),
);
expectType<{
  tags: (string | null)[] | null;
  by: Record<string, { at: Date; span: Interval | null } | null> | null;
}>(rowOfText("tags ARRAY<STRING>, by MAP<STRING, STRUCT<at: DATE NOT NULL, span INTERVAL DAY TO SECOND>>"));
expectType<Record<string, unknown>>(rowOfText("id INT COMMENT 'a, b INT'"));
expectType<Record<string, unknown>>(rowOfText("" as string));
expectType<Schema<{ id: number | null }>>(schema.fromDDL("id INT"));
expectType<Schema>(schema.fromJSON("{}"));
