// Prints how many threads have started after the import, after a small query and after a large one. It closes nothing.
let threads = 0;
process.on("worker", () => threads++);

async function report(): Promise<void> {
  await new Promise(setImmediate);
  console.log(threads);
}

const { createSession } = await import("../../src/index.js");
const session = createSession({ workers: 2 });
await report();
await session.range(10).collect();
await report();
await session.range(5_000_000).selectExpr("sum(id)").collect();
for await (const _ of session.range(1e15)) break;
await report();
