import type { InferRow } from "../../src/schema/schema.js";
import type { Unless } from "../invalid.js";
import type { NeedsSchema } from "../messages.js";
import type { OneOf } from "../union.js";

/** The row that `map` makes: that of its schema or, if none is given, `Row`. */
export type MappedRow<Row, Schema> = [Schema] extends [never] ? Row : InferRow<Schema>;

type Added<Row, Result> = string extends keyof Result
  ? never
  : OneOf<Exclude<keyof Result & string, keyof Row>>;

/** Refuses a function that adds a column without a schema that declares it, since the column would be dropped. */
export type NothingLost<Row, Schema, Result> = Unless<
  [Schema] extends [never] ? NeedsSchema<Added<Row, Result>> : never,
  unknown
>;
