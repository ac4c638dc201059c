import { keyAt } from "../../columnar/nested-values.js";
import { valueReader } from "../../columnar/to-values.js";
import type { ListVector, StructVector, Vector } from "../../columnar/vector.js";
import { type InnerFault, type ValuePath, pathName } from "../../errors/reject.js";
import type { Fault, ReadBatch } from "../../formats/format.js";
import { conversionOf } from "../../functions/cast/cast-kernel.js";
import { type DataType, type Field, STRING } from "../../schema/data-type.js";
import type { PlacedReject } from "../contract.js";

type BadValue = Omit<PlacedReject, "place">;

/** A longer text is cut, so that what is kept of each reject is bounded. */
const LONGEST_VALUE = 10_000;

/** Words the faults of a batch as rejects: one for each bad value, with the text that the file has for it. */
export class BatchRejects {
  private readonly read: ReadBatch;
  private readonly fields: readonly Field[];
  private readonly positions: ReadonlyMap<string, number>;
  private readonly timeZone: string;

  /** The batch has a column for each of the `fields`. */
  constructor(read: ReadBatch, fields: readonly Field[], timeZone: string) {
    this.read = read;
    this.fields = fields;
    this.positions = new Map(fields.map(({ name }, position) => [name, position]));
    this.timeZone = timeZone;
  }

  /** The first `most` rejects, in the order of the file. In a row, the format's faults come before any others. */
  first(most: number, faults: readonly Fault[]): PlacedReject[] {
    const sorted = faults.toSorted((left, right) => left.row - right.row);
    const unread = new Set(this.read.faults);
    const rejects: PlacedReject[] = [];
    for (let start = 0, end = 0; start < sorted.length && rejects.length < most; start = end) {
      const { row } = sorted[start];
      while (sorted[end]?.row === row) end++;
      const place = this.read.locate!(row);
      for (const found of this.ofRow(row, sorted.slice(start, end), unread))
        if (rejects.length < most) rejects.push({ place, ...found });
    }
    return rejects;
  }

  /** What one fault comes to, or the first of that. */
  one(fault: Fault): BadValue {
    return this.ofRow(fault.row, [fault], new Set(this.read.faults))[0];
  }

  /** `unread` has the faults that the format found. The null that each leaves is no fault of its own. */
  private ofRow(row: number, faults: readonly Fault[], unread: ReadonlySet<Fault>): BadValue[] {
    const cause = faults.find(
      (fault) => unread.has(fault) && (fault.column === undefined || fault.spoilsRecord),
    );
    const record = this.read.written?.(row);
    const lost = new Set(faults.filter((fault) => unread.has(fault)).map(({ column }) => column));
    const seen = new Set<string>();
    const ofColumns: [rank: number, found: BadValue][] = [];
    const ofRecord: BadValue[] = [];
    for (const fault of cause ? [cause] : faults.flatMap(partsOf)) {
      const { column, reason, basis } = fault;
      if (basis?.some((name) => lost.has(name))) continue;
      if (column === undefined) {
        ofRecord.push({ column: null, value: cutOff(this.read.recordText?.(row) ?? null), reason });
        continue;
      }
      if (seen.has(column) || (lost.has(column) && !unread.has(fault))) continue;
      const reread = unread.has(fault) ? record?.faultsIn?.(column) : undefined;
      const inner: readonly InnerFault[] = reread?.length
        ? reread
        : (fault.inner ?? [{ ...fault, path: [] }]);
      for (const { path, reason: why, value: given } of inner) {
        const name = pathName(column, path);
        if (seen.has(name)) continue;
        seen.add(name);
        const text = given === undefined ? record?.text(column, path) : given;
        const value = cutOff(text === undefined ? this.spelled(row, column, path) : text);
        ofColumns.push([
          record?.position(column) ?? this.positions.get(column)!,
          { column: name, value, reason: why },
        ]);
      }
    }
    return [...ofColumns.sort(([left], [right]) => left - right).map(([, found]) => found), ...ofRecord];
  }

  /** A value that the file does not hold as text, as a cast to a string gives it. */
  private spelled(row: number, column: string, path: ValuePath): string | null {
    const position = this.positions.get(column);
    if (position === undefined) return null;
    let at: Located | undefined = [this.fields[position].type, this.read.batch.columns[position], row];
    for (const step of path) at &&= this.inside(at, step);
    return at ? this.textOf(at) : null;
  }

  private textOf([type, vector, row]: Located): string | null {
    const value = valueReader(type, vector)(row);
    if (value === null || type.kind === "string") return value as string | null;
    return (conversionOf(type, STRING, this.timeZone)?.(value as never) as string | undefined) ?? null;
  }

  private inside([type, vector, row]: Located, step: string | number): Located | undefined {
    if (vector.nulls?.[row]) return undefined;
    if (type.kind === "struct") {
      const index = type.fields.findIndex(({ name }) => name === step);
      return index < 0 ? undefined : [type.fields[index].type, (vector as StructVector).children[index], row];
    }
    if (type.kind !== "array" && type.kind !== "map") return undefined;
    const { offsets, child } = vector as ListVector;
    if (type.kind === "array") {
      const at = offsets[row] + Number(step);
      return at < offsets[row + 1] ? [type.element, child, at] : undefined;
    }
    const [, values] = (child as StructVector).children;
    for (let at = offsets[row]; at < offsets[row + 1]; at++)
      if (keyAt(type.key, child, at) === step) return [type.value, values, at];
    return undefined;
  }
}

function partsOf(fault: Fault): readonly Fault[] {
  const { row, basis, parts } = fault;
  return parts?.length
    ? parts.map(({ column, ...inner }) => ({ row, basis, column, reason: inner.reason, inner: [inner] }))
    : [fault];
}

type Located = readonly [type: DataType, vector: Vector, row: number];

function cutOff(text: string | null): string | null {
  // A slice would keep the whole text alive.
  return text === null || text.length <= LONGEST_VALUE
    ? text
    : structuredClone(`${text.slice(0, LONGEST_VALUE)}…`);
}
