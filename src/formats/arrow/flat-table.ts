const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/**
 * Reads a FlatBuffers table by the numbers of its fields. Unlike the `flatbuffers` package, it checks every
 * access: a damaged buffer throws a RangeError.
 */
export class FlatTable {
  private constructor(
    private readonly view: DataView,
    private readonly position: number,
  ) {}

  static root(bytes: Uint8Array): FlatTable {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
    return new FlatTable(view, view.getUint32(0, true));
  }

  int8(slot: number): number {
    const at = this.locate(slot);
    return at === undefined ? 0 : this.view.getInt8(at);
  }

  int16(slot: number, absent: number = 0): number {
    const at = this.locate(slot);
    return at === undefined ? absent : this.view.getInt16(at, true);
  }

  int32(slot: number, absent: number = 0): number {
    const at = this.locate(slot);
    return at === undefined ? absent : this.view.getInt32(at, true);
  }

  int64(slot: number): number {
    const at = this.locate(slot);
    return at === undefined ? 0 : Number(this.view.getBigInt64(at, true));
  }

  text(slot: number): string {
    const { start, count } = this.vector(slot, 1);
    return decoder.decode(new Uint8Array(this.view.buffer, this.view.byteOffset + start, count));
  }

  table(slot: number): FlatTable | undefined {
    const at = this.locate(slot);
    return at === undefined ? undefined : new FlatTable(this.view, this.follow(at));
  }

  tables(slot: number): FlatTable[] {
    const { start, count } = this.vector(slot, 4);
    return Array.from(
      { length: count },
      (_, index) => new FlatTable(this.view, this.follow(start + 4 * index)),
    );
  }

  /** A vector of structs that are each `width` 64-bit integers, as one flat list. */
  longs(slot: number, width: number): number[] {
    const { start, count } = this.vector(slot, 8 * width);
    const longs: number[] = [];
    for (let at = start; longs.length < count * width; at += 8) {
      longs.push(this.view.getInt32(at + 4, true) * 2 ** 32 + this.view.getUint32(at, true));
    }
    return longs;
  }

  private locate(slot: number): number | undefined {
    const layout = this.position - this.view.getInt32(this.position, true);
    const entry = 4 + 2 * slot;
    const offset = entry < this.view.getUint16(layout, true) ? this.view.getUint16(layout + entry, true) : 0;
    return offset === 0 ? undefined : this.position + offset;
  }

  private follow(at: number): number {
    return at + this.view.getUint32(at, true);
  }

  private vector(slot: number, elementSize: number): { start: number; count: number } {
    const at = this.locate(slot);
    if (at === undefined) return { start: 0, count: 0 };
    const start = this.follow(at) + 4;
    const count = this.view.getUint32(start - 4, true);
    if (start + count * elementSize > this.view.byteLength)
      throw new RangeError("A list passes its message's end.");
    return { start, count };
  }
}
