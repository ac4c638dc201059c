// Runs a Spark Connect server until it is interrupted, and prints its URL: `npx tsx test/spark/server/main.ts`.
import { startSparkServer } from "./start.js";

const server = await startSparkServer();
console.log(server.url);
for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => void server.stop());
