import { LIMITS, limitExceeded } from "../../errors/limits.js";
import { excerpt } from "../file-errors.js";
import { type Archive, damaged } from "./archive.js";
import type { ReadLibraries } from "./libraries.js";

/** The values still have their entities: see `decodeEntities`. */
export type Attributes = Readonly<Record<string, string | undefined>>;

/** Names come without their namespace's prefix. */
export interface XmlListener {
  open(name: string, attributes: () => Attributes): void;
  close?(name: string): void;
  text?(text: string): void;
}

/** The parser keeps all that it has got since the last tag. */
const LONGEST_GAP = 16 << 20;
/** Excel's cells hold 32,767 characters, but other programs do not all keep to that. */
const LONGEST_TEXT = 1 << 20;
const ENTITIES = new Map(Object.entries({ amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" }));

function tooLong({ file }: Archive, limit: number): Error {
  const what = `The unpacked size of one value in ${file.name}`;
  return limitExceeded(what, limit, "Excel writes no such file. Check where it comes from.");
}

/** The text of one cell so far, with some more. */
export function extended(text: string, more: string, archive: Archive): string {
  if (text.length + more.length > LONGEST_TEXT) throw tooLong(archive, LONGEST_TEXT);
  return text + more;
}

/** saxen's own decoder cuts a character past U+FFFF to 16 bits. */
export function decodeEntities(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(/&(?:#(\d+|x[\da-fA-F]+)|(\w+));/g, (whole, code?: string, name?: string) => {
    if (name !== undefined) return ENTITIES.get(name) ?? whole;
    const point = Number(`0${code}`);
    return point <= 0x10ffff ? String.fromCodePoint(point) : "\ufffd";
  });
}

/** A workbook spells the characters that XML cannot hold as `_x000D_`. */
export function decodeEscapes(text: string): string {
  if (!text.includes("_x")) return text;
  return text.replace(/_x([\da-fA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

const localName = (name: string): string => name.slice(name.indexOf(":") + 1);
const withLineFeeds = (text: string): string => (text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text);

/** Goes through a part of the archive, and pauses after each block of it. */
export async function* parseXml(
  archive: Archive,
  part: string,
  { Parser }: ReadLibraries,
  listener: XmlListener,
): AsyncGenerator<void> {
  const fail = (cause?: unknown): never => {
    throw damaged(archive.file, `its part ${excerpt(part)} is not sound XML`, cause);
  };
  const parser = new Parser();
  let [depth, sinceTag] = [0, 0];
  parser.on("openTag", (name, attributes) => {
    if (++depth > LIMITS.valueDepth) fail();
    sinceTag = 0;
    listener.open(localName(name), attributes);
  });
  parser.on("closeTag", (name) => {
    depth--;
    listener.close?.(localName(name));
  });
  parser.on("text", (text) => listener.text?.(decodeEntities(withLineFeeds(text))));
  parser.on("cdata", (text) => listener.text?.(withLineFeeds(text)));
  // The format forbids a DOCTYPE, whose entities would not be expanded.
  parser.on("attention", fail);
  parser.on("error", fail);
  parser.on("warn", fail);
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  const decode = (block: Uint8Array): string => {
    decoder ??= new TextDecoder(encodingOf(block), { fatal: true });
    try {
      return decoder.decode(block, { stream: true });
    } catch (error) {
      return fail(error);
    }
  };
  let held = "";
  for await (const block of archive.read(part)) {
    const text = decode(block);
    if ((sinceTag += text.length) > LONGEST_GAP) throw tooLong(archive, LONGEST_GAP);
    // The parser would take a ">" in an attribute that is cut off for the end of the tag.
    const cut = text.lastIndexOf("<");
    if (cut >= 0) parser.write(held + text.slice(0, cut));
    held = cut >= 0 ? text.slice(cut) : held + text;
    yield;
  }
  parser.write(held);
  parser.end();
  yield;
}

function encodingOf([first]: Uint8Array): string {
  return first === 0xff ? "utf-16le" : first === 0xfe ? "utf-16be" : "utf-8";
}

/** Gathers the text of a shared or inline string: its runs, without the phonetic guides of Japanese. */
export class RichText {
  private whole = "";
  private run: string | undefined;
  private isPhonetic = false;

  constructor(private readonly archive: Archive) {}

  open(name: string): void {
    if (name === "rPh") this.isPhonetic = true;
    else if (name === "t" && !this.isPhonetic) this.run = "";
  }

  text(text: string): void {
    if (this.run !== undefined) this.run = extended(this.run, text, this.archive);
  }

  close(name: string): void {
    if (name === "rPh") this.isPhonetic = false;
    if (name !== "t" || this.run === undefined) return;
    this.whole = extended(this.whole, decodeEscapes(this.run), this.archive);
    this.run = undefined;
  }

  take(): string {
    const { whole } = this;
    this.whole = "";
    return whole;
  }
}
