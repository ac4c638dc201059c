/** How much memory there is, and what can be asked of the collector and the allocator. */
export interface Memory {
  /** The bytes that the whole process may use. */
  size(): number;
  /** How many bytes of lasting objects this thread may have. */
  heapLimit(): number;
  /** Whether this thread's heap, of this limit, can take so many more bytes. It may collect garbage to find out. */
  heapHasRoom(bytes: number, limit: number): boolean;
  /** Zeros that other threads get without a copy, where the platform can share memory. */
  shareable(length: number): ArrayBufferLike;
  /** Makes this thread's collector run soon. Shared memory is freed only when every thread that saw it has collected it. */
  promptCollection(): void;
  /**
   * Has the allocator keep some released memory for reuse, as memory fresh from the system costs several times what
   * it costs to fill. What is kept counts against no budget, so it does so only if `workingBytes` are ample.
   */
  keepReleasedMemory(workingBytes: number): void;
}
