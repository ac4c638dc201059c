/* Parquet's pages to vectors. A kernel that reads a page trusts none of it, and gives a number of `faults.ts` if it is damaged. */

export {
  copyValues,
  findValues,
  joinPrefixes,
  measurePrefixes,
  splitsCharacter,
  sumLengths,
} from "./byte-arrays";
export { addDeltas } from "./deltas";
export { flagRows, keepCodes, lookUpDoubles, lookUpInts } from "./dictionary";
export { countStarts, findListOffsets, findPresence } from "./levels";
export {
  bigEndianToLongs,
  int96ToMicros,
  largestMagnitude,
  nanosToMicros,
  overflowsBits,
  scaleToLongs,
  splitLongs,
  widenFloats,
  widenInts,
  widenLongs,
  widenUnsigned,
} from "./numbers";
export { interleave, pickValues, placeRows, spread } from "./placing";
export { unpackBooleans, unpackNulls, unpackRuns } from "./runs";
export { expandSnappy } from "./snappy";
