import { InvalidArrowData, typed } from "../../columnar/arrow/buffers.js";
import { type ArrowArray, type ArrowType, TypeId } from "../../columnar/arrow/layout.js";

/** A buffer of a batch, of which any part can be read. */
export interface StoredBuffer {
  readonly size: number;
  readonly read: (start: number, end: number) => Promise<Uint8Array>;
}

/** An array of a batch, whose buffers have not been read yet. */
export interface StoredArray extends Pick<ArrowArray, "length" | "nullCount" | "dictionary"> {
  readonly nullBitmap?: StoredBuffer;
  readonly valueOffsets?: StoredBuffer;
  readonly values?: StoredBuffer;
  readonly variadicBuffers: readonly StoredBuffer[];
  readonly children: readonly StoredArray[];
}

export function storedBytes({
  nullBitmap,
  valueOffsets,
  values,
  variadicBuffers,
  children,
}: StoredArray): number {
  const own = [nullBitmap, valueOffsets, values, ...variadicBuffers].map((buffer) => buffer?.size ?? 0);
  return [...own, ...children.map(storedBytes)].reduce((sum, size) => sum + size, 0);
}

export async function wholeArray(array: StoredArray): Promise<ArrowArray> {
  const whole = (buffer: StoredBuffer | undefined): Promise<Uint8Array> | undefined =>
    buffer?.read(0, buffer.size);
  const [nullBitmap, valueOffsets, values, variadicBuffers, children] = await Promise.all([
    whole(array.nullBitmap),
    whole(array.valueOffsets),
    whole(array.values),
    Promise.all(array.variadicBuffers.map((buffer) => whole(buffer)!)),
    Promise.all(array.children.map(wholeArray)),
  ]);
  return { ...array, offset: 0, nullBitmap, valueOffsets, values, variadicBuffers, children };
}

/** Whether some rows of the type can be found without reading all of them. */
export function canBeSliced({ typeId, children }: ArrowType): boolean {
  const whole: number[] = [TypeId.union, TypeId.runEndEncoded, TypeId.listView, TypeId.largeListView];
  return !whole.includes(typeId) && (children ?? []).every(({ type }) => canBeSliced(type));
}

/** The bytes of one value of a type whose values are all as long. */
function widthOf(type: ArrowType): number {
  switch (type.typeId) {
    case TypeId.dictionary:
      return widthOf(type.indices!);
    case TypeId.float:
      return 2 << type.precision!;
    case TypeId.date:
    case TypeId.interval:
      return 4 << type.unit!;
    case TypeId.timestamp:
    case TypeId.duration:
      return 8;
    case TypeId.fixedSizeBinary:
      return type.byteWidth!;
    default:
      return type.bitWidth! / 8;
  }
}

const VIEW_WORDS = 4;
const LONGEST_INLINE = 12;

/** Reads some rows of arrays, for as long as they stay within a number of bytes. */
export class SliceReader {
  /** How many bytes the rows take. Once that is past the most, nothing more is read, and the arrays are useless. */
  bytes = 0;

  constructor(private readonly mostBytes: number) {}

  get isOver(): boolean {
    return this.bytes > this.mostBytes;
  }

  async read(type: ArrowType, array: StoredArray, from: number, to: number): Promise<ArrowArray> {
    if (to > array.length) throw new InvalidArrowData("a column is shorter than its batch");
    const { nullCount, dictionary, values } = array;
    const bits = (buffer: StoredBuffer | undefined): Promise<Uint8Array> | undefined =>
      buffer?.size ? this.bytesOf(buffer, Math.floor(from / 8), Math.ceil(to / 8)) : undefined;
    const nullBitmap = await bits(array.nullBitmap);
    const slice = { length: to - from, offset: from % 8, nullCount, dictionary, nullBitmap, children: [] };
    const children = (start: number, end: number): Promise<ArrowArray[]> =>
      Promise.all(
        (type.children ?? []).map((child, index) => this.read(child.type, array.children[index], start, end)),
      );
    if (from === to) return { ...slice, children: await children(0, 0) };
    switch (type.typeId) {
      case TypeId.null:
        return slice;
      case TypeId.bool:
        return { ...slice, values: await bits(values) };
      case TypeId.struct:
        return { ...slice, children: await children(from, to) };
      case TypeId.fixedSizeList:
        return { ...slice, children: await children(from * type.listSize!, to * type.listSize!) };
      case TypeId.list:
      case TypeId.largeList:
      case TypeId.map: {
        const [valueOffsets, start, end] = await this.offsets(
          array,
          type.typeId === TypeId.largeList,
          from,
          to,
        );
        return { ...slice, valueOffsets, children: await children(start, end) };
      }
      case TypeId.utf8:
      case TypeId.binary:
      case TypeId.largeUtf8:
      case TypeId.largeBinary: {
        const isLarge = type.typeId === TypeId.largeUtf8 || type.typeId === TypeId.largeBinary;
        const [valueOffsets, start, end] = await this.offsets(array, isLarge, from, to);
        return { ...slice, valueOffsets, values: await this.bytesOf(values!, start, end) };
      }
      case TypeId.utf8View:
      case TypeId.binaryView:
        return { ...slice, ...(await this.views(array, from, to, nullBitmap)) };
      default:
        return { ...slice, values: await this.bytesOf(values!, from * widthOf(type), to * widthOf(type)) };
    }
  }

  private async bytesOf({ size, read }: StoredBuffer, start: number, end: number): Promise<Uint8Array> {
    if (!(start >= 0 && start <= end && end <= size))
      throw new InvalidArrowData("a buffer is shorter than its column");
    this.bytes += end - start;
    return this.isOver ? new Uint8Array(0) : read(start, end);
  }

  /** The rows' offsets, counted from the first of them, and the range that they cover. */
  private async offsets(
    { valueOffsets }: StoredArray,
    isLarge: boolean,
    from: number,
    to: number,
  ): Promise<[offsets: ArrayBufferView, start: number, end: number]> {
    const width = isLarge ? 8 : 4;
    const stored = await this.bytesOf(valueOffsets!, from * width, (to + 1) * width);
    if (this.isOver) return [stored, 0, 0];
    if (isLarge) {
      const longs = typed(BigInt64Array, stored, to - from + 1);
      return [longs.map((offset) => offset - longs[0]), Number(longs[0]), Number(longs[to - from])];
    }
    const ints = typed(Int32Array, stored, to - from + 1);
    return [ints.map((offset) => offset - ints[0]), ints[0], ints[to - from]];
  }

  /** The rows' views, and of each buffer the part that they point into. */
  private async views(
    { values, variadicBuffers }: StoredArray,
    from: number,
    to: number,
    nullBitmap: Uint8Array | undefined,
  ): Promise<Pick<ArrowArray, "values" | "variadicBuffers">> {
    const stored = await this.bytesOf(values!, 4 * VIEW_WORDS * from, 4 * VIEW_WORDS * to);
    if (this.isOver) return {};
    const views = typed(Int32Array, stored, VIEW_WORDS * (to - from)).slice();
    const pointing: number[] = [];
    const ranges = new Map<number, [start: number, end: number]>();
    let copied = 0;
    for (let at = 0, bit = from % 8; at < views.length; at += VIEW_WORDS, bit++) {
      const isNull = nullBitmap !== undefined && ((nullBitmap[bit >>> 3] >> (bit & 7)) & 1) === 0;
      if (isNull || views[at] <= LONGEST_INLINE) continue;
      const [size, buffer, start] = [views[at], views[at + 2], views[at + 3]];
      const [least, most] = ranges.get(buffer) ?? [start, start];
      ranges.set(buffer, [Math.min(least, start), Math.max(most, start + size)]);
      pointing.push(at);
      copied += size;
    }
    for (const at of pointing) views[at + 3] -= ranges.get(views[at + 2])![0];
    const before = this.bytes;
    const parts = variadicBuffers.map((buffer, index) =>
      this.bytesOf(buffer, ...(ranges.get(index) ?? [0, 0])),
    );
    // Many views may point at the same bytes, and each row gets a copy.
    this.bytes = Math.max(this.bytes, before + copied);
    return { values: views, variadicBuffers: await Promise.all(parts) };
  }
}
