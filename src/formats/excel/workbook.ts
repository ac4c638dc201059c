import { DatasetError } from "../../errors/dataset-error.js";
import { nearestName } from "../../errors/nearest-name.js";
import type { ReadOptions } from "../../plan/file-options.js";
import { excerpt, unreadable } from "../file-errors.js";
import type { InputFile } from "../input.js";
import { Archive, damaged } from "./archive.js";
import { APPLICATION } from "./grid.js";
import { type ReadLibraries, loadReadLibraries } from "./libraries.js";
import { GENERAL, type NumberFormat, builtInCode, numberFormat } from "./number-formats.js";
import type { DateSystem } from "./serial-dates.js";
import { SharedStrings } from "./shared-strings.js";
import { type XmlListener, decodeEntities, decodeEscapes, parseXml } from "./xml.js";

/** One sheet, with all of its workbook that is needed to read its cells. */
export interface Sheet {
  readonly name: string;
  /** The names of the other sheets in view. */
  readonly others: readonly string[];
  readonly archive: Archive;
  readonly dateSystem: DateSystem;
  /** Whether `write.excel` made it, so that nothing need be guessed. */
  readonly isOurs: boolean;
  /** Whether it asks for its formulas to be computed when it is opened. */
  readonly isUncomputed: boolean;
  readonly strings: SharedStrings;
  /** The format of a cell's style. */
  format(style: number): NumberFormat;
  parse(listener: XmlListener): AsyncGenerator<void>;
}

interface Relationship {
  /** The last word of its type, which differs no further between the strict and the usual dialect. */
  readonly kind: string;
  readonly part: string;
}

interface Tab {
  readonly name: string;
  readonly hidden: boolean;
  readonly part: string;
}

interface Package {
  readonly archive: Archive;
  readonly libraries: ReadLibraries;
}

/** Several times the styles or sheets that Excel allows. */
const MOST_ELEMENTS = 1 << 20;

const isTrue = (flag: string | undefined): boolean => flag === "1" || flag === "true";
const partOf = (related: ReadonlyMap<string, Relationship>, kind: string): string | undefined =>
  [...related.values()].find((relationship) => relationship.kind === kind)?.part;

export async function openSheet(file: InputFile, options: ReadOptions): Promise<Sheet> {
  const libraries = await loadReadLibraries();
  const archive = await Archive.open(file, options.maxUnpackedBytes);
  const source = { archive, libraries };
  const main = await findWorkbook(source);
  const related = await relationships(source, main);
  const tabs: Tab[] = [];
  let dateSystem: DateSystem = 1900;
  let [isOurs, isUncomputed, isWorkbook] = [false, false, false];
  await readPart(source, main, (name, attributes) => {
    if (name === "workbook") isWorkbook = true;
    else if (name === "workbookPr" && isTrue(attributes().date1904)) dateSystem = 1904;
    else if (name === "fileVersion") isOurs = attributes().appName === APPLICATION;
    else if (name === "calcPr") isUncomputed = isTrue(attributes().fullCalcOnLoad);
    if (name !== "sheet") return;
    const { name: title = "", state = "visible", ...others } = attributes();
    const target = related.get(Object.entries(others).find(([key]) => key.endsWith(":id"))?.[1] ?? "");
    if (!target && state === "visible") throw damaged(file, `its sheet ${excerpt(title)} is missing`);
    if (target?.kind !== "worksheet") return;
    tabs.push({ name: decodeEscapes(decodeEntities(title)), hidden: state !== "visible", part: target.part });
  });
  if (!isWorkbook)
    throw unreadable(file.name, "it is an Office document, but not a workbook. Check the path.");
  const { name, part } = chooseTab(tabs, options.sheet ?? 0, file);
  const stringsPart = partOf(related, "sharedStrings");
  return {
    name,
    others: tabs.filter((tab) => !tab.hidden && tab.name !== name).map((tab) => tab.name),
    archive,
    dateSystem,
    isOurs,
    isUncomputed,
    format: await readStyles(source, partOf(related, "styles")),
    strings: new SharedStrings(archive, (listener) =>
      stringsPart && archive.has(stringsPart)
        ? parseXml(archive, stringsPart, libraries, listener)
        : undefined,
    ),
    parse: (listener) => parseXml(archive, part, libraries, listener),
  };
}

async function readPart(
  { archive, libraries }: Package,
  part: string,
  open: XmlListener["open"],
  close?: XmlListener["close"],
): Promise<void> {
  let elements = 0;
  const counted: XmlListener["open"] = (name, attributes) => {
    if (["sheet", "Relationship", "xf", "numFmt"].includes(name) && ++elements > MOST_ELEMENTS)
      throw damaged(archive.file, `its part ${excerpt(part)} lists more than a workbook can have`);
    open(name, attributes);
  };
  for await (const _ of parseXml(archive, part, libraries, { open: counted, close }));
}

async function findWorkbook(source: Package): Promise<string> {
  const { archive } = source;
  const main = partOf(await relationships(source, ""), "officeDocument");
  if (main !== undefined && !main.endsWith(".bin")) return main;
  const reason =
    main !== undefined
      ? "it is a binary workbook (.xlsb). Save it as .xlsx."
      : archive.has("content.xml")
        ? "it is an OpenDocument file. Save it as .xlsx."
        : "it is a ZIP archive, but not an Excel workbook. Unpack it.";
  throw unreadable(archive.file.name, reason);
}

/** The parts that a part refers to, by their ids. The empty name stands for the whole package. */
async function relationships(source: Package, part: string): Promise<Map<string, Relationship>> {
  const folder = part.slice(0, part.lastIndexOf("/") + 1);
  const list = `${folder}_rels/${part.slice(folder.length)}.rels`;
  const found = new Map<string, Relationship>();
  if (!source.archive.has(list)) return found;
  await readPart(source, list, (name, attributes) => {
    if (name !== "Relationship") return;
    const { Id = "", Type = "", Target = "" } = attributes();
    const target = decodeEntities(Target).replaceAll("\\", "/");
    const steps: string[] = [];
    for (const step of (target.startsWith("/") ? target : folder + target).split("/")) {
      if (step === "..") steps.pop();
      else if (step !== "." && step !== "") steps.push(step);
    }
    found.set(Id, { kind: Type.slice(Type.lastIndexOf("/") + 1), part: steps.join("/") });
  });
  return found;
}

/** Positions count the tabs that a user sees, and names ignore case, as Excel's do. */
function chooseTab(tabs: readonly Tab[], wanted: string | number, file: InputFile): Tab {
  const found =
    typeof wanted === "number"
      ? tabs.filter(({ hidden }) => !hidden)[wanted]
      : (tabs.find(({ name }) => name === wanted) ??
        tabs.find(({ name }) => name.toLowerCase() === wanted.toLowerCase()));
  if (found) return found;
  if (tabs.length === 0) throw unreadable(file.name, "it has no sheet with cells. Check the path.");
  const listed = tabs.slice(0, 50).map(({ name, hidden }) => excerpt(name) + (hidden ? " (hidden)" : ""));
  const nearest = nearestName(
    String(wanted),
    tabs.map(({ name }) => name),
  );
  const [what, advice] =
    typeof wanted === "number"
      ? [`at position ${wanted}`, " Positions start at 0, and leave hidden sheets out."]
      : [excerpt(wanted), nearest === undefined ? "" : ` Did you mean ${excerpt(nearest)}?`];
  throw new DatasetError(
    "INVALID_OPTIONS",
    `${file.name} has no sheet ${what}. Its sheets are ${listed.join(", ")}${tabs.length > 50 ? ", …" : ""}.${advice}`,
  );
}

async function readStyles(source: Package, part: string | undefined): Promise<Sheet["format"]> {
  const codes = new Map<number, string>();
  const ids: number[] = [];
  // Named styles and conditional formats have elements of the same names.
  let list: string | undefined;
  const open: XmlListener["open"] = (name, attributes) => {
    if (name === "numFmts" || name === "cellXfs") list = name;
    else if (name === "xf" && list === "cellXfs") ids.push(Number(attributes().numFmtId ?? 0));
    else if (name === "numFmt" && list === "numFmts")
      codes.set(Number(attributes().numFmtId), decodeEntities(attributes().formatCode ?? ""));
  };
  if (part !== undefined) await readPart(source, part, open, (name) => name === list && (list = undefined));
  const formats = new Map<number, NumberFormat>();
  return (style) => {
    const id = ids[style];
    if (id === undefined) return GENERAL;
    if (!formats.has(id)) formats.set(id, numberFormat(codes.get(id) ?? builtInCode(id), source.libraries));
    return formats.get(id)!;
  };
}
