import type { TableSource } from "../../plan/source.js";
import type { Constraints } from "../../schema/constraints.js";
import { describeValue } from "../../schema/describe-value.js";
import { text } from "../encode/builders.js";
import type { StoredColumn } from "../encode/types.js";
import type { SparkRelation } from "../protocol/messages.js";
import { type Columns, checkRecords } from "./record-checks.js";
import { storedCells } from "./stored-records.js";

/** A table with what its schema demands. Only this backend makes table sources. */
export interface CatalogSource extends TableSource {
  readonly constraints: Constraints;
}

export function readTable(name: string): SparkRelation {
  return { read: { namedTable: { unparsedIdentifier: name } } };
}

/** The declared columns of a table that has these `stored` ones. Throws if they do not go together. */
export function checkedTable(
  { name, fields, constraints }: CatalogSource,
  stored: readonly StoredColumn[],
): Columns {
  const cells = storedCells(fields, stored, `the table ${describeValue(name)}`, false);
  const records = {
    relation: readTable(name),
    cells,
    place: text(`A row of the table ${describeValue(name)}`),
  };
  return checkRecords(records, { fields, rules: constraints.rules });
}
