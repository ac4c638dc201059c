import { limitExceeded, LIMITS } from "../../errors/limits.js";
import { JsonNumber, JsonObject, type JsonNode } from "./json-tree.js";

/** What is accepted beyond strict JSON, under the names of Spark's options. */
export interface JsonDialect {
  readonly allowSingleQuotes?: boolean;
  readonly allowComments?: boolean;
  readonly allowUnquotedFieldNames?: boolean;
  readonly allowNumericLeadingZeros?: boolean;
  readonly allowNonNumericNumbers?: boolean;
  readonly allowUnquotedControlChars?: boolean;
  readonly allowBackslashEscapingAnyCharacter?: boolean;
}

const NUMBER = /-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?(?![\w.])/y;
const WORD = /(?:true|false|null|NaN|[+-]?Infinity|[+-]INF)(?!\w)/y;
const BARE_NAME = /[\p{L}\p{N}_$@#*+-]+/uy;
const COMMENT = /\/\/[^\n\r]*|\/\*.*?\*\//sy;
const HEX_DIGITS = /[\da-f]{4}/iy;
const ESCAPES = new Map(
  Object.entries({ b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", '"': '"', "\\": "\\", "/": "/" }),
);
const BACKSLASH = 92;

/** Each method gives `undefined` for malformed text, since bad rows are common and exceptions are slow. */
class JsonParser {
  private readonly text: string;
  private readonly dialect: JsonDialect;
  private at = 0;

  constructor(text: string, dialect: JsonDialect) {
    this.text = text;
    this.dialect = dialect;
  }

  value(depth: number): JsonNode | undefined {
    const next = this.peek();
    if (next !== "{" && next !== "[") return this.seesQuote(next) ? this.string() : this.bareValue();
    if (depth >= LIMITS.valueDepth) {
      throw limitExceeded(
        "The nesting of a JSON value",
        LIMITS.valueDepth,
        "Flatten it, or filter the row out.",
      );
    }
    this.at++;
    return next === "{" ? this.object(depth + 1) : this.array(depth + 1);
  }

  private object(depth: number): JsonObject | undefined {
    const object = new JsonObject();
    if (this.skip("}")) return object;
    do {
      const key = this.name();
      const value = key !== undefined && this.skip(":") ? this.value(depth) : undefined;
      if (value === undefined) return undefined;
      object.add(key!, value);
    } while (this.skip(","));
    return this.skip("}") ? object : undefined;
  }

  private array(depth: number): JsonNode[] | undefined {
    const elements: JsonNode[] = [];
    if (this.skip("]")) return elements;
    do {
      const element = this.value(depth);
      if (element === undefined) return undefined;
      elements.push(element);
    } while (this.skip(","));
    return this.skip("]") ? elements : undefined;
  }

  private name(): string | undefined {
    if (this.seesQuote(this.peek())) return this.string();
    return this.dialect.allowUnquotedFieldNames ? this.take(BARE_NAME) : undefined;
  }

  private bareValue(): JsonNode | undefined {
    const number = this.take(NUMBER);
    if (number !== undefined) {
      if (!/^-?0\d/.test(number)) return new JsonNumber(number);
      return this.dialect.allowNumericLeadingZeros
        ? new JsonNumber(number.replace(/^(-?)0+(?=\d)/, "$1"))
        : undefined;
    }
    const word = this.take(WORD);
    if (word === "null") return null;
    if (word === "true" || word === "false") return word === "true";
    return word && this.dialect.allowNonNumericNumbers
      ? new JsonNumber(word.replace("INF", "Infinity"))
      : undefined;
  }

  private string(): string | undefined {
    const { text } = this;
    const quote = text.charCodeAt(this.at);
    let result = "";
    let start = this.at + 1;
    for (let index = start; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code !== quote && code !== BACKSLASH) {
        if (code < 32 && !this.dialect.allowUnquotedControlChars) return undefined;
        continue;
      }
      result += text.slice(start, index);
      this.at = index + 1;
      if (code === quote) return result;
      const escaped = this.escape();
      if (escaped === undefined) return undefined;
      result += escaped;
      start = this.at;
      index = start - 1;
    }
    return undefined;
  }

  private escape(): string | undefined {
    const letter = this.text[this.at++];
    if (letter === "u") {
      const hex = this.take(HEX_DIGITS);
      return hex && String.fromCharCode(Number.parseInt(hex, 16));
    }
    const standsForItself = this.dialect.allowBackslashEscapingAnyCharacter || this.seesQuote(letter);
    return ESCAPES.get(letter) ?? (standsForItself ? letter : undefined);
  }

  private seesQuote(next: string): boolean {
    return next === '"' || (next === "'" && this.dialect.allowSingleQuotes === true);
  }

  private peek(): string {
    for (;;) {
      const next = this.text.charAt(this.at);
      if (next === " " || next === "\n" || next === "\t" || next === "\r") this.at++;
      else if (next !== "/" || !this.dialect.allowComments || !this.take(COMMENT)) return next;
    }
  }

  private skip(mark: string): boolean {
    const found = this.peek() === mark;
    if (found) this.at++;
    return found;
  }

  private take(pattern: RegExp): string | undefined {
    const start = (pattern.lastIndex = this.at);
    if (!pattern.test(this.text)) return undefined;
    this.at = pattern.lastIndex;
    return this.text.slice(start, this.at);
  }
}

/** The first value in a text, or `undefined` if it is malformed. As in Spark, what follows it is not read. */
export function parseJson(text: string, dialect: JsonDialect): JsonNode | undefined {
  return new JsonParser(text, dialect).value(0);
}
