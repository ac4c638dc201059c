import { DatasetError } from "../errors/dataset-error.js";
import { NULL_LITERAL } from "../plan/builders.js";
import { parseExpression, parseStatement } from "../sql/index.js";
import { type Token, tokenize } from "../sql/tokenizer.js";

/** The tokens of text that is being typed, without the `end`. A quote that is still open ends past the text. */
export function tokensOf(text: string): Token[] {
  for (const closing of ["", "'", '"', "`"]) {
    try {
      return tokenize(text + closing).slice(0, -1);
    } catch (error) {
      if (!(error instanceof DatasetError)) throw error;
    }
  }
  return [];
}

/** The token at which a parser stops, or the last one if the text ends too early. */
function stopIn(text: string, parse: (text: string) => unknown): Token | undefined {
  try {
    parse(text);
    return undefined;
  } catch (error) {
    if (!(error instanceof DatasetError)) throw error;
    const [, line, column] = / Line (\d+), column (\d+):\n/.exec(error.message) ?? [];
    if (!line) return undefined;
    const offset =
      text
        .split(/(?<=\n)/)
        .slice(0, Number(line) - 1)
        .join("").length +
      Number(column) -
      1;
    return tokensOf(text).findLast(({ start }) => start <= offset);
  }
}

export function unexpectedToken(text: string): Token | undefined {
  return stopIn(text, parseExpression);
}

/** Each parameter of the statement is given a value, so that the parser goes on past it. */
export function statementStop(text: string): Token | undefined {
  const tokens = tokensOf(text);
  const values = tokens.some(({ key }) => key === "?")
    ? tokens.map(() => NULL_LITERAL)
    : new Map(tokens.map((token) => [token.text, NULL_LITERAL]));
  return stopIn(text, () => parseStatement(text, values));
}

export function isName(token: Token | undefined): token is Token {
  return token?.kind === "word" || token?.kind === "quotedName";
}

/** The dotted names that end with the token at `last`. */
export function pathEndingAt(tokens: readonly Token[], last: number): Token[] {
  const token = tokens[last];
  // An element has the fields that its array has.
  if (token?.key === "]")
    return pathEndingAt(tokens, tokens.findLastIndex(({ key }, index) => index < last && key === "[") - 1);
  if (!isName(token)) return [];
  return tokens[last - 1]?.key === "." ? [...pathEndingAt(tokens, last - 2), token] : [token];
}

/** The innermost parenthesis that is open after the tokens, and the number of commas since. */
export function openParenthesis(tokens: readonly Token[]): { at: number; commas: number } | undefined {
  const open: { at: number; commas: number }[] = [];
  for (const [at, { key }] of tokens.entries()) {
    if (key === "(") open.push({ at, commas: 0 });
    if (key === ")") open.pop();
    if (key === "," && open.length > 0) open[open.length - 1].commas++;
  }
  return open.at(-1);
}
