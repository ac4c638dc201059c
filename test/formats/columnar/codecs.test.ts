import * as snappyjs from "snappyjs";
import { describe, expect, it, vi } from "vitest";
import { loadCodec } from "../../../src/formats/columnar/codecs.js";
import { loadCompressor } from "../../../src/formats/columnar/compressors.js";
import { expandZstdFrames, storeZstdFrame } from "../../../src/formats/columnar/fallback/zstd.js";
import { Random } from "../../support/random-data.js";

/** Literals, near and far copies and repeated patterns, of every length. */
function sample(random: Random, size: number) {
  const bytes = new Uint8Array(size);
  for (let at = 0; at < size;) {
    const end = Math.min(size, at + random.int(1, random.pick([6, 20, 80, 400])));
    const distance =
      random.chance(0.6) && at > 0 ? random.int(1, Math.min(at, random.pick([3, 40, 3000, at]))) : 0;
    for (; at < end; at++) bytes[at] = distance ? bytes[at - distance] : random.int(0, 255);
  }
  return bytes;
}

const SIZES = [1, 2, 4, 5, 12, 13, 17, 60, 61, 64, 300, 5000, 65_535, 65_536, 65_537, 200_000];
const isSame = (left: Uint8Array, right: Uint8Array) => Buffer.compare(left, right) === 0;

describe.each(["snappy", "gzip", "zstd", "brotli", "lz4"] as const)("%s", (codec) => {
  it("gives back what it compressed", async () => {
    const [compress, expand] = [await loadCompressor(codec), await loadCodec(codec)];
    const random = new Random(1);
    for (const size of SIZES) {
      for (const bytes of [
        sample(random, size),
        new Uint8Array(size),
        new Uint8Array(size).map(() => random.int(0, 255)),
      ]) {
        expect(isSame(expand(Uint8Array.from(compress(bytes)), size), bytes), `${size} bytes`).toBe(true);
      }
    }
  });

  it("refuses data that holds more or less than was stated", async () => {
    const [compress, expand] = [await loadCompressor(codec), await loadCodec(codec)];
    const stored = Uint8Array.from(compress(new Uint8Array(100_000)));
    for (const size of [10, 99_999, 100_001]) expect(() => expand(stored, size)).toThrow(RangeError);
    expect(() => expand(stored.subarray(0, -3), 100_000)).toThrow(RangeError);
    expect(() => expand(stored, 2 ** 31 - 1)).toThrow(/LIMIT_EXCEEDED/);
  });
});

describe("without memory for WebAssembly", () => {
  const random = new Random(4);
  const samples = SIZES.flatMap((size) => [
    sample(random, size),
    new Uint8Array(size),
    new Uint8Array(size).map(() => random.int(0, 3) * random.int(0, 3)),
    Buffer.from(
      random.list(size >> 3, () => `${random.pick(["north", "south"])},${random.int(0, 999)}`).join() + ".",
    ),
  ]);

  it.each(["snappy", "zstd"] as const)("%s reads and writes what the usual code does", async (codec) => {
    const [compress, expand] = [await loadCompressor(codec), await loadCodec(codec)];
    const stored = samples.map((bytes) => Uint8Array.from(compress(bytes)));
    const refuse = vi.fn(function () {
      throw new RangeError("could not allocate memory");
    });
    vi.resetModules();
    vi.doMock("zstddec", () => ({
      ZSTDDecoder: class {
        init = async () => refuse();
      },
    }));
    vi.stubGlobal("WebAssembly", { Module: WebAssembly.Module, Memory: refuse });
    try {
      const plainExpand = await (await import("../../../src/formats/columnar/codecs.js")).loadCodec(codec);
      const plainCompress = await (
        await import("../../../src/formats/columnar/compressors.js")
      ).loadCompressor(codec);
      samples.forEach((bytes, index) => {
        expect(isSame(plainExpand(stored[index], bytes.length), bytes)).toBe(true);
        expect(isSame(expand(Uint8Array.from(plainCompress(bytes)), bytes.length), bytes)).toBe(true);
        expect(() => plainExpand(stored[index].subarray(0, -1), bytes.length)).toThrow(RangeError);
      });
      expect(refuse.mock.calls.length).toBeLessThanOrEqual(3);
    } finally {
      vi.unstubAllGlobals();
      vi.doUnmock("zstddec");
      vi.resetModules();
    }
  });

  it("reads Zstandard frames in a row, and gives a RangeError at worst for damaged ones", async () => {
    const bytes = samples.findLast(({ length }) => length < 20_000)!;
    const stored = Uint8Array.from((await loadCompressor("zstd"))(bytes));
    const output = new Uint8Array(2 * bytes.length);
    expandZstdFrames(Buffer.concat([stored, storeZstdFrame(bytes)]), output);
    expect(isSame(output, Buffer.concat([bytes, bytes]))).toBe(true);
    for (let round = 0; round < 300; round++) {
      try {
        expandZstdFrames(stored.with(random.int(0, stored.length - 1), random.int(0, 255)), output);
      } catch (error) {
        expect(error).toBeInstanceOf(RangeError);
      }
    }
  });
});

describe("Snappy", () => {
  it("agrees with snappyjs in both directions", async () => {
    const [compress, expand] = [await loadCompressor("snappy"), await loadCodec("snappy")];
    const random = new Random(2);
    for (const size of [...SIZES, ...random.list(200, () => random.int(1, 3000))]) {
      const bytes = sample(random, size);
      expect(isSame(snappyjs.uncompress(compress(bytes).slice()), bytes)).toBe(true);
      expect(isSame(expand(snappyjs.compress(bytes), size), bytes)).toBe(true);
    }
  });

  it("reads distances and lengths of four bytes", async () => {
    const stored = Uint8Array.of(7, 63 << 2, 1, 0, 0, 0, 97, 98, (4 << 2) | 3, 2, 0, 0, 0);
    expect(Buffer.from((await loadCodec("snappy"))(stored, 7)).toString()).toBe("abababa");
  });

  it("accepts damaged data only where snappyjs reads the same from it", async () => {
    const expand = await loadCodec("snappy");
    const random = new Random(3);
    for (let round = 0; round < 3000; round++) {
      const size = random.int(1, 400);
      const stored = snappyjs.compress(sample(random, size));
      stored[random.int(0, stored.length - 1)] = random.int(0, 255);
      let found;
      try {
        found = expand(stored, size);
      } catch (error) {
        expect(error).toBeInstanceOf(RangeError);
      }
      if (found) expect(isSame(found, snappyjs.uncompress(stored))).toBe(true);
    }
  });

  it("takes a page that is larger than its first memory", async () => {
    const bytes = new Uint8Array(12 << 20).fill(7, 5_000_000);
    const stored = (await loadCompressor("snappy"))(bytes).slice();
    expect(isSame((await loadCodec("snappy"))(stored, bytes.length), bytes)).toBe(true);
  });
});
