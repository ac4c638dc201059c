import { FREE_MEMORY as INPUT, loadSnappyKernels, SLACK, type SnappyKernels } from "../../wasm/snappy.js";
import { compressBlock } from "./fallback/snappy.js";

/* The libraries that wrap Snappy in WebAssembly grow their memory, which slows the thread. Here a larger page gets a new one. */

interface Workspace {
  readonly kernels: SnappyKernels;
  readonly bytes: Uint8Array;
}

const BLOCK_BYTES = 1 << 16;
const SMALLEST_WORKSPACE = 8 << 20;
const LARGEST_KEPT = 64 << 20;

let kept: Workspace | undefined;
/** The least size for which there was no memory. Each try costs several garbage collections. */
let refused = Infinity;

/** Nothing where WebAssembly cannot run, as under a limit on virtual memory. */
function workspace(size: number): Workspace | undefined {
  if (kept && kept.bytes.length >= size) return kept;
  if (size >= refused) return undefined;
  const loaded = loadSnappyKernels(Math.max(SMALLEST_WORKSPACE, size > LARGEST_KEPT / 2 ? size : 2 * size));
  if (!loaded) {
    refused = kept?.bytes.length ?? 0;
    return undefined;
  }
  const made = { kernels: loaded.kernels, bytes: new Uint8Array(loaded.memory) };
  if (size <= LARGEST_KEPT) kept = made;
  return made;
}

/** Gives memory that the next call overwrites. */
export function compressSnappy(input: Uint8Array): Uint8Array {
  const output = INPUT + BLOCK_BYTES + SLACK;
  const room = output + Math.ceil(input.length * 1.2) + 2 * SLACK;
  const { kernels, bytes = new Uint8Array(room) } = workspace(room) ?? {};
  let end = output;
  let size = input.length;
  for (; size >= 0x80; size >>>= 7) bytes[end++] = size | 0x80;
  bytes[end++] = size;
  for (let start = 0; start < input.length; start += BLOCK_BYTES) {
    const block = input.subarray(start, start + BLOCK_BYTES);
    bytes.set(block, INPUT);
    end = kernels
      ? kernels.compress(INPUT, INPUT + block.length, end) >>> 0
      : compressBlock(block, bytes, end);
  }
  return bytes.subarray(output, end);
}
