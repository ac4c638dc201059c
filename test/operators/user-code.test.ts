import { transform } from "esbuild";
import { col, Decimal, moduleFunction, t, udf, when } from "typed-dataset";
import { describe, expect, it } from "vitest";
import { z } from "zod";
import { codeOf, failureOf, tuples, values } from "../support/results.js";
import { onSpark, session } from "../support/session.js";
import { columnOf, FLIGHTS, flights } from "./tables.js";

const exported = (name: string) => moduleFunction(new URL("user-module.mjs", import.meta.url), name);
const ids = session.range(0, 10, 1, 3);
const many = session.range(300_000);

describe.skipIf(onSpark)("a closure", () => {
  it("sees every row that reaches it in a filter, as an assertion and a draw do", async () => {
    const seen: number[] = [];
    const noted = udf((id: number) => (seen.push(id), true), t.boolean);
    expect(await values(ids.filter(noted("id")).filter("id IN (2, 7)"))).toEqual([2, 7]);
    expect(seen).toHaveLength(10);
    const asserted = ids.filter("assert_true(id < 9) IS NULL AND id < 5");
    expect(await codeOf(() => asserted.collect())).toBe("USER_RAISED_EXCEPTION");
    const drawn = session.range(0, 200, 1, 1).filter("rand(7) < 0.5");
    expect(await values(drawn.filter("id > 99"))).toEqual((await values(drawn)).filter((id) => id > 99));
  });

  it("is a udf of several columns, which is given nulls", async () => {
    const label = udf((dest: string, delay: number | null) => `${dest} ${delay}`, t.string);
    expect(await values(flights.limit(2).select(label("dest", col("delay"))))).toEqual([
      "JFK 4.5",
      "LAX null",
    ]);
  });

  it("works as a udf in a filter, a key, a sort and a join", async () => {
    const parity = udf((id: number) => id % 2, t.int);
    expect(await ids.filter(parity("id").eq(1)).count()).toBe(5);
    expect(await tuples(ids.groupBy(parity("id").as("odd")).count().orderBy("odd"))).toEqual([
      [0, 5],
      [1, 5],
    ]);
    expect(await values(ids.orderBy(parity("id"), "id").limit(2))).toEqual([0, 2]);
    const close = udf((left: number, right: number) => Math.abs(left - right) === 1, t.boolean);
    expect(await ids.join(ids.toDF("other"), close("id", "other")).count()).toBe(18);
  });

  it("is not called for rows that a filter or a when has ruled out", async () => {
    const size = udf((text: string) => text.length, t.int);
    const texts = columnOf("STRING", ["ab", null]);
    expect(await values(texts.filter(col("value").isNotNull()).select(size("value")))).toEqual([2]);
    expect(await values(texts.select(when(col("value").isNotNull(), size("value"))))).toEqual([2, null]);
    expect(await texts.filter(col("value").isNotNull().and(size("value").gt(0))).count()).toBe(1);
  });

  it("takes and gives values as collect does", async () => {
    const type = t.struct({
      big: t.bigint,
      price: t.decimal(5, 2),
      at: t.timestamp,
      tags: t.array(t.string),
      bytes: t.binary,
    });
    const value = {
      big: 2n ** 60n,
      price: Decimal.from("1.50"),
      at: new Date(5),
      tags: ["a"],
      bytes: Uint8Array.of(1),
    };
    const seen: unknown[] = [];
    const same = udf((given) => (seen.push(given), given), type);
    expect(
      await values(session.createDataset([{ value }], t.struct({ value: type })).select(same("value"))),
    ).toEqual([value]);
    expect(seen).toEqual([value]);
  });

  it("maps rows, to the same schema or another", async () => {
    expect(await values(ids.limit(2).map(({ id }) => ({ id: id + 1 })))).toEqual([1, 2]);
    const routes = flights.map(
      (flight) => ({ route: `${flight.origin}-${flight.dest}` }),
      z.object({ route: z.string() }),
    );
    expect(await routes.first()).toEqual({ route: "SFO-JFK" });
  });

  it("maps a row to any number of rows, from an array or a generator", async () => {
    expect(await values(ids.limit(3).flatMap((row) => Array(row.id).fill(row)))).toEqual([1, 2, 2]);
    expect(
      await ids
        .flatMap(function* (row) {
          yield* [row, row];
        })
        .count(),
    ).toBe(20);
  });

  it("maps each partition once, and may wait", async () => {
    const sizes = ids.mapPartitions(async function* (rows) {
      yield await Promise.resolve({ id: [...rows].length });
    });
    expect(await values(sizes)).toEqual([3, 3, 4]);
  });

  it("visits rows in order, one at a time", async () => {
    const seen: unknown[] = [];
    await flights.forEach(async (flight) => {
      await new Promise((resolve) => setTimeout(resolve, 5 - seen.length));
      seen.push(flight);
    });
    expect(seen).toEqual(FLIGHTS);
  });

  it("reduces rows, of which there must be one", async () => {
    expect(await flights.reduce((left, right) => (left.count >= right.count ? left : right))).toEqual(
      FLIGHTS[1],
    );
    expect(await codeOf(() => flights.limit(0).reduce((left) => left))).toBe("EMPTY_COLLECTION");
  });

  it("reads and changes what it captured, however many rows there are", async () => {
    const names = new Map([[7, "seven"]]);
    let calls = 0;
    const named = many.select(
      udf((id: number) => (calls++, names.get(id) ?? null), t.string.nullable())("id").as("name"),
    );
    expect(await values(named.filter("name IS NOT NULL"))).toEqual(["seven"]);
    expect(calls).toBe(300_000);
  });

  it("works after minification, and when it has no source text", async () => {
    const source = `export function scaler(factor) {
      const helper = (value) => value * factor;
      return (row) => ({ id: helper(row.id) });
    }`;
    const { code } = await transform(source, { minify: true, keepNames: true });
    const { scaler } = await import(/* @vite-ignore */ `data:text/javascript,${encodeURIComponent(code)}`);
    expect(await many.map(scaler(3)).tail(1)).toEqual([{ id: 899_997 }]);
    expect(await values(ids.limit(2).select(udf(Math.max.bind(null, 0.5), t.double)("id")))).toEqual([
      0.5, 1,
    ]);
  });

  it.each([
    ["text for an int", "1", t.int],
    ["a fraction for an int", 1.5, t.int],
    ["null where there may be none", null, t.string],
    ["a promise", Promise.resolve(1), t.int],
    ["a value that a refinement refuses", -1, z.number().positive()],
    ["a value outside an enum", "c", t.enum(["a", "b"])],
  ])("may not give %s", async (_, result, type) => {
    await failureOf(() => ids.select(udf(() => result, type)()).collect());
    const schema = "dataType" in type ? t.struct({ result: type }) : z.object({ result: type });
    expect((await failureOf(() => ids.map(() => ({ result }), schema).collect())).message).toContain(
      "result",
    );
  });

  it("keeps its own error, with its stack, as the cause", async () => {
    const thrown = new RangeError("Not this one.");
    const fail = (): never => {
      throw thrown;
    };
    for (const dataset of [
      ids.select(udf(fail, t.int)()),
      ids.map(fail),
      ids.flatMap(fail),
      ids.mapPartitions(fail),
    ]) {
      const error = await failureOf(() => dataset.collect());
      expect(error.message).toContain("Not this one.");
      expect(error.cause).toBe(thrown);
    }
  });
});

describe.skipIf(onSpark)("a module's function", () => {
  it("runs on the workers", async () => {
    const threads = await values(many.select(udf(exported("thread"), t.int)("id")).distinct());
    expect(threads).not.toContain(0);
  });

  it("serves udf, map, flatMap, mapPartitions and reduce", async () => {
    expect(
      await values(
        columnOf("STRING", ["a", null]).select(udf(exported("shout"), t.string.nullable())("value")),
      ),
    ).toEqual(["a!", null]);
    expect(await values(ids.limit(3).map(exported("doubled")))).toEqual([0, 2, 4]);
    expect(await values(ids.limit(2).flatMap(exported("twice")))).toEqual([0, 0, 1, 1]);
    expect(await values(ids.mapPartitions(exported("counted")))).toEqual([3, 3, 4]);
    expect(await ids.reduce(exported("added"))).toEqual({ id: 45 });
  });

  it("works beside a closure", async () => {
    const [near, far] = [udf((id: number) => `${id}`, t.string), udf(exported("shout"), t.string)];
    expect(await values(many.select(far(near("id"))).limit(2))).toEqual(["0!", "1!"]);
  });

  it("has its results checked", async () => {
    expect(
      (await failureOf(() => ids.select(udf(exported("shout"), t.int)("id")).collect())).message,
    ).toContain("0!");
  });

  it("keeps its stack when it throws", async () => {
    for (const run of [
      () => ids.map(exported("refuseSeven")).collect(),
      () => ids.forEach(exported("refuseSeven")),
    ]) {
      const error = await failureOf(run);
      expect(error.message).toContain("Seven is not allowed.");
      expect((error.cause as Error).stack).toMatch(/refuseSeven.*user-module\.mjs/);
    }
  });

  it("is reported by name when the module lacks it", async () => {
    expect((await failureOf(() => ids.map(exported("absent")).collect())).message).toContain("absent");
    expect((await failureOf(() => ids.reduce(exported("absent")))).message).toContain("absent");
  });
});
