import { notSupported } from "../../errors/dataset-error.js";
import { type CharacterSet, complement, intersection, range, union } from "./character-set.js";
import { propertySet, shorthandSet } from "./named-sets.js";
import type { PatternReader } from "./pattern-reader.js";

const CONTROLS = new Map(Object.entries({ t: 9, n: 10, f: 12, r: 13, a: 7, e: 27 }));

function parseNumericEscape(reader: PatternReader): number | undefined {
  const octal = reader.takeAdjacent(/^0([0-3][0-7]{2}|[0-7]{1,2})/);
  if (octal) return parseInt(octal[1], 8);
  const pair = reader.takeAdjacent(/^u([dD][89abAB][\da-fA-F]{2})\\u([dD][c-fC-F][\da-fA-F]{2})/);
  if (pair) return String.fromCharCode(parseInt(pair[1], 16), parseInt(pair[2], 16)).codePointAt(0);
  const hex = reader.takeAdjacent(/^(?:x([\da-fA-F]{2})|x\{([\da-fA-F]+)\}|u([\da-fA-F]{4}))/);
  if (!hex) return undefined;
  const codePoint = parseInt(hex[1] ?? hex[2] ?? hex[3], 16);
  return codePoint <= 0x10ffff ? codePoint : reader.fail(`\\${hex[0]} is past the last code point`);
}

function parseProperty(reader: PatternReader): CharacterSet | undefined {
  const found = reader.takeAdjacent(/^([pP])(?:\{([^}]*)\}|([A-Z]))/);
  if (!found) return undefined;
  const name = found[2] ?? found[3];
  const set = propertySet(name, reader.flags);
  if (set) return found[1] === "p" ? set : complement(set);
  if (!/^(In|blk=|block=|java)/.test(name))
    return reader.fail(`there is no character property ${JSON.stringify(name)}`);
  throw notSupported(
    `The character property ${JSON.stringify(name)}`,
    "Use a script, such as \\p{IsGreek}, or a range.",
  );
}

/** What follows a backslash: one code point, or a set. */
function parseEscape(reader: PatternReader): number | CharacterSet {
  const known = parseNumericEscape(reader) ?? parseProperty(reader);
  if (known !== undefined) return known;
  const control = reader.takeAdjacent(/^c(.)/s);
  if (control) return control[1].charCodeAt(0) ^ 64;
  const [symbol] = reader.takeAdjacent(/^./su) ?? reader.fail("it ends with a backslash");
  if (!/[a-zA-Z\d]/.test(symbol)) return symbol.codePointAt(0) as number;
  if ("GNX".includes(symbol))
    throw notSupported(`\\${symbol} in a regular expression`, "Write the pattern without it.");
  return (
    CONTROLS.get(symbol) ??
    shorthandSet(symbol, reader.flags) ??
    reader.fail(`\\${symbol} is not a valid escape`)
  );
}

/** A character, plain or escaped, as its code point; or an escape that stands for a set. */
export function parseCharacter(reader: PatternReader): number | CharacterSet {
  const [character] = reader.take(/^./su) ?? reader.fail("a [ is never closed");
  return character === "\\" ? parseEscape(reader) : (character.codePointAt(0) as number);
}

function parseMember(reader: PatternReader): CharacterSet {
  if (reader.take(/^\[/)) return parseClass(reader);
  const first = parseCharacter(reader);
  if (typeof first === "string") return first;
  const last = reader.take(/^-(?![[\]])/) ? parseCharacter(reader) : first;
  if (typeof last === "string" || last < first)
    return reader.fail("a range of characters ends before it starts");
  return range(first, last, reader.folding);
}

/** What follows a `[`. A `]` that comes first is a member, and a `^` negates the whole, intersections included. */
export function parseClass(reader: PatternReader): CharacterSet {
  return reader.nested(() => {
    const negated = reader.takeAdjacent(/^\^/) !== null;
    const operands: CharacterSet[][] = [[]];
    do {
      if (reader.take(/^&&/)) operands.push([]);
      else operands[operands.length - 1].push(parseMember(reader));
    } while (!reader.take(/^\]/));
    const sets = operands.filter((members) => members.length > 0).map(union);
    if (sets.length === 0) reader.fail("&& has nothing on either side");
    const set = sets.reduce(intersection);
    return negated ? complement(set) : set;
  });
}
