import type { StandardSchemaV1 } from "@standard-schema/spec";
import { toStandardJsonSchema } from "@valibot/to-json-schema";
import { type } from "arktype";
import { expectAssignable, expectError, expectType } from "tsd";
import { type InferRow, col, createSession, schema, t } from "typed-dataset";
import * as v from "valibot";
import { z } from "zod";

declare function rowOf<S>(schema: S): InferRow<S>;
const session = createSession();

// A reader's rows have the output type.
const Order = z.object({
  count: z.int().default(1),
  size: z.enum(["S", "M"]).catch("S"),
  paid: z.stringbool(),
  price: z.string().transform(Number).pipe(z.number()),
  code: z.preprocess((value) => String(value), z.string().trim().brand("Code")),
  at: z.codec(z.string(), z.date(), { decode: (text) => new Date(text), encode: String }),
  note: z.coerce.string().optional(),
});
const orders = session.read.csv("orders.csv", { schema: Order });
expectType<
  {
    count: number;
    size: "S" | "M";
    paid: boolean;
    price: number;
    code: string & z.$brand<"Code">;
    at: Date;
    note: string | null;
  }[]
>(await orders.collect());
session.createDataset([Order.parse({})], Order);
expectType<z.output<typeof Order>>(schema.toOutput(Order, rowOf(Order)));
expectError(schema.toOutput(Order, { count: 1 }));

const Both = z.object({ a: z.int() }).and(z.object({ b: z.string().optional() }));
expectType<{ a: number; b: string | null }[]>(await session.read.json("a", { schema: Both }).collect());

// A bare transform has no column type.
expectError(session.read.csv("a", { schema: z.object({ a: z.string().transform(Number) }) }));
expectError(session.read.csv("a", { schema: z.object({ a: z.string().transform(Number).default(1) }) }));

// Each option of a union has the others' fields, as nulls.
const Payment = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("card"), last4: z.string() }),
  z.object({ kind: z.literal("cash"), change: z.number() }),
]);
type PaymentRow =
  { kind: "card"; last4: string; change: null } | { kind: "cash"; last4: null; change: number };
const sales = session.read.json("a", {
  schema: z.object({ how: Payment, all: z.array(Payment).optional() }),
});
expectType<{ how: PaymentRow; all: PaymentRow[] | null }[]>(await sales.collect());
expectType<{ last4: string | null }[]>(await sales.select("how.last4").collect());
const payments = session.read.json("a", { schema: Payment });
expectType<{ kind: "card" | "cash"; last4: string | null; change: number | null }[]>(
  await payments.collect(),
);
expectType<z.output<typeof Payment>>(schema.toOutput(Payment, rowOf(Payment)));
expectType<{ kind: "card" | "cash"; change: number | null }[]>(
  await payments.select("kind", "change").collect(),
);
expectType<{ kind: "card" | "cash"; last4: string | null; change: number | null; more: number | null }[]>(
  await payments.withColumn("more", col("change").plus(1)).collect(),
);
expectType<{ kind: "card" | "cash"; last4: string | null; change: number }[]>(
  await payments.na.fill({ change: 0 }).collect(),
);
expectType<{ kind: "card" | "cash"; last4: string | null; change: number }[]>(
  await payments.na.fill(0).collect(),
);
session.createDataset([Payment.parse({}), { kind: "cash", change: 1 }], Payment);

// Other libraries, both ways.
const Valibot = toStandardJsonSchema(
  v.object({ n: v.pipe(v.string(), v.toNumber()), s: v.optional(v.string()) }),
);
expectType<{ n: number; s: string | null }[]>(await session.read.csv("a", { schema: Valibot }).collect());
const Ark = type({ n: "string.numeric.parse", "s?": "string" });
expectType<{ n: number; s: string | null }[]>(await session.read.csv("a", { schema: Ark }).collect());
session.createDataset([{ n: 1 }], Ark);
expectError(session.read.csv("a", { schema: v.object({ n: v.number() }) }));
const Own = t.struct({ id: t.int });
expectAssignable<StandardSchemaV1<{ id: number }>>(Own);
expectType<{ id: number }>({} as StandardSchemaV1.InferOutput<typeof Own>);
