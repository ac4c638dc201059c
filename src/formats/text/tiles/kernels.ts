import { KERNELS_BINARY } from "./binary.js";

/** The functions of `assembly/`, where they are documented. A boolean comes back as 0 or 1. */
export interface Kernels {
  splitCsv(
    length: number,
    origin: number,
    most: number,
    width: number,
    lineBreak: number,
    delimiter: number,
    quote: number,
    escape: number,
    comment: number,
    skipsBlankRows: boolean,
  ): number;
  splitJson(
    origin: number,
    most: number,
    keys: number,
    skipsOthers: boolean,
    inLines: boolean,
    inArray: boolean,
  ): number;
  splitObjects(rows: number, cells: number, keys: number, skipsOthers: boolean): number;
  splitArrays(rows: number, cells: number, base: number): number;
  selectCsv(rows: number, position: number, stride: number, quote: number, emptyIsNull: boolean): void;
  trimCells(rows: number, quote: number, emptyIsNull: boolean): void;
  markNulls(rows: number, quote: number, words: number): void;
  selectJson(rows: number, first: number, keys: number, strings: boolean): void;
  missAll(rows: number): void;
  allShort(rows: number, point: number, longest: number): number;
  readBooleans(rows: number): void;
  readInts(rows: number, point: number, strict: boolean, largest: number): void;
  readExact(
    rows: number,
    point: number,
    strict: boolean,
    precision: number,
    scale: number,
    isLong: boolean,
  ): number;
  readDoubles(rows: number, point: number, strict: boolean, asFloats: boolean): void;
  readDates(rows: number): void;
  readTimestamps(rows: number, isUtc: boolean, ignoresZones: boolean): void;
  codeText(rows: number): number;
  recode(rows: number): void;
  gatherText(rows: number, escape: number, isJson: boolean, base: number): void;
}

type Region =
  | "TEXT"
  | "CELLS"
  | "BOUNDS"
  | "WORDS"
  | "WORD_TEXT"
  | "SPANS"
  | "STATES"
  | "VALUES"
  | "REST"
  | "GATHERED"
  | "CODES";
type Size = "TILE_BYTES" | "TILE_ROWS" | "MOST_WORDS" | "WORD_BYTES" | "SLACK";

export interface KernelModule {
  readonly kernels: Kernels;
  readonly memory: ArrayBuffer;
  /** The addresses and sizes that `assembly/memory.ts` lays down. */
  readonly layout: Readonly<Record<Region | Size, number>>;
}

/** Node has it, but its types come only with those of the DOM. */
declare const WebAssembly: {
  Module: new (binary: Uint8Array) => object;
  Instance: new (module: object) => { exports: Kernels & { memory: { buffer: ArrayBuffer } } };
};

/** Nothing where WebAssembly cannot run: without SIMD, or under a limit on virtual memory. */
export function loadKernels(): KernelModule | undefined {
  try {
    const { exports } = new WebAssembly.Instance(
      new WebAssembly.Module(Buffer.from(KERNELS_BINARY, "base64")),
    );
    const constants = Object.entries(exports).filter(([name]) => name === name.toUpperCase());
    const layout = Object.fromEntries(constants.map(([name, { value }]) => [name, value]));
    return { kernels: exports, memory: exports.memory.buffer, layout: layout as KernelModule["layout"] };
  } catch {
    return undefined;
  }
}
