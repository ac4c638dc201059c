import { tableFromArrays } from "apache-arrow";
import { expect, it } from "vitest";
import { t } from "../../../src/index.js";
import { schemaOf } from "../../../src/api/column-type.js";
import { field } from "../../../src/schema/data-type.js";
import { connect } from "../../../src/spark/index.js";
import { LEAF_TYPES, Random, randomFields, randomRows } from "../../support/random-data.js";
import { failureOf, values } from "../../support/results.js";
import { openBoth } from "../support/both.js";
import { startRelay } from "../support/relay.js";
import { serverPort } from "../support/server.js";

const { spark } = await openBoth();

it("gives back random rows of every type, in order", async () => {
  for (let seed = 0; seed < 8; seed++) {
    const random = new Random(seed);
    const fields =
      seed === 0
        ? LEAF_TYPES.map((type, index) => field(`c${index}`, type, true))
        : randomFields(random, { most: 20 });
    const rows = randomRows(random, fields, seed === 1 ? 0 : 40);
    expect(await spark.createDataset(rows, schemaOf(fields)).collect()).toEqual(rows);
  }
});

it("sends the values of a dictionary, and not its codes", async () => {
  const table = tableFromArrays({ city: ["Oslo", "Lima", "Oslo"] });
  expect(String(table.schema.fields[0].type)).toMatch(/^Dictionary/);
  expect(await values(spark.fromArrow(table))).toEqual(["Oslo", "Lima", "Oslo"]);
});

it("sends more rows than one message may hold, in order, and only once", async () => {
  const relay = await startRelay(serverPort);
  const session = await connect(relay.url, { connectTimeout: 60_000 });
  const [count, padding] = [14_000, "x".repeat(10_000)];
  const large = session.createDataset(Array.from({ length: count }, (_, id) => ({ id, text: id + padding })));
  expect(await values(large.filter("text = concat(id, repeat('x', 10000))").select("id"))).toEqual([
    ...Array(count).keys(),
  ]);
  const uploads = relay.callsOf("AddArtifacts").length;
  expect(await large.count()).toBe(count);
  expect([uploads > 1, relay.callsOf("AddArtifacts").length]).toEqual([true, uploads]);
  await session.close();
  relay.stop();
});

it("reads a stream anew for each action", async () => {
  let opened = 0;
  const rows = spark.createDataset(
    async function* () {
      for (let id = opened++; id < 5; id++) yield { id };
    },
    t.struct({ id: t.int }),
  );
  expect([await values(rows), await rows.count()]).toEqual([[0, 1, 2, 3, 4], 4]);
});

it("can be aborted while a stream gives nothing", async () => {
  const controller = new AbortController();
  const stuck = spark.createDataset(
    async function* () {
      yield { id: 1 };
      controller.abort();
      await new Promise(() => {});
    },
    t.struct({ id: t.int }),
  );
  expect((await failureOf(() => stuck.count({ signal: controller.signal }))).code).toBe("ABORTED");
});
