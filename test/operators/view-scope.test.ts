import { createSession } from "typed-dataset";
import { describe, expect, it } from "vitest";
import { expectRows, failureOf } from "../support/results.js";
import { session } from "../support/session.js";

const orders = session.createDataset([
  { id: 1, amount: 5 },
  { id: 1, amount: 20 },
  { id: 2, amount: 30 },
]);
const users = session.createDataset([{ id: 1, country: "UK" }]);

describe("withViews", () => {
  it("runs a query over its Datasets, with parameters, and gives an ordinary Dataset", async () => {
    const totals = session
      .withViews({ orders, users })
      .sql(
        "SELECT u.country, sum(o.amount) AS total FROM Orders o LEFT JOIN users u USING (id) WHERE o.amount > :least GROUP BY 1",
        { least: 10 },
      );
    await expectRows(totals, [
      ["UK", 20],
      [null, 30],
    ]);
    await expectRows(totals.filter("total > 20").select("total"), [[30]]);
  });

  it("keeps scopes that use one name apart, and registers nothing", async () => {
    const [first, second] = [orders, users].map((rows) => session.withViews({ scoped: rows }));
    await expectRows(first.sql("SELECT count(*) FROM scoped WHERE id > ?", [0]), [[3]]);
    await expectRows(second.sql("SELECT count(*) FROM scoped"), [[1]]);
    expect((await failureOf(() => session.table("scoped"))).code).toBe("TABLE_OR_VIEW_NOT_FOUND");
  });

  it("does not change with the object that it was given, or with the session's views", async () => {
    const views = { own: users };
    const scope = session.withViews(views);
    views.own = orders;
    orders.createOrReplaceTempView("own");
    orders.createOrReplaceTempView("registered");
    await expectRows(scope.sql("SELECT count(*) FROM own"), [[1]]);
    expect((await failureOf(() => scope.sql("SELECT * FROM registered"))).code).toBe(
      "TABLE_OR_VIEW_NOT_FOUND",
    );
  });

  it("lets WITH hide a view, and a subquery read one", async () => {
    const scope = session.withViews({ orders, "the users": users });
    const text =
      "WITH orders AS (SELECT * FROM orders WHERE id IN (SELECT id FROM `the users`)) SELECT amount FROM orders";
    await expectRows(scope.sql(text), [[5], [20]]);
  });

  it("suggests one of its own names for an unknown view", async () => {
    expect((await failureOf(() => session.withViews({ orders }).sql("SELECT * FROM ordres"))).message).toBe(
      "[TABLE_OR_VIEW_NOT_FOUND] Unknown table or view 'ordres'. Did you mean 'orders'? Give it to withViews, or name a query with WITH.",
    );
  });

  it.each(["CREATE TEMP VIEW made AS SELECT 1", "DROP VIEW orders"])("refuses %s", async (text) => {
    expect((await failureOf(() => session.withViews({ orders }).sql(text))).message).toContain(
      "runs only queries",
    );
  });

  it.each([
    [[orders], "withViews expects an object of Datasets by their names"],
    [{ orders: [1] }, 'The view "orders" of withViews expects a Dataset'],
    [{ orders: Promise.resolve(orders) }, "is an await missing?"],
    [{ orders: createSession({ workers: 0 }).range(1) }, "is a Dataset of another session"],
    [{ orders, ORDERS: users }, 'differ only in case, which SQL ignores. Rename "ORDERS".'],
    [{ " ": orders }, "cannot name a view"],
  ])("refuses wrong views: case %#", async (views, sentence) => {
    expect((await failureOf(() => session.withViews(views))).message).toContain(sentence);
  });

  it("stops with its session", async () => {
    const own = createSession({ workers: 0 });
    const scope = own.withViews({ ids: own.range(1) });
    await own.close();
    expect((await failureOf(() => scope.sql("SELECT * FROM ids"))).code).toBe("SESSION_CLOSED");
  });
});
