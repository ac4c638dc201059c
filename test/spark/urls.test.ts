import { expect, it } from "vitest";
import { sendFile, startServer } from "../support/http.js";
import { failureOf } from "../support/results.js";
import { openBoth } from "./support/both.js";

const { spark } = await openBoth();

it("refuses an http URL to read or write, without showing or requesting it", async () => {
  const server = await startServer((request, response) => void sendFile(request, response, undefined));
  const url = `${server.url}/a.csv?key=SECRET`;
  for (const action of [
    () => spark.read.csv(url),
    async () => spark.read.csv(url, { schema: "n INT" }).collect(),
    () => spark.range(1).write.csv(url),
  ]) {
    const { code, message } = await failureOf(action);
    expect([code, message.includes("SECRET")]).toEqual(["UNSUPPORTED_FEATURE", false]);
  }
  expect(server.requests).toEqual([]);
  await server.close();
});
