export { connect, type ConnectOptions } from "./connect.js";
export type { SparkReader, SparkSession } from "./session.js";
