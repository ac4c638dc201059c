import type { DigestAlgorithm } from "../../host/cryptography.js";

/** What the `digest` kernel takes: the algorithm's number, its first state and rounds' words, and its bytes. */
export type DigestPlan = readonly [algorithm: number, constants: ArrayBufferView, size: number];

const FIRST_WORDS = [0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476, 0xc3d2e1f0];

function firstPrimes(count: number): bigint[] {
  const primes: bigint[] = [];
  for (let next = 2n; primes.length < count; next++)
    if (primes.every((prime) => next % prime !== 0n)) primes.push(next);
  return primes;
}

/** The first 64 bits of the fraction of a root, by Newton's method from above. */
function rootFraction(value: bigint, degree: bigint): bigint {
  const scaled = value << (64n * degree);
  for (let root = 1n << 68n; ;) {
    const next = ((degree - 1n) * root + scaled / root ** (degree - 1n)) / degree;
    if (next >= root) return BigInt.asUintN(64, root);
    root = next;
  }
}

/** FIPS 180-4 takes its constants from the square and the cube roots of the first primes. */
function sha2Plan(bits: number): DigestPlan {
  const primes = firstPrimes(80);
  const isCut = bits === 224 || bits === 384;
  const state = primes.slice(isCut ? 8 : 0, isCut ? 16 : 8).map((prime) => rootFraction(prime, 2n));
  const rounds = primes.map((prime) => rootFraction(prime, 3n));
  if (bits > 256) return [3, BigUint64Array.from([...state, ...rounds]), bits / 8];
  const words = new Uint32Array(16 + rounds.length);
  words.set(state.map((word) => Number(isCut ? word & 0xffffffffn : word >> 32n)));
  words.set(
    rounds.map((word) => Number(word >> 32n)),
    16,
  );
  return [2, words, bits / 8];
}

function planOf(algorithm: DigestAlgorithm): DigestPlan {
  if (algorithm !== "md5" && algorithm !== "sha1") return sha2Plan(Number(algorithm.slice(3)));
  const words = Uint32Array.from(
    { length: 16 + 64 },
    (_, at) => FIRST_WORDS[at] ?? Math.abs(Math.sin(at - 15)) * 2 ** 32,
  );
  return algorithm === "md5" ? [0, words, 16] : [1, words, 20];
}

const plans = new Map<DigestAlgorithm, DigestPlan>();

export function digestPlan(algorithm: DigestAlgorithm): DigestPlan {
  if (!plans.has(algorithm)) plans.set(algorithm, planOf(algorithm));
  return plans.get(algorithm)!;
}
