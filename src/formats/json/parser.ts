import type { FileRead, ReadBatch } from "../format.js";
import type { LoadedChunk } from "../text/chunks.js";
import { Members, createDecoder } from "./decoders.js";
import type { JsonLayout } from "./layout.js";
import { compileRecord } from "./record-code.js";
import { JsonRecords } from "./records.js";
import { INVALID } from "./scanner.js";

export function parseJson(source: LoadedChunk, layout: JsonLayout, read: FileRead): Iterable<ReadBatch> {
  const parser = new JsonParser(source, layout, read);
  return parser.batches(parser.members.decoders.map(({ sink }) => sink));
}

/** The name that a key of the layout spells. */
function keyName(spelling: string): string {
  return JSON.parse(Buffer.from(spelling, "latin1").toString()) as string;
}

class JsonParser extends JsonRecords {
  readonly members: Members;
  private readonly names: readonly string[];
  private readonly usualObject: (start: number, row: number) => number;

  constructor(source: LoadedChunk, layout: JsonLayout, { fields, options, settings }: FileRead) {
    super(source, layout, options);
    const style = { ...options, timeZone: settings.timeZone, mark: "." } as const;
    const decoders = fields.map(({ type }) => createDecoder(type, style));
    this.names = fields.map(({ name }) => name);
    this.members = new Members(fields, decoders, (index, row) => this.takeMisfit(index, row));
    const keys = layout.keys
      .map((spelling) => ({ spelling, name: keyName(spelling) }))
      .filter(({ name }, position, all) => all.findIndex((other) => other.name === name) === position)
      .map(({ spelling, name }) => ({ spelling, index: this.names.indexOf(name) }));
    const general = (index: number, at: number, row: number): number => {
      const end = decoders[index].decode(this.scanner, at, row);
      if (this.scanner.misfit) this.takeMisfit(index, row);
      return end;
    };
    this.usualObject = keys.length > 0 ? compileRecord(keys, decoders, this.scanner, general) : () => INVALID;
  }

  protected object(start: number, row: number): number {
    const end = this.usualObject(start, row);
    if (end !== INVALID) return end;
    this.dropFaults(row);
    return this.members.read(this.scanner, start, row);
  }

  protected discard(row: number): void {
    this.members.clear(row);
  }

  private takeMisfit(index: number, row: number): void {
    const { reason, advice } = this.scanner.misfit!;
    this.scanner.misfit = undefined;
    this.members.decoders[index].sink.setNull(row);
    this.faults.push({ row, column: this.names[index], reason, advice });
  }
}
