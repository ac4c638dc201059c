import { startSparkServer } from "./start.js";

/** Starts the suite's server, unless `TYPED_DATASET_SPARK` names one that already runs on this machine. */
export default async function setUp(): Promise<(() => Promise<void>) | undefined> {
  if (process.env.TYPED_DATASET_SPARK) return undefined;
  const server = await startSparkServer();
  process.env.TYPED_DATASET_SPARK = server.url;
  return server.stop;
}
