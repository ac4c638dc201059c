export { createSession, type Session, type SessionOptions } from "./api/session.js";
export type { Reader } from "./api/reader.js";
export type { Bytes } from "./api/reader-paths.js";
export type { StreamOptions } from "./api/dataset/to-stream.js";
export type { ViewScope } from "./api/view-scope.js";
export type { Writer } from "./api/writer.js";
export { Row } from "./api/row.js";
export { schema, t } from "./api/schema-builder.js";
export type { DataType } from "./schema/data-type.js";
export type { ColumnType, InferRow, Schema, SchemaField, SchemaLike, TypeLike } from "./schema/schema.js";
export type { SchemaJson } from "./schema/spark-json.js";
export { Decimal, type DecimalLike } from "./values/decimal.js";
export { Interval } from "./values/interval.js";
export { DatasetError } from "./errors/dataset-error.js";

export { Dataset, type DataFrame } from "./api/dataset.js";
export type { Reject } from "./errors/reject.js";
export type { ActionOptions, Progress, Validation } from "./backend/backend.js";
export type { OperatorProfile, TaskProfile } from "./backend/measurements.js";
export type { Profile } from "./profile/profile.js";
export type { ShowOptions, ValidateOptions } from "./api/dataset/action-options.js";
export type { GroupedData } from "./api/dataset/grouped-data.js";
export type { JoinOptions } from "./api/dataset/join-arguments.js";
export type { MissingValues } from "./api/dataset/missing-values.js";
export type { SampleOptions } from "./api/dataset/sampling.js";
export type { Columns } from "./api/dataset/selectors.js";

export type { Condition, Expression, Ordering, WindowOver } from "./api/annotations.js";
export { Column } from "./api/column/column.js";
export { $, col, column, expr, lit, uncheckedCol } from "./api/column/constructors.js";
export type { SortOrder } from "./api/column/sort-order.js";
export { when, type When } from "./api/column/when.js";
export { moduleFunction, udf, type ModuleFunction, type Udf } from "./api/user-function.js";
export { Window, type WindowSpec } from "./api/window.js";

export type { RowOf } from "../types/scope.js";
export type { WithColumn } from "../types/rows/with-column.js";
