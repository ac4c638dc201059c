import { Decimal, type Session, t } from "typed-dataset";
import type { Catalog } from "./judge.js";

export type Kind = "number" | "string" | "date" | "boolean" | "array" | "struct";

/** The kind of each column of each view. */
export const KINDS: Record<string, Record<string, Kind>> = {
  orders: {
    id: "number",
    userId: "number",
    amount: "number",
    price: "number",
    status: "string",
    note: "string",
    placed: "date",
    paid: "boolean",
    tags: "array",
  },
  users: { userId: "number", name: "string", country: "string", joined: "date", address: "struct" },
  items: { id: "number", sku: "string", units: "number", serial: "number", fragile: "boolean" },
};

const ROW_TYPES = {
  orders: `{ id: number; userId: number | null; amount: number; price: Decimal; status: "open" | "paid";
    note: string | null; placed: Date; paid: boolean | null; tags: string[] }`.replace(/\s+/g, " "),
};

/** Small views in which each side of a join has rows that the other lacks. */
export function shop(session: Session): Catalog {
  const order = t.struct({
    id: t.int,
    userId: t.int.nullable(),
    amount: t.double,
    price: t.decimal(9, 2),
    status: t.enum(["open", "paid"]),
    note: t.string.nullable(),
    placed: t.date,
    paid: t.boolean.nullable(),
    tags: t.array(t.string),
  });
  const user = t.struct({
    userId: t.int,
    name: t.string,
    country: t.string.nullable(),
    joined: t.date,
    address: t.struct({ city: t.string, zip: t.int.nullable() }),
  });
  const item = t.struct({ id: t.int, sku: t.string, units: t.int, serial: t.bigint, fragile: t.boolean });
  const day = (number: number) => new Date(Date.UTC(2024, 0, number));
  const price = Decimal.from("2.50");
  const views = {
    orders: session.createDataset(
      [
        {
          id: 1,
          userId: 1,
          amount: 1.5,
          price,
          status: "open",
          note: null,
          placed: day(1),
          paid: null,
          tags: [],
        },
        {
          id: 2,
          userId: null,
          amount: 9,
          price,
          status: "paid",
          note: "a",
          placed: day(2),
          paid: true,
          tags: ["x"],
        },
        {
          id: 3,
          userId: 7,
          amount: 4,
          price,
          status: "paid",
          note: "b",
          placed: day(3),
          paid: false,
          tags: ["x", "y"],
        },
      ],
      order,
    ),
    users: session.createDataset(
      [
        { userId: 1, name: "Ada", country: null, joined: day(1), address: { city: "Bath", zip: null } },
        { userId: 2, name: "Alan", country: "UK", joined: day(9), address: { city: "Ely", zip: 7 } },
      ],
      user,
    ),
    items: session.createDataset(
      [
        { id: 1, sku: "a", units: 2, serial: 5n, fragile: true },
        { id: 9, sku: "z", units: 3, serial: 6n, fragile: false },
      ],
      item,
    ),
  };
  return { session, views, rowTypes: ROW_TYPES };
}
