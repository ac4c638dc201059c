import { crc32Kernel } from "../../functions/hash/crc32.js";
import { host } from "../../host/index.js";

let crc32: ((bytes: Uint8Array) => number) | undefined;

/** The CRC-32 of a page's stored bytes, signed as its header holds it. */
export function pageChecksum(bytes: Uint8Array): number {
  crc32 ??= host.codecs.nativeCrc32() ?? crc32Kernel();
  return crc32(bytes) | 0;
}
