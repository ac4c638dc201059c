import type { Field } from "../../schema/data-type.js";
import { STYLE_FORMATS, escapeText, styleOf } from "./encode-cells.js";
import { APPLICATION } from "./grid.js";

/* The XML of a workbook with one sheet, but for the rows. */

export const SHEET_PART = "xl/worksheets/sheet1.xml";
export const SHEET_END = "</sheetData></worksheet>";

const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = "http://schemas.openxmlformats.org";
const MAIN = `${SCHEMAS}/spreadsheetml/2006/main`;
const RELATIONSHIPS = `${SCHEMAS}/officeDocument/2006/relationships`;
const FIRST_CUSTOM_FORMAT = 164;
/** In characters. Excel shows `####` for a date or a number that its column is too narrow for. */
const WIDTHS: Partial<Record<Field["type"]["kind"], number>> = {
  timestamp: 24,
  timestampNtz: 24,
  string: 20,
  long: 18,
  decimal: 20,
};

function relationships(targets: Readonly<Record<string, string>>): string {
  const listed = Object.entries(targets).map(
    ([kind, target], at) =>
      `<Relationship Id="rId${at + 1}" Type="${RELATIONSHIPS}/${kind}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${listed.join("")}</Relationships>`;
}

function contentTypes(): string {
  const override = (part: string, kind: string): string =>
    `<Override PartName="/${part}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${kind}+xml"/>`;
  return (
    `<Types xmlns="${SCHEMAS}/package/2006/content-types">` +
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
    '<Default Extension="xml" ContentType="application/xml"/>' +
    `${override("xl/workbook.xml", "sheet.main")}${override("xl/styles.xml", "styles")}${override(SHEET_PART, "worksheet")}</Types>`
  );
}

function styles(): string {
  const list = (name: string, items: readonly string[]): string =>
    `<${name} count="${items.length}">${items.join("")}</${name}>`;
  const custom = STYLE_FORMATS.filter((code) => code !== "General" && code !== "@");
  const idOf = (code: string): number =>
    code === "General" ? 0 : code === "@" ? 49 : FIRST_CUSTOM_FORMAT + custom.indexOf(code);
  const cellStyles = STYLE_FORMATS.map(
    (code, style) =>
      `<xf numFmtId="${idOf(code)}" fontId="${style === styleOf("header") ? 1 : 0}" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1"/>`,
  );
  return [
    `<styleSheet xmlns="${MAIN}">`,
    list(
      "numFmts",
      custom.map((code) => `<numFmt numFmtId="${idOf(code)}" formatCode="${code}"/>`),
    ),
    list(
      "fonts",
      ["", "<b/>"].map((bold) => `<font>${bold}<sz val="11"/><name val="Calibri"/></font>`),
    ),
    list(
      "fills",
      ["none", "gray125"].map((kind) => `<fill><patternFill patternType="${kind}"/></fill>`),
    ),
    list("borders", ["<border><left/><right/><top/><bottom/><diagonal/></border>"]),
    list("cellStyleXfs", ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>']),
    list("cellXfs", cellStyles),
    list("cellStyles", ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']),
    "</styleSheet>",
  ].join("");
}

/** Every part but the sheet, by name. */
export function fixedParts(sheet: string): [name: string, xml: string][] {
  const parts = {
    "[Content_Types].xml": contentTypes(),
    "_rels/.rels": relationships({ officeDocument: "xl/workbook.xml" }),
    "xl/workbook.xml":
      `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONSHIPS}"><fileVersion appName="${APPLICATION}"/>` +
      `<bookViews><workbookView/></bookViews><sheets><sheet name="${escapeText(sheet)}" sheetId="1" r:id="rId1"/></sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": relationships({ worksheet: "worksheets/sheet1.xml", styles: "styles.xml" }),
    "xl/styles.xml": styles(),
  };
  return Object.entries(parts).map(([name, xml]) => [name, DECLARATION + xml]);
}

/** The sheet up to its first row. A header stays in view. */
export function sheetStart(fields: readonly Field[], header: boolean): string {
  const pane = header ? '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>' : "";
  const columns = fields.map(({ name, type }, at) => {
    const width = Math.max(WIDTHS[type.kind] ?? 13, Math.min(name.length + 2, 60));
    return `<col min="${at + 1}" max="${at + 1}" width="${width}" customWidth="1"/>`;
  });
  return (
    `${DECLARATION}<worksheet xmlns="${MAIN}"><sheetViews><sheetView workbookViewId="0">${pane}</sheetView></sheetViews>` +
    `<cols>${columns.join("")}</cols><sheetData>`
  );
}
