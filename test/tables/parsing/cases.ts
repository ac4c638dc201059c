import type { z as Zod } from "zod";

/** A schema of one field, and values for it. `undefined` is an absent key, or an empty cell. */
export type Case = readonly [name: string, schema: Zod.ZodType, values: readonly unknown[]];

const TEXTS = ["  Ab ", "ab", "x", "İß", "😀😀", "\u00a0é\u0301\t", "A@B.COM ", "12", undefined];
const WORDS = ["true", "No", "ON", "0", "maybe", "si", "SI", undefined];

/** Those whose input is text, so that every format can hold it. */
export function textCases(z: typeof Zod): Case[] {
  const number = z.string().transform(Number).pipe(z.number());
  return [
    ["trim", z.string().trim(), TEXTS],
    ["a check before trim", z.string().min(3).trim(), TEXTS],
    ["a check after trim", z.string().trim().min(3).max(6), TEXTS],
    ["a length", z.string().trim().length(2, "two, please"), TEXTS],
    [
      "cases in order",
      z
        .string()
        .toUpperCase()
        .regex(/^[A-Z ]+$/)
        .toLowerCase(),
      TEXTS,
    ],
    ["normalize", z.string().normalize("NFKD"), TEXTS],
    ["a format after steps", z.string().trim().toLowerCase().pipe(z.email()), TEXTS],
    ["a format before a step", z.email().overwrite((text) => text.split("@")[0]), ["a@b.com", "a"]],
    [
      "overwrite",
      z
        .string()
        .overwrite((text) => `${text}!`)
        .max(3),
      TEXTS,
    ],
    [
      "a refinement between steps",
      z
        .string()
        .trim()
        .refine((text) => text !== "Ab")
        .toLowerCase(),
      TEXTS,
    ],
    ["url", z.url(), [" https://a.example/ ", "a"]],
    ["default", z.string().min(2).default("?"), TEXTS],
    ["prefault", z.string().trim().toUpperCase().prefault(" n/a "), TEXTS],
    ["a prefault that fails", z.string().min(2).prefault("?"), TEXTS],
    ["default, then optional", z.string().default("d").optional(), TEXTS],
    ["optional, then default", z.string().trim().optional().default("d"), TEXTS],
    ["optional steps", z.string().trim().optional(), TEXTS],
    ["catch", z.string().min(3).catch("?"), TEXTS],
    ["catch, then optional", z.string().min(3).catch("?").optional(), TEXTS],
    [
      "catch with a function",
      z
        .string()
        .max(2)
        .catch(({ issues }) => `${issues.length} wrong`),
      TEXTS,
    ],
    ["an enum that catches", z.enum(["ab", "x"]).catch("x"), TEXTS],
    [
      "steps into an enum",
      z
        .string()
        .trim()
        .toLowerCase()
        .pipe(z.enum(["ab", "x"])),
      TEXTS,
    ],
    [
      "coerce.number",
      z.coerce.number().min(2),
      ["12", " 3.5 ", "0x10", "1", "1e3", "x", "Infinity", undefined],
    ],
    ["coerce to an int", z.coerce.number().int().default(7), ["12", "3.5", "0b11", "x", undefined]],
    ["coerce that catches", z.coerce.number().positive().catch(-1), ["12", "0", "x", undefined]],
    ["coerce.bigint", z.coerce.bigint(), ["9007199254740993", "0x10", "1.5", "x"]],
    ["coerce.date", z.coerce.date(), ["2024-05-01", "2024-05-01T10:00:00+02:00", "x"]],
    ["text piped to coerce", z.string().pipe(z.coerce.number() as never), ["12", "x", undefined]],
    ["stringbool", z.stringbool(), WORDS],
    [
      "stringbool with words",
      z.stringbool({ truthy: ["si"], falsy: ["No"], case: "sensitive" }).default(false),
      WORDS,
    ],
    ["transform", number, TEXTS],
    ["transform with a default", number.default(-1), TEXTS],
    [
      "transform to a list",
      z
        .string()
        .transform((text) => text.split(""))
        .pipe(z.array(z.string().trim()).max(2)),
      ["a ", "abc"],
    ],
    [
      "transform to null",
      z
        .string()
        .transform((text) => (text === "x" ? null : text))
        .pipe(z.string().nullable()),
      TEXTS,
    ],
    [
      "preprocess",
      z.preprocess((value) => String(value).replace("$", ""), z.coerce.number()),
      ["$12", "$x", "3"],
    ],
    [
      "preprocess with a default",
      z.preprocess((value) => value && Number(value), z.number().default(4)),
      ["1", "x", undefined],
    ],
    ["a brand", z.string().trim().brand("Id").readonly(), TEXTS],
    [
      "a union of steps",
      z.union([
        z
          .literal("x")
          .transform(() => 0)
          .pipe(z.number()),
        number,
      ]),
      TEXTS,
    ],
    ...(z.codec
      ? [
          [
            "a codec",
            z.codec(z.iso.date(), z.date(), { decode: (text) => new Date(text), encode: String }),
            ["2024-05-01", "x"],
          ] as const,
        ]
      : []),
  ];
}

export function payment(z: typeof Zod) {
  return z.discriminatedUnion("kind", [
    z.object({ kind: z.literal("card"), last4: z.string().trim().length(4), fee: z.number().default(1) }),
    z.object({ kind: z.literal("cash"), change: z.int().nullable(), fee: z.number().optional() }),
  ]);
}

export const PAYMENTS = [
  { kind: "card", last4: " 1234 " },
  { kind: "card", last4: "1234", fee: 2, change: "junk" },
  { kind: "cash", change: 5, last4: "9999" },
  { kind: "cash", change: null, fee: 3 },
  { kind: "cash", change: "junk" },
  { kind: "card" },
  { kind: "gift" },
];

/** Those that need JSON's types. */
export function jsonCases(z: typeof Zod): Case[] {
  const mixed = [1, 2.5, "x", true, [1], { a: 1 }, undefined];
  const item = z.object({
    name: z.string().trim(),
    count: z.int().catch(0),
    note: z.string().nullable().default("-"),
  });
  const items = [
    { name: " a ", count: "x" },
    { name: "b", count: 2, note: null },
    { name: "c", count: 1.5, note: "n" },
    { name: 1 },
    {},
  ];
  return [
    ["catch of any value", z.int().catch(-1), [...mixed, null]],
    ["null and absent under a default", z.int().nullable().default(5), [1, null, undefined]],
    ["null and absent under catch", z.int().nullable().catch(5), [1, null, "x", undefined]],
    ["coerce.string", z.coerce.string(), [1, 2.5, "x", true]],
    ["coerce.number", z.coerce.number(), [true, "2", [3], {}]],
    ["coerce.boolean", z.coerce.boolean(), [true, false, 0, 1, "x"]],
    ["coerce.date", z.coerce.date(), [1714557600000, "2024-05-01T10:00:00Z"]],
    [
      "overwrite of a number",
      z
        .number()
        .min(0)
        .overwrite((value) => -value),
      [1, -1],
    ],
    [
      "preprocess of any value",
      z.preprocess((value) => JSON.stringify(value), z.string()),
      [...mixed, null, "1"],
    ],
    ["a union as input", z.union([z.string(), z.number()]).transform(String).pipe(z.string()), mixed],
    ["a struct", item, items],
    ["a refined struct", item.refine(({ name }) => name !== "a"), items],
    ["a struct that catches", item.catch({ name: "?", count: 9, note: null }), [...items, 1]],
    ["a struct with a prefault", item.prefault({ name: " p " } as never), [items[0], undefined]],
    ["an array", z.array(item).default([]), [items.slice(0, 3), items, [], undefined]],
    ["an array of catches", z.array(z.int().catch(0)).min(1), [[1, "x", null], []]],
    ["a record", z.record(z.string(), z.int().catch(0)), [{ a: 1, b: "x" }, {}]],
    [
      "an intersection",
      item.and(z.object({ count: z.int().max(1), on: z.boolean().default(true) })),
      [items[1], { name: " a", count: 1 }],
    ],
    [
      "a refined intersection",
      item.refine(({ count }) => count > 0).and(z.object({ on: z.boolean().default(true) })),
      items,
    ],
    ["a discriminated union", payment(z), PAYMENTS],
    [
      "a list of a refined union",
      z.array(payment(z).refine(({ fee }) => fee !== 3)),
      PAYMENTS.map((one) => [one]),
    ],
  ];
}
