import type { DatasetError } from "../errors/dataset-error.js";
import { LIMITS, limitExceeded } from "../errors/limits.js";
import { errorAt, excerpt } from "./syntax-error.js";
import { tokenize, type Token } from "./tokenizer.js";

export function nestedTooDeeply(): DatasetError {
  const advice = "Split it into steps, with withColumn or temporary views.";
  return limitExceeded("The nesting of the SQL text", LIMITS.expressionDepth, advice);
}

export function isName(token: Token): boolean {
  return token.kind === "word" || token.kind === "quotedName";
}

/** A place in the tokens of one text. Keywords are given in upper case. */
export class Cursor {
  position = 0;
  private readonly source: string;
  private readonly tokens: Token[];
  /** For the position of each `(`, that of its `)`. It lets the grammar look ahead without backtracking. */
  private readonly closers = new Map<number, number>();

  constructor(source: string) {
    this.source = source;
    this.tokens = tokenize(source);
    const open: number[] = [];
    this.tokens.forEach(({ key }, position) => {
      if (key === "(" && open.push(position) > LIMITS.expressionDepth) throw nestedTooDeeply();
      const opener = key === ")" ? open.pop() : undefined;
      if (opener !== undefined) this.closers.set(opener, position);
    });
  }

  peek(ahead: number = 0): Token {
    return this.tokens[Math.min(this.position + ahead, this.tokens.length - 1)];
  }

  /** How far ahead the token is that follows the parenthesis which opens at `ahead`. */
  pastParenthesis(ahead: number = 0): number {
    return (this.closers.get(this.position + ahead) ?? this.tokens.length) + 1 - this.position;
  }

  next(): Token {
    const token = this.peek();
    if (token.kind !== "end") this.position++;
    return token;
  }

  /** Whether these keywords or symbols come next. */
  sees(...keys: string[]): boolean {
    return keys.every((key, ahead) => this.peek(ahead).key === key);
  }

  /** Passes over these keywords or symbols, if all of them come next. */
  accept(...keys: string[]): boolean {
    if (!this.sees(...keys)) return false;
    this.position += keys.length;
    return true;
  }

  /** Passes over whichever of these comes next, and returns it. */
  acceptOneOf<const Key extends string>(...keys: Key[]): Key | undefined {
    return keys.find((key) => this.accept(key));
  }

  expect(...keys: string[]): void {
    for (const key of keys) if (!this.accept(key)) throw this.expected(/\w/.test(key) ? key : `'${key}'`);
  }

  expectOneOf<const Key extends string>(...keys: Key[]): Key {
    const key = this.acceptOneOf(...keys);
    if (key === undefined) throw this.expected(keys.join(" or "));
    return key;
  }

  /** Passes over a `>` that closes a type, even if it is the start of a longer symbol such as `>>`. */
  expectClosingAngle(): void {
    const token = this.peek();
    if (token.key.length < 2 || token.key[0] !== ">") return this.expect(">");
    const rest = token.key.slice(1);
    this.tokens[this.position] = { ...token, text: rest, key: rest, start: token.start + 1 };
  }

  expectEnd(): void {
    if (this.peek().kind !== "end") throw this.expected("the end of the text");
  }

  name(): string {
    if (!isName(this.peek())) throw this.expected("a name");
    return this.next().text;
  }

  /** A name where no operator can follow, so that a hyphen must be meant as a part of it. */
  declaredName(): string {
    const first = this.peek();
    const name = this.name();
    if (!this.sees("-") || !isName(this.peek(1))) return name;
    const meant = excerpt(`${name}-${this.peek(1).text}`);
    throw this.error("INVALID_IDENTIFIER", `The name ${meant} has a hyphen. Put it in backticks.`, first);
  }

  /** `a.b.c` */
  dottedName(): string[] {
    const parts = [this.declaredName()];
    while (this.accept(".")) parts.push(this.declaredName());
    return parts;
  }

  /** `(a, b, c)` */
  nameList(): string[] {
    return this.parenthesizedList(() => this.declaredName());
  }

  string(): string {
    if (this.peek().kind !== "string") throw this.expected("a string");
    return this.next().text;
  }

  unsignedInteger(): number {
    const { kind, text } = this.peek();
    if (kind !== "number" || !/^\d+$/.test(text)) throw this.expected("an integer");
    return Number(this.next().text);
  }

  /** One item or more, with commas between them. */
  list<Item>(item: () => Item): Item[] {
    const items = [item()];
    while (this.accept(",")) items.push(item());
    return items;
  }

  parenthesizedList<Item>(item: () => Item): Item[] {
    this.expect("(");
    const items = this.list(item);
    this.expect(")");
    return items;
  }

  /** The tokens from `start` to here, in a form that ignores spacing and the case of words. */
  spellingSince(start: number): string {
    return JSON.stringify(
      this.tokens.slice(start, this.position).map(({ kind, key, text }) => key || [kind, text]),
    );
  }

  error(code: string, sentence: string, at: Token = this.peek()): DatasetError {
    return errorAt(this.source, at.start, code, sentence);
  }

  expected(what: string): DatasetError {
    const { kind, start, end } = this.peek();
    const place = kind === "end" ? "end of input" : `'${excerpt(this.source.slice(start, end))}'`;
    return this.error("PARSE_SYNTAX_ERROR", `Syntax error at or near ${place}: expected ${what}.`);
  }

  notSupported(what: string, advice: string = "", at: Token = this.peek()): DatasetError {
    return this.error("UNSUPPORTED_FEATURE", `${what} is not supported. ${advice}`.trimEnd(), at);
  }
}
