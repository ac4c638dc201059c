import type { FileRead, ReadBatch } from "../format.js";
import type { LoadedChunk } from "../text/chunks.js";
import { type Tile, jsonCells } from "../text/tiles/tile.js";
import { Members, createDecoder } from "./decoders.js";
import type { JsonLayout } from "./layout.js";
import { JsonRecords } from "./records.js";
import { WantedKeys } from "./wanted-keys.js";

export function parseJson(source: LoadedChunk, layout: JsonLayout, read: FileRead): Iterable<ReadBatch> {
  const parser = new JsonParser(source, layout, read);
  return parser.batches(parser.members.decoders.map(({ sink }) => sink));
}

class JsonParser extends JsonRecords {
  readonly members: Members;
  private readonly names: readonly string[];
  private readonly keys: WantedKeys;

  constructor(source: LoadedChunk, layout: JsonLayout, { fields, options, settings }: FileRead) {
    super(source, layout, options);
    const style = { ...options, timeZone: settings.timeZone, mark: "." } as const;
    const decoders = fields.map(({ type }) => createDecoder(type, style));
    this.names = fields.map(({ name }) => name);
    this.members = new Members(fields, decoders, (index, row) => this.takeMisfit(index, row));
    this.keys = new WantedKeys(this.names, layout.keys);
  }

  protected object(start: number, row: number): number {
    return this.members.read(this.scanner, start, row);
  }

  protected discard(row: number): void {
    this.members.clear(row);
  }

  protected split(tile: Tile, most: number): number {
    return this.splitBy(tile, most, this.keys.spellings, this.keys.skipsOthers);
  }

  protected takeTile(tile: Tile, firstRow: number): void {
    const { scanner, keys } = this;
    const cells = jsonCells(tile.layout.CELLS, tile.rows, keys.spellings.length);
    this.members.decoders.forEach((decoder, index) => {
      const general = (at: number, row: number): void => {
        decoder.decode(scanner, at, row);
        if (scanner.misfit) this.takeMisfit(index, row);
      };
      decoder.takeValues({ scanner, tile, cells, key: keys.positions[index] }, firstRow, general);
    });
  }

  private takeMisfit(index: number, row: number): void {
    const { reason, advice } = this.scanner.misfit!;
    this.scanner.misfit = undefined;
    this.members.decoders[index].sink.setNull(row);
    this.faults.push({ row, column: this.names[index], reason, advice });
  }
}
