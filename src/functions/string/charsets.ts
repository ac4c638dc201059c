import { isAscii, isUtf8 } from "node:buffer";
import { DatasetError } from "../../errors/dataset-error.js";
import { asBuffer } from "./bytes.js";

/** Each direction gives `undefined` for what the character set cannot express. */
interface Charset {
  readonly encode: (text: string) => Uint8Array | undefined;
  readonly decode: (bytes: Buffer) => string | undefined;
}

function decodeUtf16(bytes: Buffer, bigEndian: boolean): string | undefined {
  if (bytes.length % 2 !== 0) return undefined;
  const text = (bigEndian ? Buffer.from(bytes).swap16() : bytes).toString("utf16le");
  return /\p{Cs}/u.test(text) ? undefined : text;
}

function decodeMarkedUtf16(bytes: Buffer): string | undefined {
  const littleEndian = bytes[0] === 0xff && bytes[1] === 0xfe;
  return decodeUtf16(bytes, !littleEndian)?.replace(/^\ufeff/, "");
}

function encodeUtf32(text: string): Uint8Array {
  const bytes = Buffer.alloc(text.length * 4);
  let length = 0;
  for (const character of text) length = bytes.writeUInt32BE(character.codePointAt(0) as number, length);
  return bytes.subarray(0, length);
}

function decodeUtf32(bytes: Buffer): string | undefined {
  if (bytes.length % 4 !== 0) return undefined;
  const littleEndian = bytes.length > 0 && bytes.readUInt32LE(0) === 0xfeff;
  let text = "";
  for (let offset = 0; offset < bytes.length; offset += 4) {
    const codePoint = littleEndian ? bytes.readUInt32LE(offset) : bytes.readUInt32BE(offset);
    if (codePoint > 0x10ffff || (codePoint >= 0xd800 && codePoint <= 0xdfff)) return undefined;
    if (offset > 0 || codePoint !== 0xfeff) text += String.fromCodePoint(codePoint);
  }
  return text;
}

const CHARSETS = new Map<string, Charset>(
  Object.entries({
    "us-ascii": {
      encode: (text) => (/[\x80-\uffff]/.test(text) ? undefined : Buffer.from(text, "latin1")),
      decode: (bytes) => (isAscii(bytes) ? bytes.toString("latin1") : undefined),
    },
    "iso-8859-1": {
      encode: (text) => (/[\u0100-\uffff]/.test(text) ? undefined : Buffer.from(text, "latin1")),
      decode: (bytes) => bytes.toString("latin1"),
    },
    "utf-8": {
      encode: (text) => Buffer.from(text),
      decode: (bytes) => (isUtf8(bytes) ? bytes.toString() : undefined),
    },
    "utf-16be": {
      encode: (text) => Buffer.from(text, "utf16le").swap16(),
      decode: (bytes) => decodeUtf16(bytes, true),
    },
    "utf-16le": {
      encode: (text) => Buffer.from(text, "utf16le"),
      decode: (bytes) => decodeUtf16(bytes, false),
    },
    "utf-16": {
      encode: (text) => Buffer.from(text && `\ufeff${text}`, "utf16le").swap16(),
      decode: decodeMarkedUtf16,
    },
    "utf-32": { encode: encodeUtf32, decode: decodeUtf32 },
  } satisfies Record<string, Charset>),
);

function charsetOf(functionName: string, name: string): Charset {
  const charset = CHARSETS.get(name.toLowerCase());
  if (charset) return charset;
  throw new DatasetError(
    "INVALID_PARAMETER_VALUE",
    `${functionName} does not know the charset ${JSON.stringify(name)}. Use one of ${[...CHARSETS.keys()].join(", ")}.`,
  );
}

function malformed(functionName: string, charset: string): never {
  throw new DatasetError(
    "MALFORMED_CHARACTER_CODING",
    `${functionName} got a value that is not valid in ${charset}. Fix the value, or name another charset.`,
  );
}

export function encodeText(text: string, charset: string): Uint8Array {
  return charsetOf("encode", charset).encode(text) ?? malformed("encode", charset);
}

export function decodeText(bytes: Uint8Array, charset: string): string {
  return charsetOf("decode", charset).decode(asBuffer(bytes)) ?? malformed("decode", charset);
}
