import { viewOf } from "../../columnar/byte-ranges.js";
import { InvalidArrowData } from "../../columnar/arrow/buffers.js";
import { type ArrowArray, type ArrowField, type ArrowType, TypeId } from "../../columnar/arrow/layout.js";
import { ArrayReader, withLength } from "../../columnar/arrow/read-array.js";
import { sliceVector } from "../../columnar/slice.js";
import { BATCH_ROWS, type Batch } from "../../columnar/vector.js";
import { LIMITS, tooLargeForMemory } from "../../errors/limits.js";
import { threshold } from "../../verify/mode.js";
import { type Codec, type Decompress, loadCodec } from "../columnar/codecs.js";
import type { FlatTable } from "./flat-table.js";
import type { ByteSource, Message } from "./messages.js";
import { BatchSlot, DictionarySlot, HeaderType, bufferRoles } from "./protocol.js";
import {
  SliceReader,
  type StoredArray,
  type StoredBuffer,
  canBeSliced,
  storedBytes,
  wholeArray,
} from "./stored-array.js";

const CODECS: readonly Codec[] = ["lz4Frame", "zstd"];

/** A body up to this size is read at once; of a larger one, only the buffers that are wanted. */
const SMALL_BODY_BYTES = threshold("arrowSmallBodyBytes", 1 << 18, 1024);

/** A batch whose wanted buffers take more than this is read in slices of at most the second size. */
const WHOLE_BATCH_BYTES = threshold("arrowWholeBatchBytes", 16 << 20, 256);
const SLICE_BYTES = threshold("arrowSliceBytes", 8 << 20, 256);

type Dictionaries = ReadonlyMap<number, NonNullable<ArrowArray["dictionary"]>>;

/** Walks the arrays of one batch, which come in the order of the schema's fields, parents first. */
class Body {
  readonly length: number;
  private readonly nodes: number[];
  private readonly buffers: number[];
  private readonly variadicCounts: number[];
  private readonly compressed: StoredBuffer[] = [];
  private nextNode = 0;
  private nextBuffer = 0;
  private nextView = 0;
  private whole: Promise<Uint8Array> | undefined;

  constructor(
    private readonly source: ByteSource,
    private readonly message: Message,
    batch: FlatTable,
    private readonly decompress: Decompress | undefined,
    private readonly dictionaries: Dictionaries,
    /** Is told of bytes that have to be in memory until the whole batch has been read. */
    readonly hold: (bytes: number) => void,
  ) {
    this.length = rowCount(batch.int64(BatchSlot.length));
    this.nodes = batch.longs(BatchSlot.nodes, 2);
    this.buffers = batch.longs(BatchSlot.buffers, 2);
    this.variadicCounts = batch.longs(BatchSlot.variadicCounts, 1);
  }

  get isCompressed(): boolean {
    return this.decompress !== undefined;
  }

  /** The next array. If it is not wanted, it is only stepped over, and has no buffers. */
  array(type: ArrowType, isWanted: boolean): StoredArray {
    const length = rowCount(this.nodes[this.nextNode++]);
    const nullCount = this.nodes[this.nextNode++];
    const buffers = bufferRoles(type).map(
      (role) => [role, this.buffer(isWanted && (role !== "nullBitmap" || nullCount !== 0))] as const,
    );
    const isView = type.typeId === TypeId.utf8View || type.typeId === TypeId.binaryView;
    const variadicBuffers: StoredBuffer[] = [];
    for (let left = isView ? this.variadicCounts[this.nextView++] : 0; left > 0; left--) {
      variadicBuffers.push(this.buffer(isWanted));
    }
    const children = (type.children ?? []).map((child) => this.array(child.type, isWanted));
    const dictionary = this.dictionaries.get(type.id!);
    return {
      length,
      nullCount,
      ...Object.fromEntries(buffers),
      variadicBuffers,
      children,
      dictionary,
    };
  }

  private buffer(isWanted: boolean): StoredBuffer {
    const start = this.buffers[this.nextBuffer++];
    const size = this.buffers[this.nextBuffer++];
    const { offset, headerBytes, bodyBytes } = this.message;
    if (!(start >= 0 && size >= 0 && start + size <= bodyBytes))
      throw new RangeError("A buffer is outside its body.");
    if (!isWanted || size === 0) return inMemory(new Uint8Array(0));
    const body = offset + headerBytes;
    const read = async (from: number, to: number): Promise<Uint8Array> =>
      bodyBytes <= SMALL_BODY_BYTES
        ? (await (this.whole ??= this.source.read(body, body + bodyBytes))).subarray(start + from, start + to)
        : this.source.read(body + start + from, body + start + to);
    const buffer = { size, read };
    if (this.decompress) this.compressed.push(buffer);
    return buffer;
  }

  /** Makes the buffers of the arrays so far those of their values. */
  async expand(): Promise<void> {
    for (const buffer of this.compressed.splice(0)) Object.assign(buffer, await this.expanded({ ...buffer }));
  }

  private async expanded({ size, read }: StoredBuffer): Promise<StoredBuffer> {
    // A compressed buffer starts with its full size, or with -1 if compressing it did not pay.
    const fullSize = Number(viewOf(await read(0, Math.min(size, 8))).getBigInt64(0, true));
    if (fullSize === -1) return { size: size - 8, read: (from, to) => read(8 + from, 8 + to) };
    if (fullSize <= LIMITS.decompressedBytes) this.hold(fullSize);
    return inMemory(this.decompress!(await read(8, size), fullSize));
  }
}

function inMemory(bytes: Uint8Array): StoredBuffer {
  return { size: bytes.length, read: async (start, end) => bytes.subarray(start, end) };
}

function rowCount(stated: number): number {
  if (stated >= 0 && stated <= LIMITS.vectorBytes) return stated;
  throw new RangeError("A batch states an impossible number of rows.");
}

/** Decodes some columns of a stream's messages, which it must be given in order. */
export class BatchDecoder {
  private readonly arrays = new ArrayReader();
  private readonly dictionaries = new Map<number, NonNullable<ArrowArray["dictionary"]>>();
  /** The type of the values of each dictionary that a wanted column uses, by id. */
  private readonly valueTypes = new Map<number, ArrowType>();
  private readonly wanted: ReadonlySet<number>;

  /** `columns` are positions in `fields`. */
  constructor(
    private readonly source: ByteSource,
    private readonly fields: readonly ArrowField[],
    private readonly columns: readonly number[],
    private readonly limit?: { readonly name: string; readonly largestBytes: number },
  ) {
    this.wanted = new Set(columns);
    for (const column of columns) this.noteDictionaries(fields[column].type);
  }

  /**
   * The rows of a record batch, with the types of `fieldFromArrow`: a large one in several batches. A dictionary is
   * kept for later ones.
   */
  async *decode(message: Message): AsyncGenerator<Batch> {
    if (message.type === HeaderType.dictionary) return await this.keepDictionary(message);
    if (message.type !== HeaderType.batch)
      throw new InvalidArrowData("it has a message that is not a batch of rows");
    const body = await this.open(message, message.header);
    const all = this.fields.map(({ type }, index) => body.array(type, this.wanted.has(index)));
    await body.expand();
    const wanted = this.columns.map((index) => ({ type: this.fields[index].type, array: all[index] }));
    const bytes = wanted.reduce((sum, { array }) => sum + storedBytes(array), 0);
    const isSliced = (type: ArrowType): boolean => bytes > WHOLE_BATCH_BYTES && canBeSliced(type);
    for (const { type, array } of wanted)
      if (!isSliced(type) && !body.isCompressed) body.hold(storedBytes(array));
    const stored = await Promise.all(
      wanted.map(({ type, array }) => (isSliced(type) ? undefined : wholeArray(array))),
    );
    const wholes = stored.map(
      (array, index) => array && withLength(this.arrays.read(wanted[index].type, array), body.length),
    );
    if (wholes.every((vector) => vector !== undefined)) return yield { length: body.length, columns: wholes };
    let rows = Math.max(1, Math.floor((body.length * SLICE_BYTES) / bytes / 2));
    for (let from = 0; from < body.length;) {
      const length = Math.min(rows, BATCH_ROWS, body.length - from);
      const slicer = new SliceReader(length === 1 ? Infinity : SLICE_BYTES);
      const slices = await Promise.all(
        wanted.map(({ type, array }, index) =>
          wholes[index] ? undefined : slicer.read(type, array, from, from + length),
        ),
      );
      rows = Math.max(1, Math.floor((0.75 * length * SLICE_BYTES) / Math.max(1, slicer.bytes)));
      if (slicer.isOver) continue;
      const columns = wanted.map(({ type }, index) =>
        slices[index]
          ? this.arrays.read(type, slices[index])
          : sliceVector(wholes[index]!, from, from + length),
      );
      yield { length, columns };
      from += length;
    }
  }

  private noteDictionaries(type: ArrowType): void {
    if (type.dictionary) this.valueTypes.set(type.id!, type.dictionary);
    for (const child of (type.dictionary ?? type).children ?? []) this.noteDictionaries(child.type);
  }

  private async keepDictionary(message: Message): Promise<undefined> {
    const id = message.header.int64(DictionarySlot.id);
    const type = this.valueTypes.get(id);
    const batch = message.header.table(DictionarySlot.data);
    if (type === undefined || batch === undefined) return;
    const body = await this.open(message, batch);
    const array = body.array(type, true);
    await body.expand();
    const values = await wholeArray(array);
    const earlier = message.header.int8(DictionarySlot.isDelta) ? this.dictionaries.get(id)?.data : undefined;
    this.dictionaries.set(id, { data: [...(earlier ?? []), values] });
  }

  private async open(message: Message, batch: FlatTable): Promise<Body> {
    const compression = batch.table(BatchSlot.compression);
    const codec = compression && CODECS[compression.int8(0)];
    if (compression && !codec) throw new InvalidArrowData("it is compressed with an unknown codec");
    let held = 0;
    const hold = (bytes: number): void => {
      if (!this.limit || (held += bytes) <= this.limit.largestBytes) return;
      const advice = "read fewer columns, or write the file in smaller batches or without compression.";
      throw tooLargeForMemory(`One record batch of ${this.limit.name}`, held, advice);
    };
    return new Body(this.source, message, batch, codec && (await loadCodec(codec)), this.dictionaries, hold);
  }
}
