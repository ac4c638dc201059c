/* Made by `npm run build:kernels` from `assembly/`. Do not edit it. */

import { SOURCE as aggregates } from "./aggregates.js";
import { SOURCE as compute } from "./compute.js";
import { SOURCE as decode } from "./decode.js";
import { SOURCE as encode } from "./encode.js";
import { SOURCE as filters } from "./filters.js";
import { SOURCE as joins } from "./joins.js";
import { SOURCE as keys } from "./keys.js";
import { SOURCE as lists } from "./lists.js";
import { SOURCE as parse } from "./parse.js";
import { SOURCE as sort } from "./sort.js";
import { SOURCE as strings } from "./strings.js";
import { SOURCE as vectors } from "./vectors.js";

export const PORTABLE_SOURCES: Readonly<Record<string, string>> = {
  aggregates,
  compute,
  decode,
  encode,
  filters,
  joins,
  keys,
  lists,
  parse,
  sort,
  strings,
  vectors,
};
