import type { Suite } from "../contract.js";
import { awkward } from "./awkward.js";
import { derive } from "./derive.js";
import { expressions } from "./expressions.js";
import { read, writeFiles } from "./files.js";
import { groupBy } from "./group-by.js";
import { join } from "./join.js";
import { order } from "./order.js";
import { rangeJoin } from "./range-join.js";
import { tpcds } from "./tpcds.js";
import { tpch } from "./tpch.js";
import { webLog } from "./web-log.js";

export const SUITES: readonly Suite[] = [
  tpcds,
  webLog,
  expressions,
  groupBy,
  join,
  rangeJoin,
  derive,
  order,
  read,
  writeFiles,
  tpch,
  awkward,
];
