// Generated from the definitions in src/functions by `npm run generate`.

import type { Signature } from "../signature.js";

// prettier-ignore
export interface AggregateSignatures {
  "count": Signature<[["expr", "any"]], [number, "at least 1 argument"], number, "never">;
  "count_if": Signature<[["expr", "a boolean"]], [1, "1 argument"], number, "never">;
  "approx_count_distinct": Signature<[["expr", "any"], ["relativeSD", "a number", "value"]], [1 | 2, "1 or 2 arguments"], number, "never">;
  "sum": Signature<[["expr", "a number or an interval"]], [1, "1 argument"], unknown, "always">;
  "try_sum": Signature<[["expr", "a number or an interval"]], [1, "1 argument"], unknown, "always">;
  "avg": Signature<[["expr", "a number or an interval"]], [1, "1 argument"], unknown, "always">;
  "try_avg": Signature<[["expr", "a number or an interval"]], [1, "1 argument"], unknown, "always">;
  "product": Signature<[["expr", "a number"]], [1, "1 argument"], number, "always">;
  "min": Signature<[["expr", "any"]], [1, "1 argument"], unknown, "always">;
  "max": Signature<[["expr", "any"]], [1, "1 argument"], unknown, "always">;
  "first": Signature<[["expr", "any"], ["ignoreNulls", "a boolean", "value"]], [1 | 2, "1 or 2 arguments"], unknown, "always">;
  "last": Signature<[["expr", "any"], ["ignoreNulls", "a boolean", "value"]], [1 | 2, "1 or 2 arguments"], unknown, "always">;
  "any_value": Signature<[["expr", "any"], ["ignoreNulls", "a boolean", "value"]], [1 | 2, "1 or 2 arguments"], unknown, "always">;
  "min_by": Signature<[["x", "any"], ["y", "any"], ["k", "a number", "value"]], [2 | 3, "2 or 3 arguments"], unknown, "always">;
  "max_by": Signature<[["x", "any"], ["y", "any"], ["k", "a number", "value"]], [2 | 3, "2 or 3 arguments"], unknown, "always">;
  "bool_and": Signature<[["expr", "a boolean"]], [1, "1 argument"], boolean, "always">;
  "bool_or": Signature<[["expr", "a boolean"]], [1, "1 argument"], boolean, "always">;
  "bit_and": Signature<[["expr", "a number"]], [1, "1 argument"], unknown, "always">;
  "bit_or": Signature<[["expr", "a number"]], [1, "1 argument"], unknown, "always">;
  "bit_xor": Signature<[["expr", "a number"]], [1, "1 argument"], unknown, "always">;
  "var_samp": Signature<[["expr", "a number"]], [1, "1 argument"], number, "always">;
  "var_pop": Signature<[["expr", "a number"]], [1, "1 argument"], number, "always">;
  "stddev_samp": Signature<[["expr", "a number"]], [1, "1 argument"], number, "always">;
  "stddev_pop": Signature<[["expr", "a number"]], [1, "1 argument"], number, "always">;
  "skewness": Signature<[["expr", "a number"]], [1, "1 argument"], number, "always">;
  "kurtosis": Signature<[["expr", "a number"]], [1, "1 argument"], number, "always">;
  "covar_samp": Signature<[["expr1", "a number"], ["expr2", "a number"]], [2, "2 arguments"], number, "always">;
  "covar_pop": Signature<[["expr1", "a number"], ["expr2", "a number"]], [2, "2 arguments"], number, "always">;
  "corr": Signature<[["expr1", "a number"], ["expr2", "a number"]], [2, "2 arguments"], number, "always">;
  "regr_count": Signature<[["y", "a number"], ["x", "a number"]], [2, "2 arguments"], number, "never">;
  "regr_avgx": Signature<[["y", "a number"], ["x", "a number"]], [2, "2 arguments"], unknown, "always">;
  "regr_avgy": Signature<[["y", "a number"], ["x", "a number"]], [2, "2 arguments"], unknown, "always">;
  "regr_sxx": Signature<[["y", "a number"], ["x", "a number"]], [2, "2 arguments"], number, "always">;
  "regr_syy": Signature<[["y", "a number"], ["x", "a number"]], [2, "2 arguments"], number, "always">;
  "regr_sxy": Signature<[["y", "a number"], ["x", "a number"]], [2, "2 arguments"], number, "always">;
  "regr_slope": Signature<[["y", "a number"], ["x", "a number"]], [2, "2 arguments"], number, "always">;
  "regr_intercept": Signature<[["y", "a number"], ["x", "a number"]], [2, "2 arguments"], number, "always">;
  "regr_r2": Signature<[["y", "a number"], ["x", "a number"]], [2, "2 arguments"], number, "always">;
  "collect_list": Signature<[["expr", "any"]], [1, "1 argument"], unknown, "never">;
  "collect_set": Signature<[["expr", "any"]], [1, "1 argument"], unknown, "never">;
  "listagg": Signature<[["expr", "a string or binary"], ["delimiter", "a string or binary", "value"]], [1 | 2, "1 or 2 arguments"], unknown, "always">;
  "mode": Signature<[["col", "any"], ["deterministic", "a boolean", "value"]], [0 | 1 | 2, "0 to 2 arguments"], unknown, "always">;
  "median": Signature<[["col", "a number or an interval"]], [1, "1 argument"], unknown, "always">;
  "percentile": Signature<[["col", "a number or an interval"], ["percentage", "a number or an array", "value"], ["frequency", "a number"]], [2 | 3, "2 or 3 arguments"], unknown, "always">;
  "percentile_cont": Signature<[["percentage", "a number or an array", "value"]], [1, "1 argument"], unknown, "always">;
  "percentile_disc": Signature<[["percentage", "a number or an array", "value"]], [1, "1 argument"], unknown, "always">;
  "percentile_approx": Signature<[["col", "a number or a date or an interval"], ["percentage", "a number or an array", "value"], ["accuracy", "a number", "value"]], [2 | 3, "2 or 3 arguments"], unknown, "always">;
  "histogram_numeric": Signature<[["col", "a number or a date or an interval"], ["nBins", "a number", "value"]], [2, "2 arguments"], unknown, "always">;
}
