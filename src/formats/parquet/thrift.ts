import { LIMITS } from "../../errors/limits.js";
import { encodeUtf8 } from "../../host/index.js";
import { type ByteCursor, Damaged } from "./byte-cursor.js";
import { ByteSink } from "./byte-sink.js";

/* Thrift's compact protocol, in which Parquet writes its footer and its page headers. */

const Wire = {
  stop: 0,
  true: 1,
  false: 2,
  i8: 3,
  i16: 4,
  i32: 5,
  i64: 6,
  double: 7,
  binary: 8,
  list: 9,
  set: 10,
  map: 11,
  struct: 12,
  uuid: 13,
} as const;

/** Reads and writes one Thrift type. */
export interface Shape<Value> {
  readonly wire: number;
  /** `wire` is the type that the data states, which for a boolean is also its value. */
  read(input: ByteCursor, wire: number): Value;
  write(output: ByteSink, value: Value): void;
}

export type ValueOf<Of> = Of extends Shape<infer Value> ? Value : never;

const integer = (wire: number): Shape<number> => ({
  wire,
  read: (input) => input.zigzag(),
  write: (output, value) => output.varint(value < 0 ? -2 * value - 1 : 2 * value),
});

export const i32: Shape<number> = integer(Wire.i32);
export const i64: Shape<number> = integer(Wire.i64);
export const i8: Shape<number> = {
  wire: Wire.i8,
  read: (input) => input.byte(),
  write: (output, value) => output.byte(value),
};
export const bool: Shape<boolean> = { wire: Wire.true, read: (_, wire) => wire === Wire.true, write() {} };
/** In a list a boolean takes a byte. Writers differ on the one for false. */
export const listedBool: Shape<boolean> = {
  wire: Wire.true,
  read: (input) => input.byte() === Wire.true,
  write: (output, value) => output.byte(value ? Wire.true : Wire.false),
};
export const binary: Shape<Uint8Array> = {
  wire: Wire.binary,
  read: (input) => input.take(input.varint()),
  write(output, value) {
    output.varint(value.length);
    output.append(value);
  },
};

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

export const text: Shape<string> = {
  wire: Wire.binary,
  read: (input, wire) => decoder.decode(binary.read(input, wire)),
  write: (output, value) => binary.write(output, encodeUtf8(value)),
};

/** A member that is stepped over when read, because nothing needs it. */
export function writeOnly<Value>(shape: Shape<Value>): Shape<Value | undefined> {
  return { ...shape, read: (input, wire) => void skip(input, wire, 0) };
}

/** A value as the bytes that it is stored in, so that it is written back with all of its members. */
export function verbatim({ wire }: Shape<unknown>): Shape<Uint8Array> {
  return {
    wire,
    read(input) {
      const start = input.position;
      skip(input, wire, 0);
      return input.bytes.subarray(start, input.position);
    },
    write: (output, bytes) => output.append(bytes),
  };
}

export function encoded<Value>(shape: Shape<Value>, value: Value): Uint8Array {
  const output = new ByteSink();
  shape.write(output, value);
  return output.written();
}

const LONG_LIST = 15;

function listLength(input: ByteCursor, header: number): number {
  const length = header >> 4 === LONG_LIST ? input.varint() : header >> 4;
  input.need(length);
  return length;
}

export function list<Item>(item: Shape<Item>): Shape<readonly Item[]> {
  return {
    wire: Wire.list,
    read(input) {
      const header = input.byte();
      const items: Item[] = [];
      for (let left = listLength(input, header); left > 0; left--) items.push(item.read(input, header & 15));
      return items;
    },
    write(output, items) {
      output.byte((Math.min(items.length, LONG_LIST) << 4) | item.wire);
      if (items.length >= LONG_LIST) output.varint(items.length);
      for (const value of items) item.write(output, value);
    },
  };
}

type Members = Readonly<Record<string, readonly [id: number, shape: Shape<unknown>]>>;
type Values<Of extends Members> = { readonly [Name in keyof Of]: ValueOf<Of[Name][1]> };

/** A struct or a union. Members that it does not list, or that have another type, are stepped over. */
export function struct<Required extends Members, Optional extends Members = Record<never, never>>(
  required: Required,
  optional?: Optional,
): Shape<Values<Required> & Partial<Values<Optional>>> {
  const members = Object.entries({ ...required, ...optional } as Members)
    .map(([name, [id, shape]]) => ({ name, id, shape }))
    .sort((left, right) => left.id - right.id);
  const byId: (typeof members)[number][] = [];
  for (const member of members) byId[member.id] = member;
  const requiredNames = Object.keys(required);
  return {
    wire: Wire.struct,
    read(input) {
      const values: Record<string, unknown> = {};
      for (let id = 0, header = input.byte(); header !== Wire.stop; header = input.byte()) {
        id = header >> 4 === 0 ? input.zigzag() : id + (header >> 4);
        const wire = header & 15;
        const member = byId[id];
        const fits = member?.shape.wire === (wire === Wire.false ? Wire.true : wire);
        if (fits) values[member.name] = member.shape.read(input, wire);
        else skip(input, wire, 0);
      }
      for (const name of requiredNames)
        if (values[name] === undefined) throw new Damaged("metadata is missing");
      return values as Values<Required> & Values<Optional>;
    },
    write(output, values) {
      let last = 0;
      for (const { name, id, shape } of members) {
        const value = values[name];
        if (value === undefined) continue;
        const isNear = id - last <= 15;
        output.byte((isNear ? (id - last) << 4 : 0) | (value === false ? Wire.false : shape.wire));
        if (!isNear) i32.write(output, id);
        shape.write(output, value);
        last = id;
      }
      output.byte(Wire.stop);
    },
  };
}

function skip(input: ByteCursor, wire: number, depth: number): void {
  if (depth > LIMITS.valueDepth) throw new Damaged("metadata is nested without end");
  const skipItem = (item: number): void => skip(input, item <= Wire.false ? Wire.i8 : item, depth + 1);
  switch (wire) {
    case Wire.true:
    case Wire.false:
      return;
    case Wire.i8:
      return input.skip(1);
    case Wire.i16:
    case Wire.i32:
    case Wire.i64:
      return void input.varint();
    case Wire.double:
      return input.skip(8);
    case Wire.uuid:
      return input.skip(16);
    case Wire.binary:
      return input.skip(input.varint());
    case Wire.list:
    case Wire.set: {
      const header = input.byte();
      for (let left = listLength(input, header); left > 0; left--) skipItem(header & 15);
      return;
    }
    case Wire.map: {
      const length = input.varint();
      const types = length > 0 ? input.byte() : 0;
      for (let left = length; left > 0; left--) [types >> 4, types & 15].forEach(skipItem);
      return;
    }
    case Wire.struct:
      for (let header = input.byte(); header !== Wire.stop; header = input.byte()) {
        if (header >> 4 === 0) input.varint();
        skip(input, header & 15, depth + 1);
      }
      return;
    default:
      throw new Damaged("metadata has an unknown type");
  }
}
