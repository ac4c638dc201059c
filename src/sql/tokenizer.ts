import { unescapeString } from "./string-escapes.js";
import { errorAt } from "./syntax-error.js";

export interface Token {
  readonly kind: "word" | "quotedName" | "string" | "number" | "symbol" | "end";
  /** A name or a string without its quotes and escapes; anything else as it was written. */
  readonly text: string;
  /** What keywords and symbols are matched against: a word in upper case, a symbol, or else nothing. */
  readonly key: string;
  readonly start: number;
  readonly end: number;
}

const WORD = /[\p{L}\d_]+/uy;
const NUMBER = /(?:(?:\d+\.\d*|\.\d+|\d+)(?:[eE][+-]?\d+)?(?:[bB][dD]|[dDfF])?|\d+[lLsSyY])(?![\p{L}\d_])/uy;
const SYMBOL = /<=>|>>>|<<|>>|<=|>=|<>|!=|!>|!<|==|=>|->|::|\|\||\|>|[-+*/%~&|^=<>!()[\].,;:?]/y;
const SPACE = /\s+|--[^\r\n]*/y;

/** Splits SQL text into tokens, the last of which is `end`. Comments and hints are dropped. */
export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  let offset = skipBlanks(text, 0);
  while (offset < text.length) {
    const token = readToken(text, offset);
    tokens.push(token);
    offset = skipBlanks(text, token.end);
  }
  tokens.push({ kind: "end", text: "", key: "", start: offset, end: offset });
  return tokens;
}

/** Where the pattern's match at `start` ends, or `start` if there is none. */
function matchEnd(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : start;
}

function skipBlanks(text: string, start: number): number {
  for (let offset = start; ;) {
    const next = text.startsWith("/*", offset) ? commentEnd(text, offset) : matchEnd(SPACE, text, offset);
    if (next === offset) return offset;
    offset = next;
  }
}

/** Bracketed comments nest. */
function commentEnd(text: string, start: number): number {
  let depth = 0;
  for (let offset = start; offset < text.length; offset++) {
    const opens = text.startsWith("/*", offset);
    if (!opens && !text.startsWith("*/", offset)) continue;
    depth += opens ? 1 : -1;
    offset++;
    if (depth === 0) return offset + 1;
  }
  throw errorAt(text, start, "UNCLOSED_BRACKETED_COMMENT", "This comment is never closed. End it with */.");
}

function readToken(text: string, start: number): Token {
  const first = text[start];
  if (first === "'" || first === '"' || first === "`") return readQuoted(text, start);
  if ((first === "r" || first === "R") && isQuote(text[start + 1])) return readRawString(text, start);
  let end = matchEnd(NUMBER, text, start);
  if (end > start) return { kind: "number", text: text.slice(start, end), key: "", start, end };
  end = matchEnd(WORD, text, start);
  const kind = end > start ? "word" : "symbol";
  if (kind === "symbol") end = matchEnd(SYMBOL, text, start);
  if (end === start) {
    const [character] = text.slice(start, start + 2);
    const advice = "Put a name that has it in backticks.";
    throw errorAt(text, start, "PARSE_SYNTAX_ERROR", `Syntax error at or near '${character}'. ${advice}`);
  }
  const written = text.slice(start, end);
  return { kind, text: written, key: written.toUpperCase(), start, end };
}

function isQuote(character: string | undefined): boolean {
  return character === "'" || character === '"';
}

function readQuoted(text: string, start: number): Token {
  const quote = text[start];
  const isName = quote === "`";
  for (let offset = start + 1; offset < text.length; offset++) {
    if (text[offset] === "\\" && !isName) offset++;
    else if (text[offset] === quote && text[offset + 1] === quote) offset++;
    else if (text[offset] === quote) {
      const body = text.slice(start + 1, offset);
      const value = isName ? body.replaceAll("``", "`") : unescapeString(body, quote);
      return { kind: isName ? "quotedName" : "string", text: value, key: "", start, end: offset + 1 };
    }
  }
  throw unclosed(text, start);
}

function readRawString(text: string, start: number): Token {
  const close = text.indexOf(text[start + 1], start + 2);
  if (close < 0) throw unclosed(text, start + 1);
  return { kind: "string", text: text.slice(start + 2, close), key: "", start, end: close + 1 };
}

function unclosed(text: string, start: number): Error {
  return errorAt(text, start, "PARSE_SYNTAX_ERROR", `Syntax error: this ${text[start]} is never closed.`);
}
