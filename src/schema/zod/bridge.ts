import { DatasetError } from "../../errors/dataset-error.js";
import type { ColumnRule } from "../constraints.js";
import { type Declaration, type Member, constraintsOf } from "../declaration.js";
import { type Place, type ZodHost, columnOf, loosened } from "./columns.js";
import { type ZodSchema, checksOf } from "./internals.js";
import { outputSchema } from "./output-schema.js";
import { zodParsers } from "./parsers.js";
import { type ZodColumn, restored, zodRowRefinement, zodValueCheck } from "./refinement.js";
import { changesValues, layersOf, membersOf, onlyCoerces, replacesValue } from "./structure.js";

export type { ZodHost };

/** What a Zod schema declares. Anything that cannot be a column is refused by name. */
export function declareZod(schema: ZodSchema, host: ZodHost): Declaration {
  const place: Place = { host, path: [], ancestors: [] };
  const column = columnOf(schema, place);
  const declaration = { ...declarationFor(schema, column), hasSteps: !onlyCoerces(schema) };
  if (column.type.kind !== "struct") return declaration;
  const changes = changesValues(schema);
  const layers = layersOf(schema);
  const shape = changes && layers.some(replacesValue) ? [] : (membersOf(layers.at(-1)!) ?? []);
  const members = shape.map(([name, member]): Member => [
    name,
    declarationFor(member, columnOf(member, place)),
  ]);
  const { rules, refinements } = constraintsOf(members);
  const isWhole = members.length === 0 || layers.some((layer) => checksOf(layer).length > 0);
  const names = column.type.fields.map(({ name }) => name);
  const whole = isWhole && column.refined ? [zodRowRefinement(outputSchema(schema), column, names)] : [];
  const declared: Declaration = {
    ...declaration,
    members: {
      rules: members.length > 0 ? rules : typeRules(column),
      refinements: [...refinements, ...whole],
    },
    toOutput: (row) => restored(column, row),
  };
  if (!changes) return declared;
  const parsers = zodParsers(schema, shape, (part) => columnIfAny(part, host));
  const isParsed = (name: string): boolean => parsers.some((parser) => parser.column === name);
  const others = refinements.filter(({ columns }) => !columns.some(isParsed));
  const remaining = members.length === 0 ? [] : [...others, ...whole];
  return { ...declared, parsing: { parsers, refinements: remaining, isOptional: !declaration.hasSteps } };
}

/** The rules of a struct's fields that their types promise, whatever the steps before them did. */
function typeRules({ fields = [] }: ZodColumn): ColumnRule[] {
  return fields.flatMap(([column, field]) => loosened(field).rules!.map((rule) => ({ column, rule })));
}

/** The input of a step need not have a column type. */
function columnIfAny(schema: ZodSchema, host: ZodHost): ZodColumn | undefined {
  try {
    return columnOf(schema, { host: { ...host, warn: undefined }, path: [], ancestors: [] });
  } catch (error) {
    if (error instanceof DatasetError) return undefined;
    throw error;
  }
}

function declarationFor(schema: ZodSchema, column: ZodColumn): Declaration {
  const { type, nullable, metadata, rules, refined } = column;
  const check = refined ? zodValueCheck(outputSchema(schema), column) : undefined;
  return { type, nullable, metadata, rules, check };
}
