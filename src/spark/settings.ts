/** Java knows a region only in its proper case, where JavaScript takes any. */
function javaZone(timeZone: string): string {
  return (
    Intl.supportedValuesOf("timeZone").find((name) => name.toLowerCase() === timeZone.toLowerCase()) ??
    timeZone
  );
}

/** The settings under which a query means on Spark what it means locally, whatever the cluster's defaults. */
export function sessionSettings(timeZone: string): Record<string, string> {
  return {
    "spark.sql.ansi.enabled": "true",
    "spark.sql.session.timeZone": javaZone(timeZone),
    "spark.sql.caseSensitive": "false",
    "spark.sql.timestampType": "TIMESTAMP_LTZ",
    "spark.sql.mapKeyDedupPolicy": "EXCEPTION",
    "spark.sql.decimalOperations.allowPrecisionLoss": "true",
    "spark.sql.legacy.timeParserPolicy": "CORRECTED",
    "spark.sql.parser.quotedRegexColumnNames": "false",
    "spark.sql.parquet.outputTimestampType": "TIMESTAMP_MICROS",
  };
}
