import { DatasetError, notSupported } from "../../errors/dataset-error.js";
import { nearestName } from "../../errors/nearest-name.js";
import { conversionOf } from "../../formats/columnar/conversion.js";
import { findAbsent, findByName } from "../../formats/columnar/stored-schema.js";
import { type Field, NULL } from "../../schema/data-type.js";
import { describeValue } from "../../schema/describe-value.js";
import { column, typedNull } from "../encode/builders.js";
import { type StoredColumn, hasType } from "../encode/types.js";
import type { Cell } from "./record-checks.js";
import { convertStored } from "./stored-values.js";

const LISTED_NAMES = 20;

/** The error for a declared column that is not among the `names` that the data in `place` has. */
export function absentColumn(name: string, names: readonly string[], place: string): DatasetError {
  const nearest = nearestName(name, names);
  const listed =
    names.slice(0, LISTED_NAMES).map(describeValue).join(", ") + (names.length > LISTED_NAMES ? ", …" : "");
  const advice =
    nearest === undefined ? `The columns there are ${listed}.` : `Did you mean ${describeValue(nearest)}?`;
  return new DatasetError(
    "UNRESOLVED_COLUMN",
    `The schema's column ${describeValue(name)} is not in ${place}. ${advice}`,
  );
}

export function requireType(stored: StoredColumn, place: string): Field {
  if (hasType(stored)) return stored;
  throw notSupported(
    `The type of column ${describeValue(stored.name)} in ${place}`,
    "Give a schema that leaves it out.",
  );
}

/** The declared columns of data that has types of its own. Throws if it lacks one, or holds it as another kind of value. */
export function storedCells(
  fields: readonly Field[],
  stored: readonly StoredColumn[],
  place: string,
  allowsMissing: boolean,
): Cell[] {
  const named = stored.map((one) => ({ ...one, type: one.type ?? NULL }));
  const absent = findAbsent(fields, [named]).find(({ nullable }) => !(nullable && allowsMissing));
  if (absent) throw absentColumn(absent.name, absent.candidates, place);
  return fields.map((declared) => {
    const index = findByName(stored, declared.name);
    if (index === undefined) return { value: typedNull(declared.type) };
    const { name, type } = requireType(stored[index], place);
    // Only for its refusal of types that do not go together: the values are converted on the cluster.
    conversionOf(type, declared, place);
    return { ...convertStored(column(name), type, declared.type), stored: column(name) };
  });
}
