import { concatVectors } from "../../../columnar/concat.js";
import { vectorFromValues } from "../../../columnar/from-values.js";
import { vectorBytes } from "../../../columnar/memory.js";
import type { Vector } from "../../../columnar/vector.js";
import type { DataType } from "../../../schema/data-type.js";

/** Vectors that are kept until they are all wanted as one. */
export class Pieces {
  private readonly type: DataType;
  private pieces: Vector[] = [];
  bytes = 0;

  constructor(type: DataType) {
    this.type = type;
  }

  add(piece: Vector): void {
    if (piece.length === 0) return;
    this.pieces.push(piece);
    this.bytes += vectorBytes(piece);
  }

  take(): Vector {
    const whole = this.pieces.length === 0 ? vectorFromValues(this.type, []) : concatVectors(this.pieces);
    this.pieces = [];
    this.bytes = 0;
    return whole;
  }
}
