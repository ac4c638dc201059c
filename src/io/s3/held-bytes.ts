import { rmSync } from "node:fs";
import { host } from "../../host/index.js";
import type { SpillFolder } from "../../host/spill.js";

const MEMORY_BYTES = 16 << 20;

/** A spill file, which is removed when its last piece has been taken. */
interface Spilled {
  readonly path: string;
  pieces: number;
}

/** Bytes in memory, or at a position in a spill file. */
export interface Piece {
  readonly length: number;
  place: Uint8Array | { readonly file: Spilled; readonly position: number };
}

/**
 * Holds bytes until there are enough for a part. A write may have thousands of files open, and S3 takes no part under
 * 5 MB, so what does not fit in memory goes to disk.
 */
export class HeldBytes {
  private readonly inMemory = new Set<Piece>();
  private size = 0;
  private folder: SpillFolder | undefined;

  constructor(private readonly tempDir: string | undefined) {}

  /** Keeps a copy. */
  hold(bytes: Uint8Array): Piece {
    if (this.size + bytes.length > MEMORY_BYTES) this.spill();
    const piece = { length: bytes.length, place: new Uint8Array(bytes) };
    this.inMemory.add(piece);
    this.size += bytes.length;
    return piece;
  }

  /** The pieces as one, which are then no longer held. */
  take(pieces: readonly Piece[]): Uint8Array {
    const whole = new Uint8Array(pieces.reduce((sum, { length }) => sum + length, 0));
    let at = 0;
    for (const piece of pieces) {
      const { place, length } = piece;
      if (place instanceof Uint8Array) whole.set(place, at);
      else {
        host.spill.read(place.file.path, place.position, whole.subarray(at, at + length));
        if (--place.file.pieces === 0) rmSync(place.file.path, { force: true });
      }
      if (this.inMemory.delete(piece)) this.size -= length;
      at += length;
    }
    return whole;
  }

  async dispose(): Promise<void> {
    this.inMemory.clear();
    await this.folder?.dispose();
  }

  private spill(): void {
    if (this.inMemory.size === 0) return;
    this.folder ??= host.spill.reserveFolder(host.spill.tempDir(this.tempDir));
    const output = host.spill.createFile(this.folder.path);
    const file = { path: output.path, pieces: this.inMemory.size };
    let position = 0;
    try {
      for (const piece of this.inMemory) {
        output.append(piece.place as Uint8Array);
        piece.place = { file, position };
        position += piece.length;
      }
    } finally {
      output.close();
    }
    this.inMemory.clear();
    this.size = 0;
  }
}
