import { DatasetError } from "../errors/dataset-error.js";

/** Characters of the line that are shown on each side of the place. */
const CONTEXT = 60;

/** An error that shows its place in the SQL text with a caret. */
export function errorAt(text: string, offset: number, code: string, sentence: string): DatasetError {
  const linesBefore = text.slice(0, offset).split(/\r\n|[\r\n]/);
  const before = linesBefore[linesBefore.length - 1];
  const [after] = text.slice(offset, offset + CONTEXT + 1).split(/[\r\n]/);
  const left = printable(before.length > CONTEXT ? `...${before.slice(-CONTEXT)}` : before);
  const right = printable(after.length > CONTEXT ? `${after.slice(0, CONTEXT)}...` : after);
  const place = `Line ${linesBefore.length}, column ${before.length + 1}:`;
  const caret = `${" ".repeat(Array.from(left).length)}^`;
  return new DatasetError(code, `${printable(sentence)} ${place}\n${left}${right}\n${caret}`);
}

/** A piece of the user's text, short enough for a sentence. */
export function excerpt(text: string): string {
  return text.length > CONTEXT ? `${text.slice(0, CONTEXT)}...` : text;
}

function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu, " ");
}
