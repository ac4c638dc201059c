import type { Suite } from "../contract.js";
import { awkward } from "./awkward.js";
import { derive } from "./derive.js";
import { read, writeFiles } from "./files.js";
import { groupBy } from "./group-by.js";
import { join } from "./join.js";
import { order } from "./order.js";
import { tpch } from "./tpch.js";

export const SUITES: readonly Suite[] = [groupBy, join, derive, order, read, writeFiles, tpch, awkward];
