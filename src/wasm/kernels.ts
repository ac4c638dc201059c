import { instantiate } from "../codegen/compile.js";
import { internalError } from "../errors/dataset-error.js";
import { fromBase64, plainBytes, setBytes } from "../host/index.js";
import { takes, VERIFYING } from "../verify/mode.js";
import { blockBytes, currentHeap, type Heap, replaceHeap } from "./heap.js";
import { compileModule, type Instantiate } from "./load.js";
import { PORTABLE_SOURCES } from "./portable/index.js";

/*
 * Kernels are called with typed arrays, and never with addresses. An array in the heap is used in place. Any other
 * is copied in before the call or out after it, as its parameter's type in `assembly/parameters.ts` says.
 */

type Exports = Readonly<Record<string, (...args: number[]) => number>>;
type Argument = number | boolean | ArrayBufferView | null;

/** A letter for each parameter: `n` a number, `i` an array that is read, `o` one that is written, `b` both, `s` scratch. */
type Signatures = Readonly<Record<string, string>>;

class KernelModule {
  /** `null` where it cannot be compiled, as without SIMD. */
  private compiled: Instantiate<Exports> | null | undefined;
  private readonly portable = {};

  constructor(
    private readonly name: string,
    private readonly base64: string,
  ) {}

  /** Without WebAssembly, the same kernels run as the JavaScript that the build has translated them to. */
  exportsIn({ memory, buffer, instances }: Heap): Exports {
    const isNative = memory !== undefined && this.compile() !== null && takes("webAssembly");
    const key = isNative ? this : this.portable;
    if (!instances.has(key)) {
      const imports = { env: { memory: { buffer } } };
      instances.set(
        key,
        isNative ? this.compiled!(memory) : instantiate(PORTABLE_SOURCES[this.name], { imports }),
      );
    }
    return instances.get(key) as Exports;
  }

  private compile(): Instantiate<Exports> | null {
    try {
      return this.compiled === undefined
        ? (this.compiled = compileModule(fromBase64(this.base64)))
        : this.compiled;
    } catch {
      return (this.compiled = null);
    }
  }
}

/** The kernels of a module of `binaries/`, which is compiled when one of them is first called. */
export function defineKernels<Kernels>(name: string, base64: string, signatures: Signatures): Kernels {
  const module = new KernelModule(name, base64);
  const kernels: Record<string, (...args: Argument[]) => number> = {};
  for (const [kernel, modes] of Object.entries(signatures))
    kernels[kernel] = (...args) => call(module, kernel, modes, args);
  return kernels as Kernels;
}

/** The block of the call under way. A time limit may end a call without its `finally`, so the next one looks too. */
let copies: { readonly heap: Heap; readonly block: number } | undefined;

function releaseCopies(): void {
  const last = copies;
  copies = undefined;
  last?.heap.release(last.block);
}

function call(module: KernelModule, kernel: string, modes: string, args: readonly Argument[]): number {
  const inPlace = takes("kernelsInPlace");
  releaseCopies();
  let heap = currentHeap();
  let bytes = copiedBytes(modes, args, inPlace ? heap : undefined);
  let block = bytes === 0 ? 0 : heap.allocate(bytes);
  if (block === undefined) {
    heap = replaceHeap((bytes = copiedBytes(modes, args, undefined)));
    block = heap.allocate(bytes)!;
  }
  const values: number[] = [];
  for (let index = 0, next = block; index < args.length; index++) {
    const arg = args[index];
    if (modes[index] === "s") {
      values.push(next);
      next += blockBytes(arg as number);
    } else if (typeof arg !== "object" || arg === null) values.push(Number(arg));
    else if (inPlace && arg.buffer === heap.buffer) values.push(arg.byteOffset);
    else {
      if (modes[index] !== "o") setBytes(heap.bytes, plainBytes(arg), next);
      if (VERIFYING) heap.bytes[next + arg.byteLength] = GUARD;
      values.push(next);
      next += blockBytes(arg.byteLength);
    }
  }
  if (bytes === 0) return module.exportsIn(heap)[kernel](...values);
  copies = { heap, block };
  try {
    const result = module.exportsIn(heap)[kernel](...values);
    for (let index = 0; index < args.length; index++) {
      const arg = args[index];
      if (typeof arg !== "object" || arg === null || (inPlace && arg.buffer === heap.buffer)) continue;
      const end = values[index] + arg.byteLength;
      if (VERIFYING && heap.bytes[end] !== GUARD)
        throw internalError(`${kernel} wrote past argument ${index}.`);
      if (modes[index] !== "i") setBytes(plainBytes(arg), heap.bytes.subarray(values[index], end), 0);
    }
    return result;
  } finally {
    releaseCopies();
  }
}

/** In the verify mode, the byte after each copied array. */
const GUARD = 0xfe;

function copiedBytes(modes: string, args: readonly Argument[], heap: Heap | undefined): number {
  let bytes = 0;
  for (let index = 0; index < args.length; index++) {
    const arg = args[index];
    if (modes[index] === "s") bytes += blockBytes(arg as number);
    else if (typeof arg === "object" && arg !== null && arg.buffer !== heap?.buffer)
      bytes += blockBytes(arg.byteLength);
  }
  return bytes;
}
