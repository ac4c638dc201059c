import { inspect } from "node:util";
import { afterAll, expect, it } from "vitest";
import { t } from "../../src/index.js";
import { connect } from "../../src/spark/index.js";
import { failureOf, printed } from "../support/results.js";
import { startSparkServer } from "./server/start.js";
import { startRelay } from "./support/relay.js";
import { runSparkSql } from "./support/server.js";

const server = await startSparkServer({
  master: "local-cluster[2,1,1024]",
  config: {
    "spark.connect.authenticate.token": "s3cret",
    "spark.connect.execute.reattachable.senderMaxStreamSize": "200k",
    "spark.sql.autoBroadcastJoinThreshold": "-1",
    "spark.sql.adaptive.enabled": "false",
    // No task starts until both executors are there.
    "spark.cores.max": "2",
    "spark.scheduler.minRegisteredResourcesRatio": "1",
    "spark.scheduler.maxRegisteredResourcesWaitingTime": "240s",
  },
});
const url = `${server.url}/;token=s3cret`;
const patient = { connectTimeout: 60_000 };

afterAll(() => server.stop());

it("joins by a shuffle between two executor processes", async () => {
  const commandLine = "java_method('java.lang.System', 'getProperty', 'sun.java.command')";
  await runSparkSql(
    url,
    `CREATE VIEW orders AS SELECT id, id % 100 AS customer, regexp_extract(${commandLine}, 'executor-id (\\\\d+)') AS executor
     FROM range(0, 2000, 1, 4)`,
  );
  await using spark = await connect(url, patient);
  const orders = await spark.read.table("orders", {
    schema: t.struct({ id: t.long, customer: t.long, executor: t.string }),
  });
  const customers = spark.createDataset(
    Array.from({ length: 50 }, (_, half) => ({ customer: 2 * half, name: `c${half}` })),
  );
  const joined = orders.join(customers, "customer");
  expect(await printed(() => joined.explain())).toMatch(
    /SortMergeJoin[^]*Exchange hashpartitioning[^]*Exchange hashpartitioning/,
  );
  const rows = await joined.orderBy("id").collect();
  expect(rows.map(({ id, name }) => [id, name])).toEqual(
    Array.from({ length: 1000 }, (_, half) => [2 * half, `c${half % 50}`]),
  );
  expect(new Set(rows.map(({ executor }) => executor))).toEqual(new Set(["0", "1"]));
});

it("goes on when the server itself ends a stream before the result is complete", async () => {
  const relay = await startRelay(server.port);
  const spark = await connect(`${relay.url}/;token=s3cret`, patient);
  const rows = await spark.range(100_000).collect();
  await spark.close();
  relay.stop();
  expect([rows.length, rows.findIndex(({ id }, position) => id !== position)]).toEqual([100_000, -1]);
  expect(relay.callsOf("ExecutePlan")).toHaveLength(1);
  expect(relay.callsOf("ReattachExecute").length).toBeGreaterThan(1);
});

it.each(["", "/;token=not-s3cret"])("is refused without the right token (%j)", async (parameters) => {
  const error = await failureOf(() => connect(server.url + parameters, patient));
  expect(error.code).toBe("UNAUTHENTICATED");
  expect(inspect(error)).not.toContain("s3cret");
});
