import { afterAll, expect, it } from "vitest";
import { z } from "zod";
import { createSession } from "../../../src/index.js";
import { scratchFolder } from "../../formats/drive.js";

const { path } = scratchFolder();
const session = createSession({ workers: 2 });
afterAll(() => session.close());

const ROWS = 150_000;
const Row = z.object({
  before: z.object({ hash: z.string(), id: z.int() }),
  id: z.int().refine((id) => id !== 100_001),
  name: z.string().trim(),
  price: z.string().transform(Number).pipe(z.number()),
  after: z.int(),
});

it.each(["csv", "json", "parquet", "arrow"])(
  "joins the closures' columns to the others, in the splits of %s",
  async (format) => {
    const target = path(`rows.${format}`);
    const stored = session.sql(`SELECT named_struct('hash', md5(string(id)), 'id', id) AS before, id,
    concat(' ', id) AS name, if(id % 70000 = 69999, 'bad', string(id)) AS price, id AS after FROM range(${ROWS})`);
    await stored.write[format](target);
    const rows = session.read[format](target, { schema: Row, mode: "dropMalformed", onMalformed: () => {} });
    const right = rows.filter("price = id AND name = string(id) AND before.id = id AND after = id");
    expect(await right.count()).toBe(ROWS - 3);
    const first = format === "csv" ? 2 : 1;
    expect(
      (await rows.validate()).rejects.map(({ line, column, value }) => [line - first, column, value]),
    ).toEqual([
      [69_999, "price", "bad"],
      [100_001, "id", "100001"],
      [139_999, "price", "bad"],
    ]);
  },
);
