import { gatherInts, gatherVector } from "../../columnar/gather.js";
import { type Memory, allocateUninitialised } from "../../columnar/memory.js";
import { nullVector } from "../../columnar/null-vector.js";
import type { Vector } from "../../columnar/vector.js";
import type { Field } from "../../schema/data-type.js";
import { type Conversion, type ParseError, convertColumn } from "../columnar/conversion.js";
import type { ReadBatch } from "../format.js";
import { Damaged } from "./byte-cursor.js";
import { assemble } from "./decode/assemble.js";
import type { Codes, PageDictionary } from "./decode/dictionary.js";
import type { LeafReader, LeafRows } from "./decode/leaf-reader.js";
import type { ParquetFile } from "./parquet-file.js";
import type { SchemaNode } from "./schema-tree.js";

/** A wanted column of a file. */
export interface FileColumn {
  readonly field: Field;
  /** Absent if the file lacks it. */
  readonly stored?: { readonly node: SchemaNode; readonly convert: Conversion };
}

/** The same in one row group. */
export interface OpenColumn extends FileColumn {
  /** One for each leaf. */
  readonly readers: readonly LeafReader[];
  /** About how many bytes a row takes in its pages. */
  readonly rowBytes: number;
}

/** Consecutive rows of a row group. A column is decoded when it is first asked for, and only for the rows still in. */
export class LazyBatch {
  /** The rows that are still in, or `null` for all. */
  selection: Int32Array | null = null;
  /** By the places of their rows among those still in. So no row may be dropped once there is one. */
  readonly faults: ParseError[] = [];
  private readonly vectors: (Vector | undefined)[];

  /** `rowsBefore` counts the rows of the file that come before them. */
  constructor(
    private readonly file: ParquetFile,
    readonly columns: readonly OpenColumn[],
    readonly rowsBefore: number,
    private readonly rows: number,
    readonly memory: Memory,
  ) {
    this.vectors = columns.map(() => undefined);
  }

  get length(): number {
    return this.selection?.length ?? this.rows;
  }

  /** With its declared type. A nested column must be asked for before any row is dropped. */
  async vector(index: number): Promise<Vector> {
    const { field, stored, readers } = this.columns[index];
    if (this.vectors[index]) return this.vectors[index];
    if (stored === undefined) return nullVector(field.type, this.length);
    this.file.column = stored.node.name;
    const leaves: LeafRows[] = [];
    for (const reader of readers) leaves.push(await reader.read(this.rows, this.selection, this.memory));
    const { vector } = assemble(stored.node, () => leaves.shift()!, this.memory);
    if (vector.length !== this.length) throw new Damaged("its length is not that of its row group");
    return this.provide(index, vector);
  }

  /** The dictionary of a column that is not decoded yet, if all these rows are its codes and it is not large. */
  async dictionary(index: number, mostEntries: number): Promise<PageDictionary | undefined> {
    const { stored, readers } = this.columns[index];
    if (this.vectors[index] || stored?.node.kind !== "leaf") return undefined;
    this.file.column = stored.node.name;
    return readers[0].dictionaryFor(this.rows, mostEntries);
  }

  /** Reads a column that has a `dictionary`. The caller must then `provide` it. */
  codes(index: number): Promise<Codes[]> {
    return this.columns[index].readers[0].readCodes(this.rows, this.selection, this.memory);
  }

  /** Sets a column to stored values for the rows that are still in, and gives it with its declared type. */
  provide(index: number, vector: Vector): Vector {
    const { field, stored } = this.columns[index];
    return (this.vectors[index] = convertColumn(stored!.convert, vector, field.name, this.faults));
  }

  /** Drops all rows but some, which are given in order by their places among those still in. */
  narrow(kept: Int32Array): void {
    const { selection, memory, vectors } = this;
    this.selection = selection
      ? gatherInts(selection, kept, memory)
      : allocateUninitialised(Int32Array, kept.length, memory);
    if (!selection) this.selection.set(kept);
    if (kept.length === 0) return;
    vectors.forEach((vector, index) => (vectors[index] = vector && gatherVector(vector, kept, memory)));
  }

  /** The rows that are still in, with every column unless there are none. */
  async read(): Promise<ReadBatch> {
    const { length, selection, faults, rowsBefore } = this;
    const columns: Vector[] = [];
    while (length > 0 && columns.length < this.columns.length)
      columns.push(await this.vector(columns.length));
    return {
      batch: { length, columns },
      faults: faults.sort((left, right) => left.row - right.row),
      locate: (row) => ({ row: rowsBefore + (selection?.[row] ?? row) + 1 }),
    };
  }

  /** Steps over the rows of the columns that nothing has asked for. */
  finish(): void {
    this.columns.forEach(({ readers }, index) => {
      if (!this.vectors[index]) for (const reader of readers) reader.skip(this.rows);
    });
  }
}
