import type { InnerFault, ValuePath } from "../../errors/reject.js";
import type { WrittenRecord } from "../format.js";
import { JsonCellSink, jsonInCell } from "../json/json-cell-sink.js";
import type { WrittenJson } from "../json/written.js";

/** The fields of a CSV record as its file has them. */
export class WrittenCells implements WrittenRecord {
  private nested: Map<string, WrittenJson | undefined> | undefined;

  constructor(
    private readonly texts: readonly (string | undefined)[],
    private readonly targets: readonly ({ readonly sink: object } | undefined)[],
    private readonly positions: ReadonlyMap<string, number>,
  ) {}

  text(column: string, path: ValuePath): string | null | undefined {
    if (!this.positions.has(column)) return undefined;
    return (path.length === 0 ? this.texts[this.position(column)] : this.json(column)?.textAt(path)) ?? null;
  }

  position(column: string): number {
    return this.positions.get(column) ?? this.targets.length;
  }

  faultsIn(column: string): readonly InnerFault[] {
    const sink = this.targets[this.position(column)]?.sink;
    if (!(sink instanceof JsonCellSink)) return [];
    const json = this.json(column);
    // A fault of the whole cell is reported with the cell's own text.
    return json ? sink.checker.faultsIn(json).filter(({ path }) => path.length > 0) : [];
  }

  readonly exact = (column: string): { value: unknown } | undefined => {
    const sink = this.targets[this.position(column)]?.sink;
    const json = sink instanceof JsonCellSink ? this.json(column) : undefined;
    return json && { value: (sink as JsonCellSink).checker.exact(json) };
  };

  private json(column: string): WrittenJson | undefined {
    this.nested ??= new Map();
    if (!this.nested.has(column))
      this.nested.set(column, jsonInCell(this.texts[this.position(column)] ?? ""));
    return this.nested.get(column);
  }
}
