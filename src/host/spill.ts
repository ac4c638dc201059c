/** A folder that tasks make when they first spill. It is removed if the process exits before `dispose` ends. */
export interface SpillFolder {
  readonly path: string;
  /** Removes the folder, if there is one. Never fails. */
  clear(): Promise<void> | undefined;
  /** Removes the folder for good: no task may write to it any more. */
  dispose(): Promise<void> | void;
}

export interface SpillFile {
  readonly path: string;
  append(bytes: Uint8Array): void;
  close(): void;
}

/** Where batches go that do not fit in memory. Operators write and read between two rows, so that is synchronous. */
export interface Spill {
  /** The absolute path of the user's `tempDir`, or of the system's. */
  tempDir(given: string | undefined): string;
  /** Names a folder in `tempDir`, and does not make it yet. */
  reserveFolder(tempDir: string): SpillFolder;
  /** Removes this user's folders of processes that were killed. Never fails. */
  removeAbandonedFolders(tempDir: string): Promise<void>;
  /** A new file that only its owner can read. Makes the folder, if need be. */
  createFile(folder: string): SpillFile;
  /** Removes a file ahead of its folder. Never fails. */
  removeFile(path: string): Promise<void>;
  /** Fills `target` with the file's bytes from `position` on. */
  read(path: string, position: number, target: Uint8Array): void;
}
