import { In, Out, get, set } from "../parameters";
import { append, baseOf, putHex, startOf } from "./texts";

/* The `constants` of a digest are its first state, in 64 bytes, and then a word for each round. */

const MD5 = 0;
const SHA1 = 1;
const SHA256 = 2;
const SHA512 = 3;

const ROUNDS = 64;
const STATE = memory.data(64, 16);
/** The last one or two blocks of a message, with their padding. */
const TAIL = memory.data(256 + 32, 16);
const SCHEDULE = memory.data(80 * 8, 16);

function md5Word(block: usize, sines: usize, round: i32, word: i32): u32 {
  return get<u32>(block, word & 15) + get<u32>(sines, round);
}

function addToState<Word>(index: i32, word: Word): void {
  set<Word>(STATE, index, get<Word>(STATE, index) + word);
}

function md5Block(block: usize, sines: usize): void {
  let a = get<u32>(STATE, 0),
    b = get<u32>(STATE, 1),
    c = get<u32>(STATE, 2),
    d = get<u32>(STATE, 3);
  for (let at = 0; at < 16; at += 4) {
    a = b + rotl(a + md5Word(block, sines, at, at) + (d ^ (b & (c ^ d))), 7);
    d = a + rotl(d + md5Word(block, sines, at + 1, at + 1) + (c ^ (a & (b ^ c))), 12);
    c = d + rotl(c + md5Word(block, sines, at + 2, at + 2) + (b ^ (d & (a ^ b))), 17);
    b = c + rotl(b + md5Word(block, sines, at + 3, at + 3) + (a ^ (c & (d ^ a))), 22);
  }
  for (let at = 16; at < 32; at += 4) {
    a = b + rotl(a + md5Word(block, sines, at, 5 * at + 1) + (c & ~d) + (b & d), 5);
    d = a + rotl(d + md5Word(block, sines, at + 1, 5 * at + 6) + (b & ~c) + (a & c), 9);
    c = d + rotl(c + md5Word(block, sines, at + 2, 5 * at + 11) + (a & ~b) + (d & b), 14);
    b = c + rotl(b + md5Word(block, sines, at + 3, 5 * at) + (d & ~a) + (c & a), 20);
  }
  for (let at = 32; at < 48; at += 4) {
    a = b + rotl(a + md5Word(block, sines, at, 3 * at + 5) + (c ^ d ^ b), 4);
    d = a + rotl(d + md5Word(block, sines, at + 1, 3 * at + 8) + (b ^ c ^ a), 11);
    c = d + rotl(c + md5Word(block, sines, at + 2, 3 * at + 11) + (a ^ b ^ d), 16);
    b = c + rotl(b + md5Word(block, sines, at + 3, 3 * at + 14) + (d ^ a ^ c), 23);
  }
  for (let at = 48; at < 64; at += 4) {
    a = b + rotl(a + md5Word(block, sines, at, 7 * at) + (c ^ (b | ~d)), 6);
    d = a + rotl(d + md5Word(block, sines, at + 1, 7 * at + 7) + (b ^ (a | ~c)), 10);
    c = d + rotl(c + md5Word(block, sines, at + 2, 7 * at + 14) + (a ^ (d | ~b)), 15);
    b = c + rotl(b + md5Word(block, sines, at + 3, 7 * at + 21) + (d ^ (c | ~a)), 21);
  }
  addToState(0, a);
  addToState(1, b);
  addToState(2, c);
  addToState(3, d);
}

function sha1Word(at: i32): u32 {
  if (at < 16) return get<u32>(SCHEDULE, at);
  const last = SCHEDULE + ((at - 16) << 2);
  const word = rotl(load<u32>(last, 52) ^ load<u32>(last, 32) ^ load<u32>(last, 8) ^ load<u32>(last), 1);
  store<u32>(last, word, 64);
  return word;
}

function sha1Block(block: usize): void {
  for (let at = 0; at < 16; at++) set<u32>(SCHEDULE, at, bswap(get<u32>(block, at)));
  let a = get<u32>(STATE, 0),
    b = get<u32>(STATE, 1),
    c = get<u32>(STATE, 2),
    d = get<u32>(STATE, 3),
    e = get<u32>(STATE, 4);
  for (let at = 0; at < 80; at++) {
    let mixed: u32;
    if (at < 20) mixed = (d ^ (b & (c ^ d))) + 0x5a827999;
    else if (at < 40) mixed = (b ^ c ^ d) + 0x6ed9eba1;
    else if (at < 60) mixed = ((b & c) | (d & (b | c))) + 0x8f1bbcdc;
    else mixed = (b ^ c ^ d) + 0xca62c1d6;
    const next = mixed + e + sha1Word(at) + rotl(a, 5);
    e = d;
    d = c;
    c = rotl(b, 30);
    b = a;
    a = next;
  }
  addToState(0, a);
  addToState(1, b);
  addToState(2, c);
  addToState(3, d);
  addToState(4, e);
}

/** Of two numbers, the one for words of this size. */
function forWord<Word>(narrow: i32, wide: i32): Word {
  return <Word>(sizeof<Word>() == 4 ? narrow : wide);
}

function turn<Word>(word: Word, narrow: i32, wide: i32): Word {
  return rotr<Word>(word, forWord<Word>(narrow, wide));
}

function sha2Block<Word>(block: usize, roots: usize): void {
  let a = get<Word>(STATE, 0),
    b = get<Word>(STATE, 1),
    c = get<Word>(STATE, 2),
    d = get<Word>(STATE, 3);
  let e = get<Word>(STATE, 4),
    f = get<Word>(STATE, 5),
    g = get<Word>(STATE, 6),
    h = get<Word>(STATE, 7);
  for (let at = 0; at < <i32>forWord<Word>(64, 80); at++) {
    let word: Word;
    if (at < 16) word = bswap<Word>(get<Word>(block, at));
    else {
      const last = SCHEDULE + (at - 16) * sizeof<Word>();
      const early = load<Word>(last, sizeof<Word>());
      const late = load<Word>(last, 14 * sizeof<Word>());
      word =
        load<Word>(last) +
        load<Word>(last, 9 * sizeof<Word>()) +
        (turn(early, 7, 1) ^ turn(early, 18, 8) ^ (early >> forWord<Word>(3, 7))) +
        (turn(late, 17, 19) ^ turn(late, 19, 61) ^ (late >> forWord<Word>(10, 6)));
    }
    set<Word>(SCHEDULE, at, word);
    const sum =
      h +
      word +
      get<Word>(roots, at) +
      (g ^ (e & (f ^ g))) +
      (turn(e, 6, 14) ^ turn(e, 11, 18) ^ turn(e, 25, 41));
    const next = sum + ((a & b) | (c & (a | b))) + (turn(a, 2, 28) ^ turn(a, 13, 34) ^ turn(a, 22, 39));
    h = g;
    g = f;
    f = e;
    e = d + sum;
    d = c;
    c = b;
    b = a;
    a = next;
  }
  addToState(0, a);
  addToState(1, b);
  addToState(2, c);
  addToState(3, d);
  addToState(4, e);
  addToState(5, f);
  addToState(6, g);
  addToState(7, h);
}

/** Writes the padded end of a message to `TAIL`, and gives its size. */
function padTail(from: usize, end: usize, size: usize, blockSize: usize, isBigEndian: bool): usize {
  const padded = end - from < blockSize - (blockSize >> 3) ? blockSize : 2 * blockSize;
  const after = append(TAIL, from, end);
  store<u64>(after, 0x80);
  for (let at = after + 8; at < TAIL + padded; at += 8) store<u64>(at, 0);
  const bits = (<u64>size) << 3;
  store<u64>(TAIL + padded - 8, isBigEndian ? bswap(bits) : bits);
  return padded;
}

/** The first `size` bytes of each digest, in hexadecimal. */
export function digest(
  offsets: In<i32>,
  bytes: In<u8>,
  count: i32,
  ends: Out<i32>,
  out: Out<u8>,
  algorithm: i32,
  constants: In<void>,
  size: i32,
): void {
  const base = baseOf(offsets, bytes);
  const blockSize: usize = algorithm == SHA512 ? 128 : 64;
  const byteOrder = algorithm == MD5 ? 0 : algorithm == SHA512 ? 7 : 3;
  for (let row = 0; row < count; row++) {
    let at = startOf(offsets, base, row);
    const end = startOf(offsets, base, row + 1);
    const rest = end - ((end - at) & (blockSize - 1));
    const stop = TAIL + padTail(rest, end, end - at, blockSize, algorithm != MD5);
    append(STATE, constants, constants + 64);
    for (; ; at += blockSize) {
      if (at == rest) at = TAIL;
      else if (at == stop) break;
      if (algorithm == MD5) md5Block(at, constants + ROUNDS);
      else if (algorithm == SHA1) sha1Block(at);
      else if (algorithm == SHA256) sha2Block<u32>(at, constants + ROUNDS);
      else sha2Block<u64>(at, constants + ROUNDS);
    }
    const to = out + 2 * size * row;
    for (let byte = 0; byte < size; byte++) putHex(to + 2 * byte, get<u8>(STATE, byte ^ byteOrder), 39);
    set<i32>(ends, row + 1, 2 * size * (row + 1));
  }
}

/** `table` has the remainder of each byte followed by no, one, two and three zeros. */
export function crc32(offsets: In<i32>, bytes: In<u8>, count: i32, table: In<i32>, sums: Out<f64>): void {
  const base = baseOf(offsets, bytes);
  for (let row = 0; row < count; row++) {
    let at = startOf(offsets, base, row);
    const end = startOf(offsets, base, row + 1);
    let sum: u32 = 0xffffffff;
    for (; at + 4 <= end; at += 4) {
      sum ^= load<u32>(at);
      sum =
        get<u32>(table, 768 + (sum & 255)) ^
        get<u32>(table, 512 + ((sum >> 8) & 255)) ^
        get<u32>(table, 256 + ((sum >> 16) & 255)) ^
        get<u32>(table, sum >> 24);
    }
    for (; at < end; at++) sum = get<u32>(table, (sum ^ load<u8>(at)) & 255) ^ (sum >> 8);
    set<f64>(sums, row, <f64>~sum);
  }
}
