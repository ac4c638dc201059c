// Generated from the definitions in src/functions by `npm run generate`.

import type { Interval } from "../../src/values/interval.js";
import type { Signature } from "../signature.js";

// prettier-ignore
export interface DatetimeSignatures {
  "year": Signature<[["date", "a date"]], [1, "1 argument"], number, "inputs">;
  "quarter": Signature<[["date", "a date"]], [1, "1 argument"], number, "inputs">;
  "month": Signature<[["date", "a date"]], [1, "1 argument"], number, "inputs">;
  "dayofmonth": Signature<[["date", "a date"]], [1, "1 argument"], number, "inputs">;
  "dayofyear": Signature<[["date", "a date"]], [1, "1 argument"], number, "inputs">;
  "dayofweek": Signature<[["date", "a date"]], [1, "1 argument"], number, "inputs">;
  "weekday": Signature<[["date", "a date"]], [1, "1 argument"], number, "inputs">;
  "weekofyear": Signature<[["date", "a date"]], [1, "1 argument"], number, "inputs">;
  "dayname": Signature<[["date", "a date"]], [1, "1 argument"], string, "inputs">;
  "monthname": Signature<[["date", "a date"]], [1, "1 argument"], string, "inputs">;
  "hour": Signature<[["timestamp", "a date"]], [1, "1 argument"], number, "inputs">;
  "minute": Signature<[["timestamp", "a date"]], [1, "1 argument"], number, "inputs">;
  "second": Signature<[["timestamp", "a date"]], [1, "1 argument"], number, "inputs">;
  "extract": Signature<[["field", "a string", "value"], ["source", "a date or a string or an interval"]], [2, "2 arguments"], unknown, "inputs">;
  "date_add": Signature<[["start_date", "a date"], ["num_days", "a number"]], [2, "2 arguments"], Date, "inputs">;
  "date_sub": Signature<[["start_date", "a date"], ["num_days", "a number"]], [2, "2 arguments"], Date, "inputs">;
  "datediff": Signature<[["endDate", "a date"], ["startDate", "a date"]], [2, "2 arguments"], number, "inputs">;
  "add_months": Signature<[["start_date", "a date"], ["num_months", "a number"]], [2, "2 arguments"], Date, "inputs">;
  "last_day": Signature<[["date", "a date"]], [1, "1 argument"], Date, "inputs">;
  "next_day": Signature<[["start_date", "a date"], ["day_of_week", "a string", "value"]], [2, "2 arguments"], Date, "inputs">;
  "months_between": Signature<[["timestamp1", "a date"], ["timestamp2", "a date"], ["roundOff", "a boolean"]], [2 | 3, "2 or 3 arguments"], number, "inputs">;
  "timestampadd": Signature<[["unit", "a string", "value"], ["quantity", "a number"], ["timestamp", "a date"]], [3, "3 arguments"], unknown, "inputs">;
  "timestampdiff": Signature<[["unit", "a string", "value"], ["startTimestamp", "a date"], ["endTimestamp", "a date"]], [3, "3 arguments"], number, "inputs">;
  "time_bucket": Signature<[["bucketSize", "an interval", "value"], ["ts", "a date"], ["origin", "a date", "value"]], [2 | 3, "2 or 3 arguments"], unknown, "inputs">;
  "window_time": Signature<[["window_column", "a struct"]], [1, "1 argument"], unknown, "always">;
  "trunc": Signature<[["date", "a date"], ["fmt", "a string", "value"]], [2, "2 arguments"], Date, "always">;
  "date_trunc": Signature<[["fmt", "a string", "value"], ["ts", "a date"]], [2, "2 arguments"], Date, "always">;
  "to_date": Signature<[["date_str", "a string or a date"], ["fmt", "a string", "value"]], [1 | 2, "1 or 2 arguments"], Date, "inputs">;
  "try_to_date": Signature<[["date_str", "a string or a date"], ["fmt", "a string", "value"]], [1 | 2, "1 or 2 arguments"], Date, "always">;
  "to_timestamp": Signature<[["timestamp_str", "a string or a date or a number"], ["fmt", "a string", "value"]], [1 | 2, "1 or 2 arguments"], Date, "inputs">;
  "try_to_timestamp": Signature<[["timestamp_str", "a string or a date or a number"], ["fmt", "a string", "value"]], [1 | 2, "1 or 2 arguments"], Date, "always">;
  "to_timestamp_ntz": Signature<[["timestamp_str", "a string or a date"], ["fmt", "a string", "value"]], [1 | 2, "1 or 2 arguments"], Date, "inputs">;
  "unix_timestamp": Signature<[["timeExp", "a string or a date"], ["fmt", "a string", "value"]], [0 | 1 | 2, "0 to 2 arguments"], number, "inputs">;
  "to_unix_timestamp": Signature<[["timeExp", "a string or a date"], ["fmt", "a string", "value"]], [1 | 2, "1 or 2 arguments"], number, "inputs">;
  "date_format": Signature<[["timestamp", "a date"], ["fmt", "a string", "value"]], [2, "2 arguments"], string, "inputs">;
  "from_unixtime": Signature<[["unix_time", "a number"], ["fmt", "a string", "value"]], [1 | 2, "1 or 2 arguments"], string, "inputs">;
  "unix_date": Signature<[["date", "a date"]], [1, "1 argument"], number, "inputs">;
  "date_from_unix_date": Signature<[["days", "a number"]], [1, "1 argument"], Date, "inputs">;
  "unix_seconds": Signature<[["timestamp", "a date"]], [1, "1 argument"], number, "inputs">;
  "unix_millis": Signature<[["timestamp", "a date"]], [1, "1 argument"], number, "inputs">;
  "unix_micros": Signature<[["timestamp", "a date"]], [1, "1 argument"], number, "inputs">;
  "timestamp_seconds": Signature<[["seconds", "a number"]], [1, "1 argument"], Date, "always">;
  "timestamp_millis": Signature<[["milliseconds", "a number"]], [1, "1 argument"], Date, "inputs">;
  "timestamp_micros": Signature<[["microseconds", "a number"]], [1, "1 argument"], Date, "inputs">;
  "current_timestamp": Signature<[], [0, "no arguments"], Date, "never">;
  "localtimestamp": Signature<[], [0, "no arguments"], Date, "never">;
  "current_date": Signature<[], [0, "no arguments"], Date, "never">;
  "current_timezone": Signature<[], [0, "no arguments"], string, "never">;
  "from_utc_timestamp": Signature<[["timestamp", "a date"], ["timezone", "a string", "value"]], [2, "2 arguments"], Date, "inputs">;
  "to_utc_timestamp": Signature<[["timestamp", "a date"], ["timezone", "a string", "value"]], [2, "2 arguments"], Date, "inputs">;
  "convert_timezone": Signature<[["sourceTz", "a string", "value"], ["targetTz", "a string or a date", "value"], ["sourceTs", "a date"]], [2 | 3, "2 or 3 arguments"], Date, "inputs">;
  "make_date": Signature<[["year", "a number"], ["month", "a number"], ["day", "a number"]], [3, "3 arguments"], Date, "inputs">;
  "make_timestamp": Signature<[["year", "a number or a date or a string"], ["month", "a number or a string"], ["day", "a number or a string"], ["hour", "a number"], ["min", "a number"], ["sec", "a number"], ["timezone", "a string", "value"]], [1 | 2 | 3 | 4 | 5 | 6 | 7, "1 to 7 arguments"], Date, "inputs">;
  "try_make_timestamp": Signature<[["year", "a number or a date or a string"], ["month", "a number or a string"], ["day", "a number or a string"], ["hour", "a number"], ["min", "a number"], ["sec", "a number"], ["timezone", "a string", "value"]], [1 | 2 | 3 | 4 | 5 | 6 | 7, "1 to 7 arguments"], Date, "always">;
  "make_timestamp_ntz": Signature<[["year", "a number or a date or a string"], ["month", "a number or a string"], ["day", "a number or a string"], ["hour", "a number"], ["min", "a number"], ["sec", "a number"]], [1 | 2 | 3 | 4 | 5 | 6, "1 to 6 arguments"], Date, "inputs">;
  "try_make_timestamp_ntz": Signature<[["year", "a number or a date or a string"], ["month", "a number or a string"], ["day", "a number or a string"], ["hour", "a number"], ["min", "a number"], ["sec", "a number"]], [1 | 2 | 3 | 4 | 5 | 6, "1 to 6 arguments"], Date, "always">;
  "make_interval": Signature<[["years", "a number"], ["months", "a number"], ["weeks", "a number"], ["days", "a number"], ["hours", "a number"], ["mins", "a number"], ["secs", "a number"]], [0 | 1 | 2 | 3 | 4 | 5 | 6 | 7, "0 to 7 arguments"], Interval, "inputs">;
  "try_make_interval": Signature<[["years", "a number"], ["months", "a number"], ["weeks", "a number"], ["days", "a number"], ["hours", "a number"], ["mins", "a number"], ["secs", "a number"]], [1 | 2 | 3 | 4 | 5 | 6 | 7, "1 to 7 arguments"], Interval, "always">;
  "make_dt_interval": Signature<[["days", "a number"], ["hours", "a number"], ["mins", "a number"], ["secs", "a number"]], [0 | 1 | 2 | 3 | 4, "0 to 4 arguments"], Interval, "inputs">;
  "make_ym_interval": Signature<[["years", "a number"], ["months", "a number"]], [0 | 1 | 2, "0 to 2 arguments"], Interval, "inputs">;
}
