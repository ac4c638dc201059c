import { strToU8, zipSync } from "fflate";
import { columnLetters } from "../../../src/formats/excel/grid.js";

/** A cell's XML from after its reference, or a value with the code or the number of its format. */
type Cell =
  string | number | boolean | null | { xml: string } | { value: number | string; format: string | number };

export interface Book {
  /** Rows of cells, or the XML inside `worksheet`. A name that starts with a dot is hidden. */
  sheets: Record<string, Cell[][] | string>;
  afterRows?: string;
  strings?: string[];
  properties?: string;
  level?: 0 | 6;
}

export const as = (format: string | number, value: number | string) => ({ value, format });
export const raw = (xml: string) => ({ xml });

const escaped = (text: string) => text.replace(/[&<"]/g, (mark) => `&#${mark.charCodeAt(0)};`);
const related = (targets: string[][]) =>
  `<Relationships>${targets.map(([kind, target], at) => `<Relationship Id="r${at}" Type="http://x/${kind}" Target="${target}"/>`).join("")}</Relationships>`;

export function workbook({ sheets, afterRows = "", strings = [], properties = "", level = 6 }: Book) {
  const formats: (string | number)[] = [0];
  const cellXml = (cell: Exclude<Cell, null>) => {
    if (typeof cell === "string") return ` t="inlineStr"><is><t>${escaped(cell)}</t></is>`;
    if (typeof cell === "boolean") return ` t="b"><v>${Number(cell)}</v>`;
    if (typeof cell === "number") return `><v>${cell}</v>`;
    return "xml" in cell ? ` ${cell.xml}` : ` s="${formats.push(cell.format) - 1}"><v>${cell.value}</v>`;
  };
  const rowXml = (cells: Cell[], row: number) =>
    `<row r="${row + 1}">${cells.map((cell, at) => (cell === null ? "" : `<c r="${columnLetters(at)}${row + 1}"${cellXml(cell)}</c>`)).join("")}</row>`;
  const names = Object.keys(sheets);
  const parts = Object.fromEntries(
    Object.values(sheets).map((rows, at) => [
      `xl/sheets/${at}.xml`,
      `<worksheet>${typeof rows === "string" ? rows : `<sheetData>${rows.map(rowXml).join("")}</sheetData>`}${afterRows}</worksheet>`,
    ]),
  );
  const tabs = names.map(
    (name, at) =>
      `<sheet name="${name.replace(/^\./, "")}" r:id="r${at}"${name[0] === "." ? ' state="hidden"' : ""}/>`,
  );
  const codes = formats.map((code, at) =>
    typeof code === "string" ? `<numFmt numFmtId="${200 + at}" formatCode="${escaped(code)}"/>` : "",
  );
  const styles = formats.map((code, at) => `<xf numFmtId="${typeof code === "string" ? 200 + at : code}"/>`);
  return zipped(
    {
      ...parts,
      "_rels/.rels": related([["officeDocument", "xl/workbook.xml"]]),
      "xl/workbook.xml": `<workbook>${properties}<sheets>${tabs.join("")}</sheets></workbook>`,
      "xl/_rels/workbook.xml.rels": related([
        ...names.map((_, at) => ["worksheet", `/xl/sheets/${at}.xml`]),
        ["styles", "styles.xml"],
        ["sharedStrings", "../xl/strings.xml"],
      ]),
      "xl/styles.xml": `<styleSheet><numFmts>${codes.join("")}</numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs>${styles.join("")}</cellXfs></styleSheet>`,
      "xl/strings.xml": `<sst>${strings.map((xml) => `<si>${xml}</si>`).join("")}</sst>`,
    },
    level,
  );
}

export function zipped(parts: Record<string, string>, level: 0 | 6 = 6) {
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])), {
    level,
  });
}
