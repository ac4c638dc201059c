import { In, Out, get, set } from "../parameters";

const LITERAL: u32 = 0;
const NEAR_COPY: u32 = 1;

/** For each tag: length | bytes to the next tag << 8 | what to add to the stored distance << 16. */
const TAGS = memory.data(1024, 4);
/** For each kind of tag, the mask of the distance that follows it. */
const DISTANCE_MASKS = memory.data<u32>([0, 0xff, 0xffff, 0xffffffff]);

function fillTags(): void {
  for (let tag: u32 = 0; tag < 256; tag++) {
    const kind = tag & 3;
    const length = kind == NEAR_COPY ? 4 + ((tag >> 2) & 7) : 1 + (tag >> 2);
    const step = kind == LITERAL ? 1 + length : 1 + (1 << (kind - 1));
    const distance = kind == LITERAL ? length : kind == NEAR_COPY ? (tag >> 5) << 8 : 0;
    set<u32>(TAGS, tag, length | (step << 8) | (distance << 16));
  }
}

fillTags();

function copySixteen(to: u32, from: u32): void {
  if (ASC_FEATURE_SIMD) v128.store(to, v128.load(from));
  else {
    const low = load<u64>(from);
    store<u64>(to, load<u64>(from, 8), 8);
    store<u64>(to, low);
  }
}

/** An element that is copied by vectors writes no further than this. */
const MOST_WRITTEN: u32 = 80;

/** A copy that overlaps itself repeats a pattern, which doubles until it fills a vector. */
function repeat(out: u32, end: u32, distance: u32): void {
  do {
    copySixteen(out, out - distance);
    if (distance < 16) {
      out += distance;
      distance <<= 1;
    } else out += 16;
  } while (out < end);
}

/** Snappy's raw format, without the length that it starts with. Gives 1 if it holds just `size` bytes. */
export function expandSnappy(input: In<u8>, inputBytes: i32, output: Out<u8>, size: i32): i32 {
  const start = <u32>output;
  const inputEnd = <u32>input + inputBytes;
  const outputEnd = start + size;
  const roomyEnd = outputEnd - MOST_WRITTEN;
  let at = <u32>input;
  let out = start;
  while (at < inputEnd) {
    const tag: u32 = load<u8>(at);
    const kind = tag & 3;
    const entry = get<u32>(TAGS, tag);
    const step: u32 = load<u8>(TAGS + 1 + (tag << 2));
    let length = entry & 255;
    const distance = (load<u32>(at, 1) & get<u32>(DISTANCE_MASKS, kind)) + (entry >> 16);

    // Short literals and short copies take one path, because a branch between them cannot be predicted.
    // A literal's distance is its length, which lets it pass these tests.
    if (length <= 32 && distance >= length && distance <= out - start && out <= roomyEnd) {
      const from = select<u32>(out - distance, at + 1, kind);
      copySixteen(out, from);
      // A load from what has just been stored waits for it, so one that is not needed reads the input instead.
      copySixteen(out + 16, select<u32>(from + 16, at, length > 16));
      at += step;
    } else if (kind == LITERAL) {
      at++;
      // From 61 on, the length says how many bytes hold the real one.
      if (length > 60) {
        const stored = load<u32>(at) & (u32.MAX_VALUE >> ((64 - length) << 3));
        at += length - 60;
        length = stored + 1;
      }
      if (length == 0 || at > inputEnd || length > inputEnd - at || length > outputEnd - out) return 0;
      if (length > 64 || out > roomyEnd) memory.copy(out, at, length);
      else for (let done: u32 = 0; done < 64; done += 16) copySixteen(out + done, at + done);
      at += length;
    } else {
      if (distance - 1 >= out - start || length > outputEnd - out) return 0;
      if (out <= roomyEnd) repeat(out, out + length, distance);
      else for (let to = out; to < out + length; to++) store<u8>(to, load<u8>(to - distance));
      at += step;
    }
    out += length;
  }
  return <i32>(at == inputEnd && out == outputEnd);
}
