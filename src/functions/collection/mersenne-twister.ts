const SIZE = 624;
const OFFSET = 397;

function spread(word: number, factor: number): number {
  return Math.imul(word ^ (word >>> 30), factor);
}

/** MT19937's initialization from a key of two words. */
function seededState(seed: bigint): Int32Array {
  const key = [Number(BigInt.asIntN(32, seed >> 32n)), Number(BigInt.asIntN(32, seed))];
  const state = new Int32Array(SIZE);
  state[0] = 19650218;
  for (let index = 1; index < SIZE; index++) state[index] = spread(state[index - 1], 1812433253) + index;
  for (let round = 0; round < 2 * SIZE - 1; round++) {
    const index = 1 + (round % (SIZE - 1));
    state[index] =
      round < SIZE
        ? (state[index] ^ spread(state[index - 1], 1664525)) + key[round % 2] + (round % 2)
        : (state[index] ^ spread(state[index - 1], 1566083941)) - index;
    if (index === SIZE - 1) state[0] = state[index];
  }
  state[0] = 0x80000000;
  return state;
}

/** The generator that Spark shuffles with, so that a seed gives Spark's order. */
export class MersenneTwister {
  readonly #state: Int32Array;
  #index = 0;

  constructor(seed: bigint) {
    this.#state = seededState(seed);
  }

  /** From 0 up to, but not including, `bound`. */
  nextBelow(bound: number): number {
    if ((bound & -bound) === bound) return Math.floor((this.#next31Bits() * bound) / 2 ** 31);
    for (;;) {
      const bits = this.#next31Bits();
      if (bits - (bits % bound) + bound <= 2 ** 31) return bits % bound;
    }
  }

  #next31Bits(): number {
    const state = this.#state;
    const index = this.#index;
    this.#index = (index + 1) % SIZE;
    const joined = (state[index] & 0x80000000) | (state[this.#index] & 0x7fffffff);
    let word = state[(index + OFFSET) % SIZE] ^ (joined >>> 1) ^ (joined & 1 ? 0x9908b0df : 0);
    state[index] = word;
    word ^= word >>> 11;
    word ^= (word << 7) & 0x9d2c5680;
    word ^= (word << 15) & 0xefc60000;
    return (word ^ (word >>> 18)) >>> 1;
  }
}
