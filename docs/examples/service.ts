// An upload service. It checks a CSV or Excel file of orders against the application's schema, answers with the bad
// values, prices the good rows from a database, stores them there, and streams a report.
import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { pipeline } from "node:stream/promises";
import { PGlite } from "@electric-sql/pglite";
import { createSession, DatasetError } from "typed-dataset";
import { col, sum } from "typed-dataset/functions";
import { z } from "zod";

const Order = z.object({
  customer: z.string().trim().min(1),
  sku: z.string().trim().toUpperCase(),
  quantity: z.int32().min(1).max(1000).default(1),
});
const Product = z.object({ sku: z.string(), price: z.int32() });
const Sale = z.object({ customer: z.string(), sku: z.string(), cents: z.int32() });

const EXCEL = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
const BAD_FILE = [
  "UNRESOLVED_COLUMN",
  "FAILED_READ_FILE",
  "MALFORMED_RECORD",
  "MALFORMED_CHARACTER_CODING",
  "LIMIT_EXCEEDED",
];

const session = createSession({ memoryLimit: 256 * 2 ** 20 });
const db = await PGlite.create();
await db.exec(`
  CREATE TABLE products (sku text PRIMARY KEY, price int NOT NULL);
  CREATE TABLE sales (customer text NOT NULL, sku text NOT NULL REFERENCES products, cents int NOT NULL);
  INSERT INTO products VALUES ('TEA', 450), ('MUG', 1200);
`);

async function upload(request: IncomingMessage, signal: AbortSignal) {
  // The request's bytes are kept, in memory or on disk, so each action below can read them.
  const options = { schema: Order, mode: "dropMalformed", onMalformed() {} } as const;
  const isExcel = request.headers["content-type"] === EXCEL;
  const orders = isExcel ? session.read.excel(request, options) : session.read.csv(request, options);
  const { rows, badRows, rejects } = await orders.validate({ maxRejects: 100, signal });

  const products = session.createDataset(
    (await db.query<z.infer<typeof Product>>("TABLE products")).rows,
    Product,
  );
  const unknown = await orders.join(products, "sku", "anti").select("sku").distinct().take(100, { signal });
  const sales = orders
    .join(products, "sku")
    .select("customer", "sku", col("quantity").multiply(col("price")).as("cents"));

  let stored = 0;
  await db.transaction(async (tx) => {
    for await (const batch of sales.toBatches(1000, { signal })) {
      await tx.query("INSERT INTO sales SELECT * FROM json_populate_recordset(NULL::sales, $1)", [batch]);
      stored += batch.length;
    }
  });
  return { rows, badRows, stored, unknown, rejects };
}

async function report(response: ServerResponse) {
  const sales = session.createDataset((await db.query<z.infer<typeof Sale>>("TABLE sales")).rows, Sale);
  const totals = sales.groupBy("customer").agg(sum("cents").as("cents")).orderBy("customer");
  // With `excel`, a customer named =1+1 stays text in a spreadsheet. If the client hangs up, the query stops.
  await pipeline(totals.toStream("csv", { excel: true }), response.setHeader("content-type", "text/csv"));
}

const server = createServer(async (request, response) => {
  const closed = new AbortController();
  response.on("close", () => closed.abort());
  const answer = (status: number, body: unknown) =>
    response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(body));
  try {
    const route = `${request.method} ${request.url}`;
    if (route === "POST /orders") answer(200, await upload(request, closed.signal));
    else if (route === "GET /report") await report(response);
    else answer(404, { error: "Not found." });
  } catch (error) {
    if (closed.signal.aborted || response.headersSent) response.destroy();
    else if (error instanceof DatasetError && BAD_FILE.includes(error.code))
      answer(400, { error: error.message });
    else {
      console.error(error);
      answer(500, { error: "The service failed." });
    }
  }
});
await once(server.listen(0, "127.0.0.1"), "listening");

// A client: a CSV file with mistakes, a workbook, a file that lacks a column, and then the report.
const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;

async function post(type: string, body: string | Blob) {
  const response = await fetch(`${url}/orders`, { method: "POST", headers: { "content-type": type }, body });
  const { rejects = [], ...summary } = (await response.json()) as { rejects?: unknown[] };
  console.log(response.status, JSON.stringify(summary));
  for (const reject of rejects) console.log(JSON.stringify(reject));
}

await post(
  "text/csv",
  "customer,sku,quantity\nCafé Nord, tea ,2\n=1+1,MUG,\n ,TEA,12x\nDeli,POT,1\nDeli,TEA,000\n",
);
const sheet = session.createDataset([
  { customer: "Café Nord", sku: "mug", quantity: 3 },
  { customer: "Deli", sku: "tea", quantity: 2.5 },
]);
await post(EXCEL, await new Response(sheet.toStream("excel")).blob());
await post("text/csv", "customer,skus\nDeli,TEA\n");
console.log((await (await fetch(`${url}/report`)).text()).trimEnd().replaceAll("\r", ""));

server.close();
await Promise.all([db.close(), session.close()]);
