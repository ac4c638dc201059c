import { instantiate } from "../../codegen/compile.js";
import { CLOSE_BRACE, COLON, COMMA, NULL_WORD, QUOTE, SPACE } from "../text/ascii.js";
import { ScanSink } from "../text/sinks/sink.js";
import { TextSink } from "../text/sinks/text-sink.js";
import { type Decoder, LeafDecoder } from "./leaf-decoder.js";
import { INVALID, type JsonScanner, stringStop } from "./scanner.js";

/** A key that records usually have, and the index of its decoder, or -1 if it is not wanted. */
export interface ExpectedKey {
  /** In Latin-1, quotes included. */
  readonly spelling: string;
  readonly index: number;
}

/** Reads any value of a wanted column, and gives its end or `INVALID`. */
export type GeneralPath = (index: number, at: number, row: number) => number;

type RecordFunction = (at: number, row: number) => number;

const SKIP_SPACE = `if (bytes[at] <= ${SPACE}) at = scanner.space(at);`;

/**
 * Compiles the function that reads an object whose keys are some of the expected ones, in their order. For any
 * other text it gives `INVALID`. Keys enter its source only as numbers.
 */
export function compileRecord(
  keys: readonly ExpectedKey[],
  decoders: readonly Decoder[],
  scanner: JsonScanner,
  general: GeneralPath,
): RecordFunction {
  const expected = new Set(keys.map(({ index }) => index));
  const body = [
    ...decoders.map((_, index) => `const sink${index} = decoders[${index}].sink;`),
    "return function record(at, row) {",
    "const { bytes, view } = scanner;",
    "let stop = 0;",
    `at++; ${SKIP_SPACE}`,
    ...decoders.flatMap((_, index) => (expected.has(index) ? [] : `sink${index}.setNull(row);`)),
    ...keys.map((key) => memberCode(key, decoders[key.index])),
    `return bytes[at] === ${CLOSE_BRACE} ? at + 1 : ${INVALID};`,
    "};",
  ];
  return instantiate(body.join("\n"), { decoders, scanner, general, stringStop });
}

function memberCode({ spelling, index }: ExpectedKey, decoder: Decoder | undefined): string {
  const key = Buffer.from(spelling, "latin1");
  return `if (${matchCode(key)}) {
      at += ${key.length};
      if (bytes[at] !== ${COLON}) { at = scanner.space(at); if (bytes[at] !== ${COLON}) return ${INVALID}; }
      at++; ${SKIP_SPACE}
      ${decoder ? valueCode(decoder, index) : skipCode()}
      if (at < 0) return ${INVALID};
      ${SKIP_SPACE}
      if (bytes[at] === ${COMMA}) { at++; ${SKIP_SPACE} if (bytes[at] !== ${QUOTE}) return ${INVALID}; }
      else if (bytes[at] !== ${CLOSE_BRACE}) return ${INVALID};
    }${decoder ? ` else sink${index}.setNull(row);` : ""}`;
}

/** Compares four bytes at a time; the last four may overlap those before. */
function matchCode(key: Buffer): string {
  if (key.length < 4) return [...key].map((byte, offset) => `bytes[at + ${offset}] === ${byte}`).join(" && ");
  const offsets = Array.from({ length: Math.ceil(key.length / 4) }, (_, word) =>
    Math.min(4 * word, key.length - 4),
  );
  return offsets
    .map((offset) => `view.getInt32(at + ${offset}, true) === ${key.readInt32LE(offset)}`)
    .join(" && ");
}

function skipCode(): string {
  return `if (bytes[at] === ${QUOTE} && bytes[(stop = stringStop(view, at + 1))] === ${QUOTE}) at = stop + 1;
    else at = scanner.value(at);`;
}

function valueCode(decoder: Decoder, index: number): string {
  const sink = `sink${index}`;
  const otherwise = `if (view.getInt32(at, true) === ${NULL_WORD}) { ${sink}.setNull(row); at += 4; }
    else at = general(${index}, at, row);`;
  if (decoder.sink instanceof TextSink) {
    return `if (bytes[at] === ${QUOTE} && bytes[(stop = stringStop(view, at + 1))] === ${QUOTE}) {
        ${sink}.add(view, at + 1, stop, row);
        at = stop + 1;
      } else ${otherwise}`;
  }
  if (!(decoder instanceof LeafDecoder && decoder.sink instanceof ScanSink)) return otherwise;
  if (decoder.bare) {
    return `stop = ${sink}.scan(bytes, at, row);
      if (stop > at && (bytes[stop] === ${COMMA} || bytes[stop] === ${CLOSE_BRACE} || bytes[stop] <= ${SPACE})) at = stop;
      else ${otherwise}`;
  }
  return `if (bytes[at] === ${QUOTE} && (stop = ${sink}.scan(bytes, at + 1, row)) > at + 1 && bytes[stop] === ${QUOTE}) at = stop + 1;
    else ${otherwise}`;
}
