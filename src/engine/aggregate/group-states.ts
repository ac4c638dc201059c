import { writeWide } from "../../columnar/exact-storage.js";
import { vectorFromValues } from "../../columnar/from-values.js";
import { type Vector, fixedVector, storageOf } from "../../columnar/vector.js";
import type { DataType } from "../../schema/data-type.js";
import { type Value, exact } from "../../values/value.js";

/** What a slot's object may cost, for the memory budget. */
const OBJECT_BYTES = 48;

/**
 * The running state of all groups. A group's slots are side by side, so an update misses the cache once.
 * Slots start at 0. A slot whose value is no double keeps it in `objects`, at the same position.
 */
export class GroupStates {
  numbers = new Float64Array(0);
  objects: Value[] = [];
  private readonly stride: number;
  private readonly objectSlots: number;
  private groups = 0;

  constructor(stride: number, objectSlots: number) {
    this.stride = stride;
    this.objectSlots = objectSlots;
  }

  get bytes(): number {
    return this.numbers.byteLength + this.groups * this.objectSlots * OBJECT_BYTES;
  }

  reserve(groups: number): void {
    this.groups = groups;
    if (groups * this.stride <= this.numbers.length) return;
    const grown = new Float64Array(Math.max(groups * this.stride, 2 * this.numbers.length));
    grown.set(this.numbers);
    this.numbers = grown;
  }

  clear(): void {
    this.numbers.fill(0, 0, this.groups * this.stride);
    this.objects = [];
    this.groups = 0;
  }

  /** One slot of every group. */
  doubles(slot: number): Float64Array {
    const { numbers, stride } = this;
    const out = new Float64Array(this.groups);
    for (let group = 0; group < out.length; group++) out[group] = numbers[group * stride + slot];
    return out;
  }

  /** Null where a slot is still 0. */
  nullsWhereZero(slot: number): Uint8Array | null {
    const { numbers, stride } = this;
    const nulls = new Uint8Array(this.groups);
    for (let group = 0; group < nulls.length; group++) nulls[group] = +(numbers[group * stride + slot] === 0);
    return nulls.includes(1) ? nulls : null;
  }

  /** Exact sums: what the slot has, plus what overflowed into its object. */
  sums(slot: number, nulls: Uint8Array | null): Vector {
    const values = this.doubles(slot);
    let rest: Float64Array | null = null;
    for (let group = 0; group < values.length && this.objects.length > 0; group++) {
      const carried = this.objects[group * this.stride + slot] as bigint | undefined;
      if (carried === undefined) continue;
      const sum = exact(carried + BigInt(values[group]));
      if (typeof sum === "number") values[group] = sum;
      else rest = writeWide(values, rest, group, sum);
    }
    return fixedVector(values, nulls, rest);
  }

  /** Values that `writeCell` stored. */
  cells(type: DataType, slot: number, nulls: Uint8Array | null): Vector {
    const storage = storageOf(type);
    const values = this.doubles(slot);
    if (storage === "flag") return fixedVector(new Uint8Array(values), nulls);
    if (storage === "int") return fixedVector(new Int32Array(values), nulls);
    if (storage === "double" || (storage === "exact" && !values.includes(Infinity)))
      return fixedVector(values, nulls);
    const cells = Array.from(values, (number, group) => {
      if (nulls !== null && nulls[group] !== 0) return null;
      return storage === "exact" && number !== Infinity ? number : this.objects[group * this.stride + slot];
    });
    return vectorFromValues(type, cells);
  }
}

/** Whether a cell of this type is always an object. */
export function isObjectCell(type: DataType): boolean {
  const storage = storageOf(type);
  return storage === "bytes" || storage === "list" || storage === "struct";
}

/** The source that reads a value of any type from the slot at `position`. Booleans come back as 0 and 1. */
export function readCell(type: DataType, position: string): string {
  if (isObjectCell(type)) return `objects[${position}]`;
  const number = `numbers[${position}]`;
  return storageOf(type) === "exact" ? `(${number} !== Infinity ? ${number} : objects[${position}])` : number;
}

export function writeCell(type: DataType, position: string, value: string): string {
  if (isObjectCell(type)) return `objects[${position}] = ${value};`;
  if (storageOf(type) !== "exact") return `numbers[${position}] = +${value};`;
  const wide = `{ numbers[${position}] = Infinity; objects[${position}] = ${value}; }`;
  return `if (typeof ${value} === "number") numbers[${position}] = ${value}; else ${wide}`;
}
