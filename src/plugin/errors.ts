import type ts from "typescript";
import { nearestName } from "../errors/nearest-name.js";
import { type Context, alternativesOf, calleeOf, isColumn, isLibraryType, memberOf } from "./library.js";
import { literalOf, unescaped } from "./literal.js";
import { type Mention, mentionsIn } from "./mentions.js";
import { placeOf } from "./roles.js";
import { valuesOf } from "./scope.js";
import { wrongWordsIn } from "./statement-errors.js";
import { nodeAround } from "./syntax.js";

/** The compiler cuts a long type short, which may leave the last sentence without its quote. */
const INVALID =
  /\bInvalid<("(?:[^"\\\n]|\\.)*"?(?: \| (?:\.\.\. \d+ more \.\.\. \| )?"(?:[^"\\\n]|\\.)*"?)*)/;
const SENTENCE = /"((?:[^"\\\n]|\\.)*)("?)/g;

/** "Property 'x' does not exist", without and with a suggestion. */
const MISSING_PROPERTY = new Set([2339, 2551]);

const WRONG_ARGUMENT = 2345;

/** What a sentence is about, and whether each mention of it is wrong or only one of them. The first match holds. */
const SUBJECTS: readonly (readonly [
  pattern: RegExp,
  kind: Mention["kind"] | undefined,
  isAlwaysWrong: boolean,
])[] = [
  [/Unknown column '(.*?)'(?:\.| [io]n )/, "column", true],
  [/^Column '(.*?)' (?:is ambiguous|may be absent)/, "column", true],
  [/has no field '(.*?)'\./, "field", true],
  [/no function named '(.*?)'\./, "function", true],
  [/never holds '(.*?)'\./, "value", true],
  [/^(?:Column|Join key) '(.*?)' /, "column", false],
  [/^Syntax error()/, "syntax", false],
  [/(?:^|: )(?:Unsupported data type )?"(.*?)"(?:\.| is not )/, undefined, false],
  [/^Cannot resolve '?(.*?)'?: /, "function", false],
  [/^(?:Aggregate|Window) function '(.*?)' /, "function", false],
  [/^(\w+) (?:takes|makes|gives|over) /, "function", false],
  [/(?<!\w)['"](.*?)['"](?!\w)/, undefined, false],
];

/** The sentences that the message prints or, if it hides them behind an alias or cuts them, that the parameter holds. */
function sentencesOf(context: Context, node: ts.Node, message: string): string[] {
  const printed = [...(INVALID.exec(message)?.[1] ?? "").matchAll(SENTENCE)];
  const isWhole = printed.length > 0 && printed.every(([, , quote]) => quote);
  const expected =
    !isWhole && context.ts.isExpression(node) ? context.checker.getContextualType(node) : undefined;
  const held = (expected ? alternativesOf(expected) : []).flatMap((each) =>
    valuesOf(memberOf(context, each, "[problem]")),
  );
  return held.length > 0 ? held : printed.map(([, sentence]) => unescaped(sentence));
}

function spansFor(sentence: string, mentions: readonly Mention[]): ts.TextSpan[] {
  for (const [pattern, kind, isAlwaysWrong] of SUBJECTS) {
    const subject = pattern.exec(sentence)?.[1];
    if (subject === undefined) continue;
    const found = mentions.filter(
      (mention) => mention.text === subject && (kind ?? mention.kind) === mention.kind,
    );
    return isAlwaysWrong || found.length === 1 ? found.map(({ span }) => span) : [];
  }
  return [];
}

/** `c.cuont` in a callback, for which the compiler prints the type of every column before its suggestion. */
function unknownMember(context: Context, node: ts.Node): string | undefined {
  const { ts, checker } = context;
  const { parent } = node;
  if (!ts.isPropertyAccessExpression(parent) || parent.name !== node) return undefined;
  const type = checker.getTypeAtLocation(parent.expression);
  const members = type.getProperties();
  if (
    !isLibraryType(context, type) ||
    members.length === 0 ||
    !isColumn(context, checker.getTypeOfSymbol(members[0]))
  )
    return undefined;
  const nearest = nearestName(
    parent.name.text,
    members.map(({ name }) => name),
  );
  return `Unknown column '${parent.name.text}'.${nearest ? ` Did you mean '${nearest}'?` : ""}`;
}

/** Another library may have a type named `Invalid` too. */
function isOurs(context: Context, node: ts.Node, message: string): boolean {
  if (/\[(problem|over)\]/.test(message)) return true;
  const call = context.ts.findAncestor(
    node.parent,
    (each) => context.ts.isCallExpression(each) && calleeOf(context, each) !== undefined,
  );
  return call !== undefined;
}

/** A compiler's error as the library's sentences, each at the word that it is about. Any other stays as it is. */
function clarifiedOne(context: Context, diagnostic: ts.Diagnostic): ts.Diagnostic[] {
  const { ts } = context;
  const { file, start, length = 0, code } = diagnostic;
  const message = ts.flattenDiagnosticMessageText(diagnostic.messageText, "\n");
  if (
    !file ||
    start === undefined ||
    !(MISSING_PROPERTY.has(code) || code === WRONG_ARGUMENT || INVALID.test(message))
  )
    return [diagnostic];
  const underlined = nodeAround(file, start, start + length);
  const plain = { ...diagnostic, relatedInformation: undefined };
  if (MISSING_PROPERTY.has(code)) {
    const messageText = unknownMember(context, underlined);
    return [messageText ? { ...plain, messageText } : diagnostic];
  }
  const sentences = isOurs(context, underlined, message) ? sentencesOf(context, underlined, message) : [];
  if (sentences.length === 0) return [diagnostic];
  // A value that does not fit its variable or its key is reported at that name, or at the left side of `=`.
  const { parent } = underlined;
  const isTarget =
    ts.getNameOfDeclaration(parent as ts.Declaration) === underlined ||
    (ts.isBinaryExpression(parent) && parent.left === underlined);
  const mentions = mentionsIn(context, isTarget ? parent : underlined);
  const literal = literalOf(context, underlined);
  const place = literal && placeOf(context, literal.node);
  return sentences.flatMap((messageText) => {
    const words = place?.role === "statement" ? wrongWordsIn(context, place.call, literal!, messageText) : [];
    const spans = words.length > 0 ? words : spansFor(messageText, mentions);
    return (spans.length > 0 ? spans : [{ start, length }]).map((span) => ({
      ...plain,
      ...span,
      messageText,
    }));
  });
}

/** A mistake in a callback makes its result `any`, for which the compiler then refuses the whole callback too. */
function followsFromAnother(
  { ts }: Context,
  { file, start = 0, length = 0, messageText }: ts.Diagnostic,
  all: readonly ts.Diagnostic[],
): boolean {
  if (!file || !ts.flattenDiagnosticMessageText(messageText, "\n").includes("'Invalid<any,")) return false;
  const { end } = nodeAround(file, start, start + length);
  return all.some((other) => other.start !== undefined && start < other.start && other.start < end);
}

export function clarified(context: Context, diagnostics: readonly ts.Diagnostic[]): ts.Diagnostic[] {
  return diagnostics
    .filter((diagnostic) => !followsFromAnother(context, diagnostic, diagnostics))
    .flatMap((diagnostic) => clarifiedOne(context, diagnostic));
}

/** The quick fix for a sentence that suggests another name, where the name alone is underlined. */
export function respelling({ file, start = 0, length = 0, messageText }: ts.Diagnostic): ts.CodeFixAction[] {
  const [, wrong, right] =
    (typeof messageText === "string" && /'([^']*)'\. Did you mean '([\p{L}\d_.]+)'\?$/u.exec(messageText)) ||
    [];
  if (!file || !right || file.text.slice(start, start + length) !== wrong) return [];
  const changes = [{ fileName: file.fileName, textChanges: [{ span: { start, length }, newText: right }] }];
  return [{ fixName: "typedDatasetSpelling", description: `Change to '${right}'`, changes }];
}
