import { takes, threshold } from "../verify/mode.js";
import { currentHeap, type Heap, replaceHeap, trimHeap } from "../wasm/heap.js";
import { LEAST_REUSED_BYTES } from "./buffer-pool.js";
import { clear, copyInto } from "./copy.js";
import {
  allocate,
  allocateUninitialised,
  type ArrayKind,
  arrayKindOf,
  type Memory,
  PRIVATE,
} from "./memory.js";
import type { FixedValues } from "./vector.js";

/** The most that a task's passing vectors take of the heap, and that a thread keeps between tasks. */
const MOST_BYTES = threshold("arenaBytes", 192 * 2 ** 20, 1 << 20);

interface Block {
  readonly heap: Heap;
  readonly buffer: ArrayBuffer;
  readonly byteOffset: number;
  readonly bytes: number;
}

/** Hands out blocks of the kernels' heap, and takes them all back at once. Past its limit it gives new buffers. */
export class Arena {
  private readonly blocks: Block[] = [];
  private room: number;
  private readonly leastBytes: number;

  /** Arrays under `leastBytes` are new buffers too. */
  constructor(mostBytes: number, leastBytes: number = LEAST_REUSED_BYTES) {
    this.room = mostBytes;
    this.leastBytes = leastBytes;
  }

  /** Uninitialised, and so for arrays that are written whole. */
  readonly memory: Memory = (bytes) => {
    if (bytes < this.leastBytes || bytes > this.room || !takes("arena")) return PRIVATE(bytes);
    let heap = currentHeap();
    const byteOffset = heap.allocate(bytes) ?? (heap = replaceHeap(bytes)).allocate(bytes)!;
    heap.bytes.fill(0, byteOffset, byteOffset + 4);
    const block = { heap, buffer: heap.buffer, byteOffset, bytes };
    this.blocks.push(block);
    this.room -= bytes;
    return block;
  };

  /** Takes an array back early, if it came from here. */
  giveBack({ buffer, byteOffset }: FixedValues): void {
    const index = this.blocks.findLastIndex(
      (block) => block.byteOffset === byteOffset && block.buffer === buffer,
    );
    if (index >= 0) this.release(this.blocks.splice(index, 1)[0]);
  }

  holds({ buffer, byteOffset }: FixedValues): boolean {
    return this.blocks.some(
      (block) =>
        block.buffer === buffer &&
        byteOffset >= block.byteOffset &&
        byteOffset <= block.byteOffset + block.bytes,
    );
  }

  /** Takes back all that it handed out. Nothing may refer to it any more. */
  reclaim(): void {
    for (let block; (block = this.blocks.pop());) this.release(block);
  }

  private release({ heap, byteOffset, bytes }: Block): void {
    heap.release(byteOffset);
    this.room += bytes;
  }
}

let running: TaskArenas | undefined;

/** The arenas of one task. Tasks take turns on the calling thread, so each enters its own for a synchronous step. */
export class TaskArenas {
  readonly chunk: Arena;
  readonly sink: Arena;
  readonly task: Arena;
  /** For the batch that a reader has given last. */
  readonly scan: Arena;
  private readonly workingBytes: number;

  constructor(workingBytes: number) {
    const passingBytes = Math.min(MOST_BYTES, workingBytes) / 2;
    this.workingBytes = workingBytes;
    this.chunk = new Arena(passingBytes);
    this.sink = new Arena(passingBytes);
    this.scan = new Arena(passingBytes, 0);
    // A table that grows is there twice for a moment.
    this.task = new Arena(2 * workingBytes);
  }

  enter<Result>(work: () => Result): Result {
    const outer = running;
    // oxlint-disable-next-line no-this-alias
    running = this;
    try {
      return work();
    } finally {
      running = outer;
    }
  }

  /** The items, each of which is made in these arenas. */
  *entering<Item>(items: Iterable<Item>): Generator<Item> {
    const iterator = items[Symbol.iterator]();
    try {
      for (let next; !(next = this.enter(() => iterator.next())).done;) yield next.value;
    } finally {
      iterator.return?.();
    }
  }

  close(): void {
    for (const arena of [this.chunk, this.sink, this.task, this.scan]) arena.reclaim();
    trimHeap(Math.min(MOST_BYTES, 2 * this.workingBytes));
  }
}

/** One of the arenas of whichever task is running. Outside a task it gives new arrays. */
class RunningArena {
  constructor(private readonly lifetime: "chunk" | "sink" | "task") {}

  get memory(): Memory | undefined {
    return running?.[this.lifetime].memory;
  }

  /** An uninitialised array. */
  take<Values extends FixedValues>(kind: ArrayKind<Values>, length: number): Values {
    return allocateUninitialised(kind, length, this.memory);
  }

  zeroed<Values extends FixedValues>(kind: ArrayKind<Values>, length: number): Values {
    return running ? clear(this.take(kind, length)) : allocate(kind, length);
  }

  /** The array or else a copy, in the heap: for one that several calls of kernels will read. */
  adopt<Values extends FixedValues>(values: Values): Values {
    if (!running || values.byteLength < LEAST_REUSED_BYTES || values.buffer === currentHeap().buffer)
      return values;
    const copy = this.take(arrayKindOf(values), values.length);
    copyInto(copy, values);
    return copy;
  }

  giveBack(array: FixedValues): void {
    running?.[this.lifetime].giveBack(array);
  }
}

/** For arrays that are dead once the chunk or the part in hand has gone through the pipeline. */
export const CHUNK_ARENA: RunningArena = new RunningArena("chunk");

/** For vectors on their way to the sink, which are dead once it has stored them. */
export const SINK_ARENA: RunningArena = new RunningArena("sink");

/** For the state of operators. */
export const TASK_ARENA: RunningArena = new RunningArena("task");
