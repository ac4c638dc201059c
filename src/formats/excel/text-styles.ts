import { isNumeric } from "../../schema/data-type.js";
import { type Sample, findConventions } from "../csv/conventions.js";
import { styleAt } from "../csv/targets.js";
import type { FileRead } from "../format.js";
import { TAB } from "../text/ascii.js";
import type { CellStyle } from "../text/cell-parser.js";
import { meansNull } from "./cell-values.js";
import type { SheetTable } from "./sheet-table.js";

/** For each declared name, how its text cells spell numbers and dates. The first records tell, as in CSV. */
export function textStyles(
  table: SheetTable,
  positions: ReadonlyMap<string, number>,
  { declared, options, settings }: FileRead,
): Map<string, CellStyle> {
  const texts = new Map([...positions.values()].map((column) => [column, [] as string[]]));
  for (const { columns, cells } of table.sample) {
    cells.forEach((cell, at) => {
      if (cell.kind === "text" && !meansNull(cell, false, options, table.sheet))
        texts.get(columns[at])?.push(cell.text.trim());
    });
  }
  const samples = declared.map(({ name, type }): Sample => ({
    name,
    cells: texts.get(positions.get(name)!)!,
    declared: type.kind === "string" ? "text" : isNumeric(type) ? "number" : "other",
  }));
  // A tab is the delimiter that says nothing of the decimal mark.
  const conventions = table.sheet.isOurs
    ? samples.map(() => ({ mark: "." as const }))
    : findConventions(samples, TAB, options);
  return new Map(declared.map(({ name }, at) => [name, styleAt({ conventions }, at, options, settings)]));
}
