import { indexLoop } from "../../../codegen/index-loop.js";
import { CHUNK_ARENA, TASK_ARENA } from "../../../columnar/arena.js";
import { clear, ifAnySet } from "../../../columnar/copy.js";
import { writeWide } from "../../../columnar/exact-storage.js";
import { vectorFromValues } from "../../../columnar/from-values.js";
import { allocateUninitialised, type Memory } from "../../../columnar/memory.js";
import { type Vector, fixedVector, storageOf } from "../../../columnar/vector.js";
import type { DataType } from "../../../schema/data-type.js";
import { type Value, exact } from "../../../values/value.js";

/** What a slot's object may cost, for the memory budget. */
const OBJECT_BYTES = 48;

const fillGroups = indexLoop<[numbers: Float64Array, stride: number, value: number]>(
  "numbers, stride, value",
  "numbers[Math.imul(index, stride)] = value;",
);

const readSlot = indexLoop<[numbers: Float64Array, stride: number, out: Float64Array]>(
  "numbers, stride, out",
  "out[index] = numbers[Math.imul(index, stride)];",
);

/** Flags the values that are still `initial`, and makes them 0. */
const takeInitial = indexLoop<[values: Float64Array, initial: number, nulls: Uint8Array]>(
  "values, initial, nulls",
  "const value = values[index]; if (value === initial ? 1 / value === 1 / initial : value !== value && initial !== initial) { nulls[index] = 1; values[index] = 0; }",
);

/**
 * The running state of all groups. A group's slots are side by side, so an update misses the cache once.
 * A slot whose value is no double keeps it in `objects`, at the same position. The last number
 * belongs to no group, and takes updates that do not count.
 */
export class GroupStates {
  numbers: Float64Array = new Float64Array(0);
  objects: Value[] = [];
  /** Where the columns that are read from the states go. */
  output: Memory | undefined = undefined;
  private readonly initial: readonly number[];
  private readonly stride: number;
  private readonly objectSlots: number;
  private groups = 0;

  /** `initial` has the value that each slot of a new group starts with. */
  constructor(initial: readonly number[], objectSlots: number) {
    this.initial = initial;
    this.stride = initial.length;
    this.objectSlots = objectSlots;
  }

  get bytes(): number {
    return this.numbers.byteLength + this.groups * this.objectSlots * OBJECT_BYTES;
  }

  reserve(groups: number): void {
    const { stride, groups: known } = this;
    if (groups <= known) return;
    if (groups * stride >= this.numbers.length) {
      const grown = TASK_ARENA.take(Float64Array, Math.max(groups * stride + 1, 2 * this.numbers.length));
      grown.set(this.numbers);
      TASK_ARENA.giveBack(this.numbers);
      grown[grown.length - 1] = 0;
      this.numbers = grown;
    }
    if (this.initial.every((value) => Object.is(value, 0)))
      clear(this.numbers.subarray(known * stride, groups * stride));
    else
      this.initial.forEach((value, slot) =>
        fillGroups(groups - known, this.numbers.subarray(known * stride + slot), stride, value),
      );
    this.groups = groups;
  }

  clear(): void {
    this.objects = [];
    this.groups = 0;
  }

  /** The value with copies of its binaries, which are views of a chunk's memory and do not outlast it. */
  own(value: Value): Value {
    if (value instanceof Uint8Array) return new Uint8Array(value);
    if (typeof value !== "object" || value === null) return value;
    const each = (values: readonly Value[]): Value[] => values.map((member) => this.own(member));
    return "length" in value ? each(value) : { keys: each(value.keys), values: each(value.values) };
  }

  /** One slot of every group. */
  doubles(slot: number, memory: Memory | undefined = this.output): Float64Array {
    const out = allocateUninitialised(Float64Array, this.groups, memory);
    readSlot(out.length, this.numbers.subarray(slot), this.stride, out);
    return out;
  }

  /** Null where a slot has its initial value. If its `doubles` are given, those become 0. */
  untouched(slot: number, values: Float64Array = this.doubles(slot, CHUNK_ARENA.memory)): Uint8Array | null {
    const nulls = new Uint8Array(this.groups);
    takeInitial(nulls.length, values, this.initial[slot], nulls);
    return ifAnySet(nulls);
  }

  /** Exact sums: what the slot has, and what overflowed into its object. */
  sums(slot: number, nullable: boolean): Vector {
    const values = this.doubles(slot);
    const nulls = nullable ? this.untouched(slot, values) : null;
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

  /** Values that `writeCell` stored, null where the slot `presence` is untouched. */
  cells(type: DataType, slot: number, presence: number): Vector {
    const storage = storageOf(type);
    const isKept = storage === "double" || storage === "exact";
    const values = isKept ? this.doubles(slot) : this.doubles(slot, CHUNK_ARENA.memory);
    const nulls = presence === slot ? this.untouched(slot, values) : this.untouched(presence);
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

function holdsBinary(type: DataType): boolean {
  if (type.kind === "array") return holdsBinary(type.element);
  if (type.kind === "map") return holdsBinary(type.key) || holdsBinary(type.value);
  return type.kind === "struct"
    ? type.fields.some((member) => holdsBinary(member.type))
    : type.kind === "binary";
}

/** The source that reads a value of any type from the slot at `position`. Booleans come back as 0 and 1. */
export function readCell(type: DataType, position: string): string {
  if (isObjectCell(type)) return `objects[${position}]`;
  const number = `numbers[${position}]`;
  return storageOf(type) === "exact" ? `(${number} !== Infinity ? ${number} : objects[${position}])` : number;
}

export function writeCell(type: DataType, position: string, value: string): string {
  if (isObjectCell(type))
    return `objects[${position}] = ${holdsBinary(type) ? `states.own(${value})` : value};`;
  if (storageOf(type) !== "exact") return `numbers[${position}] = +${value};`;
  const wide = `{ numbers[${position}] = Infinity; objects[${position}] = ${value}; }`;
  return `if (typeof ${value} === "number") numbers[${position}] = ${value}; else ${wide}`;
}
