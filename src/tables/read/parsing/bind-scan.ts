import { DatasetError } from "../../../errors/dataset-error.js";
import type { FormatHost } from "../../../formats/contract.js";
import { newAttribute } from "../../../plan/expression.js";
import { someNode } from "../../../plan/walk-expression.js";
import { NO_CONSTRAINTS, type Refinement } from "../../../schema/constraints.js";
import type { Field } from "../../../schema/data-type.js";
import { ANY_INPUT, type Input, type InputMember } from "../../../schema/parsing/input.js";
import { type Parser, isPortable } from "../../../schema/parsing/parsing.js";
import type { FileScan, Split } from "../../contract.js";
import { inferTable } from "../../file-table.js";
import { checkedFields, corruptField } from "../file-read.js";
import type { FileSplit } from "../plan-scan.js";
import { runClosures } from "./closures.js";
import { withConstants } from "./fallbacks.js";
import {
  inputField,
  someInput,
  storedType,
  takesAnyType,
  tellsNullFromAbsent,
  withStoredType,
} from "./input-types.js";
import type { NullKind, ScanParser } from "./parse-batch.js";

/** How a scan gets the columns of its schema from those of the files. Plain data. */
export interface ScanParsing {
  /** The scan of the files' own columns. It has no filter on a column that a step changes. */
  readonly input: FileScan;
  readonly parsers: readonly ScanParser[];
  readonly nulls: NullKind;
}

/** What only the calling thread can run. `parsers` are all of the scan's, each with its step. */
export interface Closures {
  readonly parsers: readonly ScanParser[];
  readonly refinements: readonly Refinement[];
}

export interface BoundScan {
  /** Plain data. */
  readonly scan: FileScan;
  /** Runs the closures over their own columns of a split, and gives the split with their results. */
  readonly prepare?: (split: Split) => Promise<Split>;
}

/** The formats whose files state the type of each column. */
const TYPED_FORMATS: ReadonlySet<string> = new Set(["parquet", "arrow"]);

/** Parts the scan of a schema with steps or refinements into what workers run, and what the calling thread does. */
export async function bindScan(given: FileScan, host: FormatHost): Promise<BoundScan> {
  const { parsing, constraints, format } = given.source;
  const { refinements } = parsing ?? constraints;
  const declared = parsing?.parsers ?? [];
  const checkedColumns = [
    ...refinements.flatMap(({ columns }) => columns),
    ...declared.flatMap((parser) =>
      parser.isChecked ? outputsOf(parser, given).map(({ name }) => name) : [],
    ),
  ];
  const source = { ...given.source, parsing: undefined, constraints: { ...constraints, refinements: [] } };
  const outer: FileScan = { ...given, source, checkedColumns };
  const checked = new Set(checkedFields(outer));
  const isUsed = (parser: ScanParser): boolean => parser.outputs.some((field) => checked.has(field));

  const nulls = TYPED_FORMATS.has(format) ? "stored" : format === "json" ? "json" : "cell";
  const stored = await storedFields(outer, declared, nulls, host);
  const all = declared.map((parser) => bindParser(parser, outer, stored, nulls));
  const parsers = all.filter(isUsed).map((parser) => ({ ...parser, step: withConstants(parser.step!) }));
  const members = (requiredOnly: boolean): Field[] => inputFields(outer, all, requiredOnly);
  const hasClosures = refinements.length > 0 || parsers.some(({ step }) => !isPortable(step));
  const scan: FileScan = {
    ...outer,
    parsing: {
      input: { ...inputScan(outer, members(false), parsers), required: members(true) },
      parsers: parsers.map((parser) => (isPortable(parser.step) ? parser : { ...parser, step: undefined })),
      nulls,
    },
  };
  if (!hasClosures) return { scan };
  return {
    scan,
    prepare: (split) => runClosures(scan, { parsers, refinements }, split as FileSplit, host.signal),
  };
}

function outputsOf({ column }: Parser, { source: { fields } }: FileScan): readonly Field[] {
  return column === undefined ? fields : fields.filter(({ name }) => name === column);
}

/** The files' own columns, if the parsers depend on them. */
async function storedFields(
  { source }: FileScan,
  parsers: readonly Parser[],
  nulls: NullKind,
  host: FormatHost,
): Promise<readonly Field[] | undefined> {
  const takesAnyRecord = parsers.some(({ column, input }) => column === undefined && input.kind !== "struct");
  const dependsOnTypes = ({ input }: Parser): boolean =>
    someInput(input, (part) => takesAnyType(part) || tellsNullFromAbsent(part));
  if (!takesAnyRecord && !(nulls === "stored" && parsers.some(dependsOnTypes))) return undefined;
  const options = source.format === "csv" ? { ...source.options, inferSchema: false } : source.options;
  try {
    return (await inferTable({ ...source, options }, host)).fields;
  } catch (error) {
    // The scan itself fails if what is wrong concerns the declared columns.
    const isEmpty = error instanceof DatasetError && error.code === "UNABLE_TO_INFER_SCHEMA";
    if (isEmpty || (error instanceof DatasetError && !takesAnyRecord)) return undefined;
    throw error;
  }
}

function bindParser(
  parser: Parser,
  scan: FileScan,
  stored: readonly Field[] | undefined,
  nulls: NullKind,
): ScanParser {
  const { column, step } = parser;
  const isWhole = column === undefined;
  const anyMembers = (stored ?? scan.source.fields).map(({ name }): InputMember => [name, ANY_INPUT]);
  const record: Input & { kind: "struct" } =
    isWhole && parser.input.kind === "struct"
      ? parser.input
      : { kind: "struct", members: isWhole ? anyMembers : [[column, parser.input]] };
  const types = nulls === "stored" ? stored : undefined;
  const inputs = record.members.map(([name, declared]) => {
    const type = types && storedType(types, name);
    const input = type ? withStoredType(declared, type, record.isLenient) : declared;
    return { field: inputField([name, input]), input, isMissing: !!types && !type };
  });
  return { isWhole, input: isWhole ? record : parser.input, inputs, outputs: outputsOf(parser, scan), step };
}

/** The schema's fields, with the inputs of each parser in place of its outputs. */
function inputFields(scan: FileScan, parsers: readonly ScanParser[], requiredOnly: boolean): Field[] {
  const corrupt = corruptField(scan);
  const parserOf = new Map(
    parsers.flatMap((parser) => parser.outputs.map((field) => [field, parser] as const)),
  );
  const fields = scan.source.fields.flatMap((field) => {
    const parser = parserOf.get(field);
    if (!parser) return [field];
    return (field === parser.outputs[0] ? parser.inputs : [])
      .filter(({ input }) => !requiredOnly || !input.mayBeMissing)
      .map((column) => (requiredOnly ? inputField([column.field.name, column.input], true) : column.field));
  });
  return corrupt && !fields.some(({ name }) => name === corrupt.name) ? [...fields, corrupt] : fields;
}

function inputScan(scan: FileScan, fields: readonly Field[], parsers: readonly ScanParser[]): FileScan {
  const changed = new Set(parsers.flatMap(({ outputs }) => outputs));
  const attributes = new Map(scan.columns.map((column, at) => [scan.source.fields[column], scan.output[at]]));
  const changedIds = new Set([...changed].map((field) => attributes.get(field)?.id));
  const wanted = new Set([
    ...checkedFields(scan).filter((field) => !changed.has(field)),
    ...parsers.flatMap(({ inputs }) => inputs.map(({ field }) => field)),
  ]);
  const columns = fields.flatMap((field, position) => (wanted.has(field) ? [position] : []));
  return {
    ...scan,
    source: { ...scan.source, fields, constraints: NO_CONSTRAINTS },
    checkedColumns: undefined,
    columns,
    output: columns.map((at) => attributes.get(fields[at]) ?? newAttribute(fields[at].name, fields[at])),
    pushedFilters: scan.pushedFilters.filter(
      (filter) => !someNode(filter, (node) => node.kind === "attribute" && changedIds.has(node.id)),
    ),
  };
}
