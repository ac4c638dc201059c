import { BINARY } from "./binaries/snappy.js";
import { kernelLoader, type Loaded } from "./load.js";

/** The functions of `assembly/snappy/`, where they are documented. */
export interface SnappyKernels {
  compress(input: number, inputEnd: number, output: number): number;
}

/** The memory is the caller's from here on, after the tables that `assembly/snappy/memory.ts` lays down. */
export const FREE_MEMORY: number = 1 << 16;

/** The kernels move whole vectors, and so need this much room after each buffer. */
export const SLACK = 128;

export const loadSnappyKernels: (bytes: number) => Loaded<SnappyKernels> | undefined = kernelLoader(BINARY);
