import type * as Fflate from "fflate";
import { valueReader } from "../../columnar/to-values.js";
import type { Batch } from "../../columnar/vector.js";
import { DatasetError, notSupported } from "../../errors/dataset-error.js";
import { limitExceeded } from "../../errors/limits.js";
import { decodeUtf8, encodeUtf8 } from "../../host/index.js";
import { typeName } from "../../schema/type-name.js";
import type { EncodedPiece } from "../contract.js";
import { excerpt } from "../file-errors.js";
import type { FileLayout, FileWrite, FormatWriter } from "../format.js";
import { portableCopy } from "../portable-bytes.js";
import { isNested } from "../text/nested.js";
import { unhurried } from "../unhurried.js";
import { cellEncoder, textCell } from "./encode-cells.js";
import { MAX_COLUMNS, MAX_ROWS, columnLetters } from "./grid.js";
import { loadZipLibrary } from "./libraries.js";
import { SHEET_END, SHEET_PART, fixedParts, sheetStart } from "./package-parts.js";

/** The XML of rows, some to a block. Only the calling thread knows their numbers, so marks stand for those. */
interface SheetPiece extends EncodedPiece {
  readonly rows: number;
  readonly blocks: readonly Uint8Array[];
}

/** Characters that XML does not allow, and that are therefore in no cell. */
const [ROW_NUMBER, ROW_END] = ["\x01", "\x02"];
const BLOCK_LENGTH = 256 << 10;
/** The most that a ZIP archive holds without ZIP64, which fflate does not write, less room for the other parts. */
const MAX_SHEET_BYTES = 4_000_000_000;
const OTHER_FORMAT = "Write CSV or Parquet instead.";

function check({ fields, options: { sheet } }: FileWrite): void {
  if (fields.length > MAX_COLUMNS)
    throw limitExceeded("The number of columns in a sheet", MAX_COLUMNS, OTHER_FORMAT);
  const nested = fields.find(({ type }) => isNested(type));
  if (nested) {
    throw notSupported(
      `Writing the column ${excerpt(nested.name)} of type ${typeName(nested.type)} to a workbook`,
      "Select its parts as columns, or make it text with to_json.",
    );
  }
  if (sheet === undefined || (sheet.length <= 31 && !/[\\/?*:[\]\p{Cc}\p{Cs}]|^'|'$|^history$/iu.test(sheet)))
    return;
  throw new DatasetError(
    "INVALID_OPTIONS",
    `Excel allows no sheet named ${excerpt(sheet)}. A name has at most 31 characters, none of \\ / ? * : [ ], no apostrophe at either end, and is not "History".`,
  );
}

const cellStarts = ({ fields }: FileWrite): string[] =>
  fields.map((_, column) => `<c r="${columnLetters(column)}${ROW_NUMBER}"`);
const rowXml = (cells: string): string => `<row r="${ROW_NUMBER}">${cells}</row>${ROW_END}`;

function encode(batches: readonly Batch[], write: FileWrite): SheetPiece {
  const { fields, settings } = write;
  const encoders = fields.map((column) => cellEncoder(column, settings.timeZone));
  const starts = cellStarts(write);
  const blocks: Uint8Array[] = [];
  let [xml, rows] = ["", 0];
  for (const { length, columns } of batches) {
    const readers = fields.map(({ type }, column) => valueReader(type, columns[column]));
    for (let row = 0; row < length; row++) {
      let cells = "";
      for (let column = 0; column < readers.length; column++) {
        const value = readers[column](row);
        if (value !== null) cells += starts[column] + encoders[column](value);
      }
      xml += rowXml(cells);
      if (xml.length < BLOCK_LENGTH) continue;
      blocks.push(portableCopy(encodeUtf8(xml)));
      xml = "";
    }
    rows += length;
  }
  return { rows, blocks: [...blocks, portableCopy(encodeUtf8(xml))] };
}

function layoutOf(write: FileWrite, { Zip, ZipDeflate }: typeof Fflate): FileLayout<SheetPiece> {
  const { fields, options } = write;
  const { header = true, sheet: title = "Sheet1" } = options;
  const output: Uint8Array[] = [];
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    output.push(bytes);
  });
  const addPart = (name: string): Fflate.ZipDeflate => {
    const part = new ZipDeflate(name, { level: 1 });
    // The same rows give the same bytes.
    part.mtime = new Date(2000, 0, 1);
    zip.add(part);
    return part;
  };
  let sheet: Fflate.ZipDeflate;
  let [rows, size] = [0, 0];
  const addRows = (marked: string): void => {
    const numbered = marked.split(ROW_END).map((row) => row && row.replaceAll(ROW_NUMBER, String(++rows)));
    const bytes = encodeUtf8(numbered.join(""));
    size += bytes.length;
    if (size > MAX_SHEET_BYTES)
      throw limitExceeded("The size of a sheet, in bytes,", MAX_SHEET_BYTES, OTHER_FORMAT);
    sheet.push(bytes);
  };
  return {
    start() {
      for (const [name, xml] of fixedParts(title)) addPart(name).push(encodeUtf8(xml), true);
      sheet = addPart(SHEET_PART);
      sheet.push(encodeUtf8(sheetStart(fields, header)));
      const names = cellStarts(write).map(
        (start, at) => start + textCell(fields[at].name, fields[at].name, "header"),
      );
      if (header) addRows(rowXml(names.join("")));
      return output.splice(0);
    },
    async append(piece) {
      if (rows + piece.rows > MAX_ROWS) {
        const advice = "Divide the rows among files with { partitionBy }, or write CSV or Parquet.";
        throw limitExceeded("The number of rows in a sheet, with its header,", MAX_ROWS, advice);
      }
      for await (const block of unhurried(piece.blocks)) addRows(decodeUtf8(block));
      return output.splice(0);
    },
    end() {
      sheet.push(encodeUtf8(SHEET_END), true);
      zip.end();
      return output.splice(0);
    },
  };
}

/** Writes workbooks of one sheet. */
export async function loadExcelWriter(): Promise<FormatWriter<SheetPiece>> {
  const library = await loadZipLibrary();
  return { check, encode, create: (write) => layoutOf(write, library) };
}
