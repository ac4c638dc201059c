import { vectorFromValues } from "../../../columnar/from-values.js";
import { fromJs, isDate } from "../../../columnar/rows/from-js.js";
import { foundNull, typeWithArticle } from "../../../columnar/rows/mismatch.js";
import { toJs } from "../../../columnar/rows/to-js.js";
import { valueReader } from "../../../columnar/to-values.js";
import type { Vector } from "../../../columnar/vector.js";
import { DatasetError } from "../../../errors/dataset-error.js";
import type { Fault, ReadBatch } from "../../../formats/format.js";
import type { Field } from "../../../schema/data-type.js";
import { describeValue } from "../../../schema/describe-value.js";
import { ownMember, setMember } from "../../../schema/members.js";
import { type Input, Unfit, adapter } from "../../../schema/parsing/input.js";
import { issueFault, issueReason, valueAt } from "../../../schema/parsing/issue-reason.js";
import { Failure, type Issue, type Parse, type ParseStep } from "../../../schema/parsing/parsing.js";
import type { Value } from "../../../values/value.js";
import { compileStep } from "./compile-step.js";
import { someInput, takesAnyType, tellsNullFromAbsent } from "./input-types.js";

/** A column that a parser reads. */
export interface InputColumn {
  readonly field: Field;
  readonly input: Input;
  /** Whether the files are known not to have it. */
  readonly isMissing: boolean;
}

/** A parser of one scan. */
export interface ScanParser {
  /** Whether it takes and gives a whole record, and not the value of one column. */
  readonly isWhole: boolean;
  readonly input: Input;
  readonly inputs: readonly InputColumn[];
  readonly outputs: readonly Field[];
  /** Absent if the calling thread runs it, and the split brings its results. */
  readonly step?: ParseStep;
}

/** What a null is in a format: an empty cell, a null or an absent key, or a stored null. */
export type NullKind = "cell" | "json" | "stored";

export interface Parsed {
  readonly vectors: ReadonlyMap<string, Vector>;
  /** Those of the steps, and those of the format that no step has made good. */
  readonly faults: readonly Fault[];
}

/** The values of a column as its file has them. `faults` has those that did not fit the type. */
interface Cells {
  readonly at: (row: number) => unknown;
  readonly faults: Map<number, Fault>;
  readonly isLenient: boolean;
}

/** Runs one parser over the batches of a format. */
export class BatchParser {
  readonly parser: ScanParser;
  private readonly nulls: NullKind;
  private readonly repairs: boolean;
  private readonly adapt: (value: unknown) => unknown;
  private readonly run: Parse;
  private readonly converters: readonly ((value: unknown) => Value)[];

  /** If it `repairs`, a record that fails in some columns is tried again without their values. */
  constructor(parser: ScanParser, nulls: NullKind, repairs: boolean) {
    this.parser = parser;
    this.nulls = nulls;
    this.repairs = repairs;
    this.adapt = adapter(parser.input, nulls === "stored");
    this.run = compileStep(parser.step!);
    this.converters = parser.outputs.map(({ type, nullable }) => fromJs(type, nullable));
  }

  parse(read: ReadBatch, vectorOf: (name: string) => Vector): Parsed {
    const { inputs, outputs, isWhole } = this.parser;
    const cells = inputs.map((column) => this.cellsOf(column, read, vectorOf(column.field.name)));
    const values = outputs.map((): Value[] => []);
    const faults: Fault[] = [];
    for (let row = 0; row < read.batch.length; row++) {
      if (!isWhole) {
        values[0].push(this.parseCell(cells[0], read, row, faults));
        continue;
      }
      const record = this.parseRecord(cells, read, row, faults);
      values.forEach((column, index) => column.push(record ? record[index] : null));
    }
    const vectors = outputs.map(
      ({ name, type }, index) => [name, vectorFromValues(type, values[index])] as const,
    );
    return { vectors: new Map(vectors), faults };
  }

  private cellsOf(
    { field: { name, type }, input, isMissing }: InputColumn,
    read: ReadBatch,
    vector: Vector,
  ): Cells {
    const own = (read.faults ?? []).filter(({ column, spoilsRecord }) => column === name && !spoilsRecord);
    const faults = new Map(own.map((fault) => [fault.row, fault]));
    const isLenient =
      (this.parser.isWhole && !!this.parser.input.isLenient) || someInput(input, takesAnyType);
    const rereadsNull =
      this.nulls === "json" && !!input.takesAbsent && (!!input.takesNull || input.kind === "any");
    const rereadsAll =
      this.nulls !== "stored" && someInput(input, (part) => part !== input && tellsNullFromAbsent(part));
    const empty = isMissing ? undefined : this.nulls === "cell" && input.takesBlank ? "" : null;
    const [stored, convert] = [valueReader(type, vector), toJs(type)];
    const at = (row: number): unknown => {
      const value = stored(row);
      const fault = value === null && faults.size > 0 ? faults.get(row) : undefined;
      if (fault && !isLenient) return null;
      if (fault || (value === null ? rereadsNull : rereadsAll)) {
        const record = read.written?.(row);
        const exact = record?.exact?.(name);
        if (exact) return exact.value;
        if (fault) return new Unfit(fault.value ?? record?.text(name, []) ?? NaN);
      }
      if (value === null) return empty;
      try {
        return convert(value);
      } catch (error) {
        if (typeof value === "bigint") return new Unfit(value);
        throw error;
      }
    };
    return { at, faults, isLenient };
  }

  private parseCell(
    { at, faults: unread, isLenient }: Cells,
    read: ReadBatch,
    row: number,
    faults: Fault[],
  ): Value {
    const { input, inputs, outputs } = this.parser;
    const cell = at(row);
    const fault = unread.size > 0 ? unread.get(row) : undefined;
    if (fault && !isLenient) return refuse(faults, fault);
    const given = this.adapt(cell);
    const column = outputs[0].name;
    if (given === undefined && !input.takesAbsent)
      return refuse(faults, { row, column, reason: foundNull(inputs[0].field.type) });
    const result = this.attempt(given);
    const value = result instanceof Failure ? result : this.converted(0, result);
    if (!(value instanceof Failure)) return value;
    // The format knows best what is wrong with a value that the schema wanted in this type.
    faults.push(fault && input.kind === "value" ? fault : faultOf(read, row, column, value.issues, given));
    return null;
  }

  private parseRecord(
    cells: readonly Cells[],
    read: ReadBatch,
    row: number,
    faults: Fault[],
  ): Value[] | undefined {
    const record: Record<string, unknown> = {};
    const found = new Map<string | undefined, Fault>();
    this.parser.inputs.forEach(({ field: { name } }, index) => {
      const { at, faults: unread, isLenient } = cells[index];
      setMember(record, name, at(row));
      if (!isLenient && unread.has(row)) found.set(name, unread.get(row)!);
    });
    const given = this.adapt(record);
    let result = this.recordFrom(given);
    if (result instanceof Failure) {
      for (const [column, issues] of this.byColumn(result.issues))
        if (!found.has(column))
          found.set(
            column,
            faultOf(read, row, column, issues, column === undefined ? given : valueAt(given, [column])),
          );
      if (this.repairs && !found.has(undefined)) {
        for (const column of found.keys()) setMember(record, column!, null);
        result = this.recordFrom(this.adapt(record));
      }
    }
    if (found.size === 0) return result as Value[];
    const values = result instanceof Failure ? undefined : result;
    const isNull = (column: string | undefined): boolean =>
      values?.[this.parser.outputs.findIndex(({ name }) => name === column)] === null;
    const voidsRow = ![...found.keys()].every(isNull);
    for (const fault of found.values()) faults.push({ ...fault, voidsRow });
    return voidsRow ? undefined : values;
  }

  /** The issues of a record by the column that they are in, with paths from there. */
  private byColumn(issues: readonly Issue[]): Map<string | undefined, Issue[]> {
    const { inputs, outputs } = this.parser;
    const names = [...inputs.map(({ field }) => field.name), ...outputs.map(({ name }) => name)];
    const found = new Map<string | undefined, Issue[]>();
    for (const { path, message } of issues) {
      const column = names.find((name) => name === path[0]);
      if (!found.has(column)) found.set(column, []);
      found.get(column)!.push({ path: column === undefined ? path : path.slice(1), message });
    }
    return found;
  }

  private recordFrom(given: unknown): Value[] | Failure {
    const result = this.attempt(given);
    if (result instanceof Failure) return result;
    if (typeof result !== "object" || result === null) return Failure.of("the schema gave no object");
    const values: Value[] = [];
    for (const [index, { name }] of this.parser.outputs.entries()) {
      const value = this.converted(index, ownMember(result, name));
      if (value instanceof Failure) return new Failure([{ ...value.issues[0], path: [name] }]);
      values.push(value);
    }
    return values;
  }

  /** A function that throws on a value, as `JSON.parse` and `BigInt` do, has refused it. */
  private attempt(given: unknown): unknown {
    try {
      return this.run(given);
    } catch (cause) {
      if (cause instanceof DatasetError && cause.code === "UNSUPPORTED_DATATYPE") throw cause;
      return Failure.of(`the schema threw ${cause instanceof Error ? String(cause) : describeValue(cause)}`);
    }
  }

  private converted(index: number, output: unknown): Value | Failure {
    try {
      return this.converters[index](output);
    } catch (error) {
      if (!(error instanceof DatasetError)) throw error;
      const type = typeWithArticle(this.parser.outputs[index].type);
      return Failure.of(`the schema gave ${describeValue(output)}, which does not fit ${type}`);
    }
  }
}

function faultOf(
  read: ReadBatch,
  row: number,
  column: string | undefined,
  issues: readonly Issue[],
  given: unknown,
): Fault {
  const inner = issues.map((issue) => {
    const fault = issueFault(issue, given);
    return read.written ? fault : { ...fault, value: textOf(valueAt(given, issue.path)) };
  });
  return { row, column, reason: issueReason(issues[0], given, 0), inner, isOfStep: true };
}

function textOf(value: unknown): string | null {
  if (value === undefined || value === null) return null;
  if (isDate(value)) return value.toJSON();
  return typeof value === "object" && value.toString === Object.prototype.toString
    ? describeValue(value)
    : String(value);
}

function refuse(faults: Fault[], fault: Fault): null {
  faults.push(fault);
  return null;
}
