import type { FileRead, ReadBatch } from "../format.js";
import { BACKSLASH } from "../text/ascii.js";
import type { LoadedChunk } from "../text/chunks.js";
import type { Tile } from "../text/tiles/tile.js";
import { Members, createDecoder } from "./decoders.js";
import { type JsonLayout, keySpellings } from "./layout.js";
import { LeafDecoder } from "./leaf-decoder.js";
import { JsonRecords } from "./records.js";

export function parseJson(source: LoadedChunk, layout: JsonLayout, read: FileRead): Iterable<ReadBatch> {
  const parser = new JsonParser(source, layout, read);
  return parser.batches(parser.members.decoders.map(({ sink }) => sink));
}

class JsonParser extends JsonRecords {
  readonly members: Members;
  private readonly names: readonly string[];
  private readonly keys: readonly Uint8Array[];
  /** For each wanted column, which of the `keys` it has. */
  private readonly positions: readonly number[];
  /** If a wanted key is spelled with an escape, an unknown one may be the same key without. */
  private readonly skipsOthers: boolean;

  constructor(source: LoadedChunk, layout: JsonLayout, { fields, options, settings }: FileRead) {
    super(source, layout, options);
    const style = { ...options, timeZone: settings.timeZone, mark: "." } as const;
    const decoders = fields.map(({ type }) => createDecoder(type, style));
    this.names = fields.map(({ name }) => name);
    this.members = new Members(fields, decoders, (index, row) => this.takeMisfit(index, row));
    const spellings = keySpellings(layout, this.names);
    const positions = new Map([...spellings.keys()].map((name, position) => [name, position]));
    this.keys = [...spellings.values()];
    this.positions = this.names.map((name) => positions.get(name)!);
    this.skipsOthers = this.positions.every((position) => !this.keys[position].includes(BACKSLASH));
  }

  protected object(start: number, row: number): number {
    return this.members.read(this.scanner, start, row);
  }

  protected discard(row: number): void {
    this.members.clear(row);
  }

  protected split(tile: Tile, most: number): number {
    return this.splitBy(tile, most, this.keys, this.skipsOthers);
  }

  protected takeTile(tile: Tile, firstRow: number): void {
    const { scanner } = this;
    this.members.decoders.forEach((decoder, index) => {
      const general = (at: number, row: number): void => {
        decoder.decode(scanner, at, row);
        if (scanner.misfit) this.takeMisfit(index, row);
      };
      tile.selectJson(
        this.positions[index],
        this.keys.length,
        decoder instanceof LeafDecoder && !decoder.bare,
      );
      decoder.sink.takeCells(tile, firstRow, general, scanner);
    });
  }

  private takeMisfit(index: number, row: number): void {
    const { reason, advice } = this.scanner.misfit!;
    this.scanner.misfit = undefined;
    this.members.decoders[index].sink.setNull(row);
    this.faults.push({ row, column: this.names[index], reason, advice });
  }
}
