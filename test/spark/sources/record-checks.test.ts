import { existsSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { z } from "zod";
import type { Session } from "../../../src/index.js";
import { openBoth } from "../support/both.js";
import { scratchFiles } from "../support/server.js";

const { expectSame, expectBothFail } = await openBoth();
const { file, path } = scratchFiles();

const source = file(
  "people.json",
  `{"name":"Ada","age":36,"kind":"a","tags":["x"],"home":{"city":"Oslo"}}
   {"name":"Al","age":null,"kind":"b","tags":[null],"home":{"city":null}}`,
);

const WAYS = {
  "a file's schema": (session: Session, schema: z.ZodObject) => session.read.json(source, { schema }),
  as: async (session: Session, schema: z.ZodObject) => (await session.read.json(source)).as(schema),
};

describe.each(Object.entries(WAYS))("%s", (_, read) => {
  it("passes rows that keep it", () => {
    const schema = z.object({
      name: z.string().min(2),
      age: z.int().min(36).nullable(),
      kind: z.enum(["a", "b"]),
    });
    return expectSame(async (session) => (await read(session, schema)).filter("kind = 'a'"));
  });

  it.each([
    ["a null", { age: z.int() }, 'column "age": expected a long, found null'],
    ["a null element", { tags: z.array(z.string()) }, 'column "tags"'],
    ["a null field", { home: z.object({ city: z.string() }) }, 'column "home"'],
    ["a refinement", { name: z.string().refine((name) => name.length > 2, "too short") }, "too short"],
  ])("refuses %s", (_, shape, text) =>
    expectBothFail((session) => read(session, z.object(shape)), "MALFORMED_RECORD", text),
  );

  it.each([
    ["an enum", { kind: z.enum(["a"]) }, 'expected one of "a", found "b"'],
    ["a bound", { age: z.int().lt(36).nullable() }, "expected less than 36"],
    ["a refinement", { name: z.string().min(3) }, 'column "name"'],
  ])("holds rows that are only counted to %s", (_, shape, text) =>
    expectBothFail(
      async (session) => (await read(session, z.object(shape))).groupBy().count(),
      "MALFORMED_RECORD",
      text,
    ),
  );

  it("refuses a null that a filter would drop", () =>
    expectBothFail(
      async (session) => (await read(session, z.object({ age: z.int() }))).filter("age > 1"),
      "MALFORMED_RECORD",
    ));
});

it("checks refinements before it writes", async () => {
  const write = (session: Session) =>
    session.read.json(source, { schema: z.object({ name: z.string().min(3) }) }).write.json(path("out"));
  await expectBothFail(write, "MALFORMED_RECORD");
  expect(existsSync(path("out"))).toBe(false);
});
