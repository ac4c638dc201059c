import type { DataType } from "../../schema/data-type.js";
import type { FileRead, ReadBatch, WrittenRecord } from "../format.js";
import type { LoadedSplit } from "../text/splits.js";
import { type Tile, jsonCells } from "../text/tiles/tile.js";
import { Members, createDecoder } from "./decoders.js";
import type { JsonLayout } from "./layout.js";
import { JsonRecords } from "./records.js";
import { WantedKeys } from "./wanted-keys.js";
import { JsonChecker, WrittenJson } from "./written.js";

export function parseJson(source: LoadedSplit, layout: JsonLayout, read: FileRead): Iterable<ReadBatch> {
  const parser = new JsonParser(source, layout, read);
  const columns = read.fields.reduce((sum, { type }) => sum + columnsIn(type), 0);
  return parser.batches(
    parser.members.decoders.map(({ sink }) => sink),
    columns,
    read.validates,
  );
}

/** Each member of a struct takes room in every row, however few objects have it. */
function columnsIn(type: DataType): number {
  if (type.kind === "struct") return type.fields.reduce((sum, member) => sum + columnsIn(member.type), 1);
  return type.kind === "array" ? columnsIn(type.element) : type.kind === "map" ? columnsIn(type.value) : 1;
}

class JsonParser extends JsonRecords {
  readonly members: Members;
  private readonly names: readonly string[];
  private readonly checkers: ReadonlyMap<string, JsonChecker>;
  private readonly keys: WantedKeys;
  /** Which of the fields takes the whole record, if one does. */
  private readonly whole: number;

  constructor(source: LoadedSplit, layout: JsonLayout, { fields, options, settings }: FileRead) {
    super(source, layout, options);
    const style = { ...options, timeZone: settings.timeZone, mark: "." } as const;
    const styles = fields.map(({ name }) => ({ ...style, conventions: layout.conventions?.get(name) }));
    const decoders = fields.map(({ type }, index) => createDecoder(type, styles[index]));
    this.checkers = new Map(
      fields.map(({ name, type }, index) => [name, new JsonChecker(type, styles[index])]),
    );
    this.names = fields.map(({ name }) => name);
    this.members = new Members(fields, decoders, (index, row) => this.takeParseError(index, row));
    this.keys = new WantedKeys(this.names, layout.keys);
    this.whole = fields.findIndex(({ name }) => name === options.recordColumn);
  }

  protected object(start: number, row: number): number {
    const { members, scanner, whole } = this;
    if (whole < 0) return members.read(scanner, start, row);
    members.clear(row);
    const end = members.decoders[whole].decode(scanner, start, row);
    if (scanner.parseError) this.takeParseError(whole, row);
    return end;
  }

  protected override written(start: number): WrittenRecord {
    const record = new WrittenJson(this.scanner, start);
    const isWhole = (column: string): boolean => column === this.names[this.whole];
    const valueOf = (column: string): WrittenJson | undefined =>
      isWhole(column) ? record : record.child(column);
    return {
      text: (column, path) =>
        this.checkers.has(column) ? (valueOf(column)?.textAt(path) ?? null) : undefined,
      exact: (column) => {
        const value = valueOf(column);
        return { value: value && this.checkers.get(column)?.exact(value) };
      },
      position: (column) => valueOf(column)?.start ?? this.end,
      faultsIn: (column) =>
        (isWhole(column)
          ? [record]
          : record.children.flatMap(([name, value]) => (name === column ? value : []))
        ).flatMap((value) => this.checkers.get(column)!.faultsIn(value)),
    };
  }

  protected discard(row: number): void {
    this.members.clear(row);
  }

  protected tokenize(tile: Tile, most: number): number {
    return this.whole >= 0 ? 0 : this.splitBy(tile, most, this.keys.spellings, this.keys.skipsOthers);
  }

  protected takeTile(tile: Tile, firstRow: number): void {
    const { scanner, keys } = this;
    const cells = jsonCells(tile.layout.CELLS, tile.rows, keys.spellings.length);
    this.members.decoders.forEach((decoder, index) => {
      const general = (at: number, row: number): void => {
        decoder.decode(scanner, at, row);
        if (scanner.parseError) this.takeParseError(index, row);
      };
      decoder.takeValues({ scanner, tile, cells, key: keys.positions[index] }, firstRow, general);
    });
  }

  private takeParseError(index: number, row: number): void {
    const { reason, advice } = this.scanner.parseError!;
    this.scanner.parseError = undefined;
    this.members.decoders[index].sink.setNull(row);
    this.faults.push({ row, column: this.names[index], reason, advice });
  }
}
