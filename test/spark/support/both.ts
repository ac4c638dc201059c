import { afterAll, expect } from "vitest";
import { type Session, createSession } from "../../../src/index.js";
import { connect } from "../../../src/spark/index.js";
import { inFixedOrder } from "../../support/results.js";
import { serverUrl } from "./server.js";

type Query = (session: Session) => any;

/** A local session and one on Spark, which close when the test file ends. */
export async function openBoth(timeZone = "America/Los_Angeles") {
  const local = createSession({ workers: 0, timeZone });
  const spark = await connect(serverUrl, { timeZone, connectTimeout: 60_000 });
  afterAll(() => Promise.all([local.close(), spark.close()]));
  const outcome = async (query: Query, session: Session) => {
    const dataset = await query(session);
    return { types: dataset.dtypes, rows: inFixedOrder(await dataset.collect()) };
  };
  return {
    local,
    spark,
    /** Expects the same types and rows, of which there are some, in any order. */
    async expectSame(query: Query) {
      const expected = await outcome(query, local);
      expect(expected.rows).not.toEqual([]);
      expect(await outcome(query, spark)).toEqual(expected);
    },
    /** Expects both to fail with this code, and Spark's message to hold this text. */
    async expectBothFail(query: Query, code: string, text = "") {
      await expect(outcome(query, local)).rejects.toMatchObject({ code });
      const message = expect.stringContaining(text);
      await expect(outcome(query, spark)).rejects.toMatchObject({ name: "DatasetError", code, message });
    },
  };
}
