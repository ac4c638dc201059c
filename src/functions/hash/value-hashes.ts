import { BIGINT, INT } from "../../schema/data-type.js";
import { type Value, exact } from "../../values/value.js";
import { typeMismatch } from "../coercion/index.js";
import { containsMap } from "../collection/collection-types.js";
import type { CallSite, FunctionDefinition, ScalarFunction } from "../definition.js";
import { type Mixer, rowHasher } from "./mixer.js";
import { MURMUR3 } from "./murmur3.js";
import { XXHASH64 } from "./xxhash64.js";
import { hashVectors } from "./hash-vectors.js";

const SEED = 42;

const ANY_VALUES: Pick<ScalarFunction, "kind" | "parameters" | "coerce" | "nullable" | "evaluation"> = {
  kind: "scalar",
  parameters: [{ name: "expr", accepts: "any", variadic: true }],
  coerce: ({ name, args }) => {
    if (!args.some(({ type }) => containsMap(type))) return args;
    throw typeMismatch(
      name,
      "equal maps can differ in order, so a map cannot be hashed. Hash its sorted entries.",
    );
  },
  nullable: "never",
  evaluation: "nullable",
};

function argumentHasher<Hash>(
  { args }: CallSite,
  mixer: Mixer<Hash>,
): (values: readonly Value[], seed: Hash) => Hash {
  const types = args.map(({ type }) => type);
  return rowHasher(types, mixer);
}

export const valueHashFunctions: readonly FunctionDefinition[] = [
  {
    ...ANY_VALUES,
    name: "hash",
    summary: "Spark's 32-bit Murmur3 hash of the arguments. It depends on their types, and skips nulls.",
    example: ["hash(1)", "-559580957"],
    neverFails: true,
    returns: INT,
    kernel: (site: CallSite) => {
      const hash = argumentHasher(site, MURMUR3);
      return (...values: Value[]) => hash(values, SEED);
    },
    vector: hashVectors(false, SEED),
  },
  {
    ...ANY_VALUES,
    name: "xxhash64",
    summary: "Spark's 64-bit xxHash of the arguments. It depends on their types, and skips nulls.",
    example: ["xxhash64(1)", "-6698625589789238999"],
    neverFails: true,
    returns: BIGINT,
    kernel: (site: CallSite) => {
      const hash = argumentHasher(site, XXHASH64);
      const seed = BigInt(SEED);
      return (...values: Value[]) => exact(BigInt.asIntN(64, hash(values, seed)));
    },
    vector: hashVectors(true, SEED),
  },
];
