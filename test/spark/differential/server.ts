import { startSparkServer, type SparkServer } from "../server/start.js";

/**
 * A server for many tiny queries. It compiles no code, which would take longer than they run. It has one partition,
 * because seeded functions and `first` depend on how rows are split.
 */
export function startSmallServer(): Promise<SparkServer> {
  return startSparkServer({
    master: "local[1]",
    config: {
      "spark.sql.shuffle.partitions": "1",
      "spark.sql.adaptive.enabled": "false",
      "spark.sql.codegen.wholeStage": "false",
      "spark.sql.codegen.factoryMode": "NO_CODEGEN",
    },
  });
}
