import { afterAll } from "vitest";
import { createSession } from "../../../src/index.js";
import { scratchFolder } from "../../formats/drive.js";
import { failureOf, values } from "../../support/results.js";
import { TestTable } from "./table.js";

/** A local session, and empty folders for tables. */
export function deltaTables(options = {}) {
  const session = createSession({ timeZone: "UTC", ...options });
  const { tree } = scratchFolder();
  afterAll(() => session.close());
  const ids = async (table: TestTable, more = {}) =>
    values(session.read.delta(table.root, { schema: "id BIGINT", ...more }));
  return {
    session,
    ids,
    newTable: () => new TestTable(session, tree({})),
    failure: async (table: TestTable, more = {}) => (await failureOf(() => ids(table, more))).message,
  };
}
