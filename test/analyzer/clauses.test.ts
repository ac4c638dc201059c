import { describe } from "vitest";
import { itGives, itRejects } from "./queries.js";

describe("QUALIFY", () => {
  itGives([
    [
      "filters on a window's alias",
      "SELECT id, rank() OVER (PARTITION BY team ORDER BY pay DESC) AS place FROM people QUALIFY place = 1",
      "2 1 | 3 1 | 4 1",
    ],
    [
      "computes the select list's windows over all rows",
      "SELECT id, sum(pay) OVER () FROM people QUALIFY row_number() OVER (ORDER BY id) = 2",
      "2 1000",
    ],
    [
      "sees aggregates and named windows",
      "SELECT team FROM people GROUP BY team WINDOW w AS (ORDER BY sum(pay) DESC) QUALIFY rank() OVER w = 1",
      "null",
    ],
  ]);
  itRejects([["SELECT id FROM people QUALIFY id > 1", "QUALIFY_REQUIRES_WINDOW_FUNCTION"]]);
});

describe("aggregates", () => {
  itGives([
    [
      "the one empty grouping set has a row for no input",
      "SELECT count(*) FROM people WHERE false GROUP BY GROUPING SETS (())",
      "0",
    ],
    [
      "a comparison is the same key when it is turned round",
      "SELECT pay > 150, count(*) FROM people GROUP BY 150 < pay",
      "false 1 | true 3",
    ],
    [
      "RESPECT NULLS collects nulls, and IGNORE NULLS does not",
      "SELECT collect_list(team) RESPECT NULLS, collect_list(team) IGNORE NULLS, size(collect_set(team) RESPECT NULLS) FROM people",
      "[10,10,20,null] [10,10,20] 3",
    ],
    [
      "RESPECT NULLS holds over a window",
      "SELECT collect_list(team) RESPECT NULLS OVER (ORDER BY id) FROM people WHERE id > 2",
      "[20] | [20,null]",
    ],
    [
      "DISTINCT values can be ordered by themselves",
      "SELECT listagg(DISTINCT team) WITHIN GROUP (ORDER BY team DESC) FROM people",
      "2010",
    ],
    [
      "the default of lag takes the type of its input",
      "SELECT lag(id, 1, 2.5) OVER (ORDER BY id) FROM people WHERE id = 1",
      "2",
    ],
  ]);
  itRejects([
    [
      "SELECT listagg(DISTINCT team) WITHIN GROUP (ORDER BY pay) FROM people",
      "INVALID_WITHIN_GROUP_EXPRESSION",
    ],
    ["SELECT median(pay) OVER (ORDER BY id) FROM people", "INVALID_WINDOW_SPEC_FOR_AGGREGATION_FUNC"],
  ]);
});

describe("stars and table functions", () => {
  itGives([
    [
      "a lateral subquery expands an outer table",
      "SELECT l.colour FROM teams t, LATERAL (SELECT t.*) l",
      "red | green | blue",
    ],
    ["every part of NULL is null", "SELECT NULL.x, NULL[0]", "null null"],
  ]);
  itRejects([
    ["SELECT * + 1 FROM teams", "INVALID_USAGE_OF_STAR_OR_REGEX"],
    ["SELECT * FROM abs(1)", "NOT_A_TABLE_FUNCTION"],
    ["SELECT * FROM sql_keywords()", "UNSUPPORTED_FEATURE"],
    ["SELECT current_user", "UNSUPPORTED_FEATURE"],
  ]);
});
