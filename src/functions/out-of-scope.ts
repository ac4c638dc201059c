import { notSupported, type DatasetError } from "../errors/dataset-error.js";

/** Spark's families of functions that this library leaves out, by the names of their members. */
const FAMILIES: readonly (readonly [names: RegExp, family: string])[] = [
  [
    /^(hll_|theta_|tuple_(sketch|union|intersection|difference)|kll_|approx_top_k|count_min_sketch$)/,
    "sketches",
  ],
  [/^bitmap_(construct|or|and)_agg$/, "bitmap aggregates"],
  [/^st_/, "geospatial types"],
  [/^vector_/, "vector search"],
  [/^measure$/, "metric views"],
  [/(^|_)variant(_|$)|^(try_)?parse_json$/, "the variant type"],
  [/^xpath(_|$)|^(from|to|schema_of)_xml$/, "XML"],
  [/^(from|to|schema_of)_(avro|protobuf)$/, "Avro and Protobuf"],
  [/^collat(e|ion|ions)$/, "collations"],
  [
    /^((current|make|try_make|to|try_to)_time|time|time_(diff|trunc|(from|to)_(seconds|millis|micros)))$/,
    "the TIME type",
  ],
  [/^(current_(catalog|database|schema|path|user)|session_user|user)$/, "a catalog and its users"],
  [/^(java_method|reflect|try_reflect)$/, "JVM reflection"],
  [/^input_file_(name|block_start|block_length)$/, "file metadata"],
  [/^(version|sql_keywords|python_worker_logs)$/, "a Spark runtime"],
];

/** The refusal for one of Spark's functions that is out of scope, or `undefined` for any other name. */
export function unsupportedFunction(name: string): DatasetError | undefined {
  const family = FAMILIES.find(([names]) => names.test(name.toLowerCase()))?.[1];
  return family
    ? notSupported(`The function ${name}`, `Functions that need ${family} are out of scope.`)
    : undefined;
}
