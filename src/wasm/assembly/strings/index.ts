export { hex, join, pad, repeat, replace, reverse, translate } from "./build";
export { split, splitPart, substring, substringIndex, trim } from "./cut";
export { jsonAtPath } from "./json";
export { capitalize, changeOtherLetters, flipLetters } from "./letter-case";
export {
  byteLengths,
  characterLengths,
  containsEach,
  countOccurrences,
  firstCodePoints,
  like,
  locate,
} from "./search";
export { crc32, digest } from "./digests";
export { hashBytes, hashFixed, storeHashes } from "./hashes";
export { takeMissed } from "./missed";
