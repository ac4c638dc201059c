import { ANY_CHARACTER, type CharacterSet, complement, range, union } from "./character-set.js";

function table(entries: Record<string, CharacterSet>): ReadonlyMap<string, CharacterSet> {
  return new Map(Object.entries(entries));
}

const POSIX = table({
  Lower: "[a-z]",
  Upper: "[A-Z]",
  ASCII: "[\\0-\\x7f]",
  Alpha: "[a-zA-Z]",
  Digit: "[0-9]",
  Alnum: "[a-zA-Z0-9]",
  Punct: "[\\x21-\\x2f\\x3a-\\x40\\x5b-\\x60\\x7b-\\x7e]",
  Graph: "[\\x21-\\x7e]",
  Print: "[\\x20-\\x7e]",
  Blank: "[ \\t]",
  Cntrl: "[\\0-\\x1f\\x7f]",
  XDigit: "[0-9a-fA-F]",
  Space: "[ \\t-\\r]",
});

const JAVA = table({
  all: ANY_CHARACTER,
  L1: "[\\0-\\xff]",
  LD: "[\\p{L}\\p{Nd}]",
  javaLowerCase: "[\\p{Lowercase}]",
  javaUpperCase: "[\\p{Uppercase}]",
  javaTitleCase: "[\\p{Lt}]",
  javaAlphabetic: "[\\p{Alphabetic}]",
  javaIdeographic: "[\\p{Ideographic}]",
  javaDigit: "[\\p{Nd}]",
  javaDefined: "[\\p{Assigned}]",
  javaLetter: "[\\p{L}]",
  javaLetterOrDigit: "[\\p{L}\\p{Nd}]",
  javaSpaceChar: "[\\p{Z}]",
  javaWhitespace: "[\\t-\\r\\x1c-\\x20\\u1680\\u2000-\\u2006\\u2008-\\u200a\\u2028\\u2029\\u205f\\u3000]",
  javaISOControl: "[\\p{Cc}]",
  javaMirrored: "[\\p{Bidi_Mirrored}]",
});

const UNICODE_WORD = "[\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}\\p{Join_Control}]";
const UNICODE_GRAPH = "[^\\p{Z}\\p{Cc}\\p{Cs}\\p{Cn}]";

/** The properties whose Java name or meaning is not JavaScript's, by lower-case name without underscores. */
const UNICODE = table({
  lower: "[\\p{Lowercase}]",
  upper: "[\\p{Uppercase}]",
  titlecase: "[\\p{Lt}]",
  alpha: "[\\p{Alphabetic}]",
  letter: "[\\p{L}]",
  digit: "[\\p{Nd}]",
  alnum: "[\\p{Alphabetic}\\p{Nd}]",
  punct: "[\\p{P}]",
  graph: UNICODE_GRAPH,
  print: union([UNICODE_GRAPH, "[\\p{Zs}]"]),
  blank: "[\\p{Zs}\\t]",
  cntrl: "[\\p{Cc}]",
  xdigit: "[\\p{Nd}\\p{Hex_Digit}]",
  hexdigit: "[\\p{Nd}\\p{Hex_Digit}]",
  space: "[\\p{White_Space}]",
  whitespace: "[\\p{White_Space}]",
  word: UNICODE_WORD,
});

/** JavaScript has no Unicode blocks, so only these are known. */
const BLOCKS = new Map<string, readonly [number, number]>([
  ["basiclatin", [0, 0x7f]],
  ["latin1supplement", [0x80, 0xff]],
  ["latinextendeda", [0x100, 0x17f]],
  ["latinextendedb", [0x180, 0x24f]],
  ["combiningdiacriticalmarks", [0x300, 0x36f]],
  ["greek", [0x370, 0x3ff]],
  ["cyrillic", [0x400, 0x4ff]],
  ["armenian", [0x530, 0x58f]],
  ["hebrew", [0x590, 0x5ff]],
  ["arabic", [0x600, 0x6ff]],
  ["devanagari", [0x900, 0x97f]],
  ["thai", [0xe00, 0xe7f]],
  ["generalpunctuation", [0x2000, 0x206f]],
  ["currencysymbols", [0x20a0, 0x20cf]],
  ["cjksymbolsandpunctuation", [0x3000, 0x303f]],
  ["hiragana", [0x3040, 0x309f]],
  ["katakana", [0x30a0, 0x30ff]],
  ["cjkunifiedideographs", [0x4e00, 0x9fff]],
  ["hangulsyllables", [0xac00, 0xd7af]],
  ["halfwidthandfullwidthforms", [0xff00, 0xffef]],
  ["emoticons", [0x1f600, 0x1f64f]],
]);

const ANY_CASE = table({
  "[a-z]": "[a-zA-Z]",
  "[A-Z]": "[a-zA-Z]",
  "[\\p{Lu}]": "[\\p{LC}]",
  "[\\p{Ll}]": "[\\p{LC}]",
  "[\\p{Lt}]": "[\\p{LC}]",
  "[\\p{Lowercase}]": "[\\p{Cased}]",
  "[\\p{Uppercase}]": "[\\p{Cased}]",
});

function looseName(name: string): string {
  return name.replace(/[ _-]/g, "").toLowerCase();
}

function nativeProperty(prefix: string, name: string): CharacterSet | undefined {
  if (!/^\w+$/.test(name)) return undefined;
  try {
    return new RegExp(`[\\p{${prefix}${name}}]`, "u").source;
  } catch {
    return undefined;
  }
}

/** Java reads the names of scripts and properties in any case. */
function capitalized(name: string): string {
  return name.toLowerCase().replace(/(?<![a-z])[a-z]/g, (letter) => letter.toUpperCase());
}

function category(name: string): CharacterSet | undefined {
  return JAVA.get(name) ?? POSIX.get(name) ?? (name.length <= 2 ? nativeProperty("", name) : undefined);
}

function script(name: string): CharacterSet | undefined {
  return nativeProperty("sc=", capitalized(name));
}

function block(name: string): CharacterSet | undefined {
  const bounds = BLOCKS.get(looseName(name));
  return bounds && range(...bounds, "none");
}

function property(name: string, unicode: boolean): CharacterSet | undefined {
  const [, key, value] = /^(\w+)=(.*)$/.exec(name) ?? [];
  if (/^(sc|script)$/i.test(key)) return script(value);
  if (/^(blk|block)$/i.test(key)) return block(value);
  if (/^(gc|general_category)$/i.test(key)) return category(value);
  const rest = name.slice(2);
  if (name.startsWith("In")) return block(rest);
  if (name.startsWith("Is")) {
    return (
      UNICODE.get(looseName(rest)) ?? category(rest) ?? script(rest) ?? nativeProperty("", capitalized(rest))
    );
  }
  return (unicode ? UNICODE.get(looseName(name)) : undefined) ?? category(name);
}

/** The set that `\p{name}` stands for, given the flags that are on. */
export function propertySet(name: string, flags: string): CharacterSet | undefined {
  const set = property(name, flags.includes("U"));
  return set && flags.includes("i") ? (ANY_CASE.get(set) ?? set) : set;
}

const SHORTHANDS = new Map<string, readonly [ascii: CharacterSet, unicode?: CharacterSet]>([
  ["d", ["[0-9]", "[\\p{Nd}]"]],
  ["s", ["[ \\t-\\r]", "[\\p{White_Space}]"]],
  ["w", ["[\\w]", UNICODE_WORD]],
  ["h", ["[\\t\\p{Zs}\\u180e]"]],
  ["v", ["[\\n-\\r\\x85\\u2028\\u2029]"]],
]);

/** The set that an escape such as `\d` or `\W` stands for. */
export function shorthandSet(letter: string, flags: string): CharacterSet | undefined {
  const sets = SHORTHANDS.get(letter.toLowerCase());
  if (!sets) return undefined;
  const set = (flags.includes("U") ? sets[1] : undefined) ?? sets[0];
  return letter >= "a" ? set : complement(set);
}

export function dotSet(flags: string): CharacterSet {
  if (flags.includes("s")) return ANY_CHARACTER;
  return flags.includes("d") ? "[^\\n]" : "[^\\n\\r\\x85\\u2028\\u2029]";
}

/** Java 17 takes a letter or digit of any script for part of a word here, although `\w` does not. */
function wordBoundary(flags: string): string {
  const word = flags.includes("U") ? UNICODE_WORD : "[\\p{L}\\p{Nd}\\p{Mn}_]";
  return `(?<=${word})(?!${word})|(?<!${word})(?=${word})`;
}

function lineStart(flags: string): string {
  return flags.includes("d")
    ? "(?!$)(?:^|(?<=\\n))"
    : "(?!$)(?:^|(?<=[\\n\\x85\\u2028\\u2029])|(?<=\\r)(?!\\n))";
}

/** Before a line break that `after` follows, but never between the two halves of `\r\n`. */
function lineEnd(flags: string, after: "$" | ""): string {
  const lineBreak = flags.includes("d") ? "\\n" : "(?:\\r\\n|[\\r\\x85\\u2028\\u2029]|(?<!\\r)\\n)";
  return `(?=$|${lineBreak}${after})`;
}

/** The source of `^`, `$`, or the anchor that a backslash and `symbol` stand for. */
export function anchorSource(symbol: string, flags: string): string {
  const multiline = flags.includes("m");
  if (symbol === "^" || symbol === "A") return symbol === "^" && multiline ? lineStart(flags) : "^";
  if (symbol === "$" || symbol === "Z") return lineEnd(flags, symbol === "$" && multiline ? "" : "$");
  if (symbol === "z") return "$";
  return `(?${symbol === "b" ? "=" : "!"}${wordBoundary(flags)})`;
}
