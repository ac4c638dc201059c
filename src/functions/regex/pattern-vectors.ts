import { clear } from "../../columnar/copy.js";
import { type BytesVector, bytesVector, fixedVector, type Vector } from "../../columnar/vector.js";
import { DatasetError } from "../../errors/dataset-error.js";
import { encodeUtf8 } from "../../host/index.js";
import { countFlags, listFlagged } from "../operands.js";
import { lowered } from "../string/case-vectors.js";
import { hasSurrogates } from "../string/code-points.js";
import { replaceTexts, splitTexts } from "../string/edit-vectors.js";
import { rememberLast } from "../string/remember-last.js";
import { pieceMatcher, textMatcher } from "../string/search-vectors.js";
import { type Operand, partial, type VectorForm, type VectorRows } from "../vector-kernel.js";
import { constantOf, resultArray, scratchArray, type VectorResult, withOutcomes } from "../vector-results.js";
import { type Pattern, patternCompiler } from "./compile-pattern.js";
import { parseLike } from "./like-pattern.js";
import type { PatternNode } from "./pattern-tree.js";

export function likeVectors(ignoresCase: boolean): VectorForm {
  return () =>
    ([texts, ...rest], rows) => {
      const [pattern, escape] = [constantOf<string>(rest[0]), constantOf<string>(rest[1], "\\")];
      if (texts.kind !== "bytes" || pattern === undefined || escape === undefined) return undefined;
      const segments = parseLike(ignoresCase ? pattern.toLowerCase() : pattern, escape);
      if (typeof segments === "string") return undefined;
      const match = textMatcher(segments.map((pieces) => pieces.map((piece) => encodeUtf8(piece))));
      const [folded, outcomes] = ignoresCase ? lowered(texts, rows) : [texts, null];
      const matches = fixedVector(match(folded, resultArray(Uint8Array, rows)));
      return outcomes ? withOutcomes(matches, outcomes, rows) : matches;
    };
}

type OverPattern = (
  texts: BytesVector,
  pattern: Pattern,
  rest: readonly Operand[],
  rows: VectorRows,
) => VectorResult;

/** For a function of texts and a constant regular expression. The scalar kernel reports one that is not valid. */
function overPattern(compute: OverPattern): VectorForm {
  return () => {
    const compile = rememberLast((source) => {
      try {
        return patternCompiler("rlike")(source);
      } catch (error) {
        if (error instanceof DatasetError) return undefined;
        throw error;
      }
    });
    return ([texts, regexp, ...rest], rows) => {
      const source = constantOf<string>(regexp);
      const pattern = source === undefined ? undefined : compile(source);
      return texts.kind === "bytes" && pattern ? compute(texts, pattern, rest, rows) : undefined;
    };
  };
}

/** Whether a text can be searched for as UTF-8, which a pattern's half of a surrogate pair cannot. */
function isBytes(text: string | undefined): text is string {
  return Boolean(text) && !hasSurrogates(text!);
}

/** The characters of every match in order, with `undefined` for whatever else stands between them. */
function spelling(node: PatternNode): (string | undefined)[] {
  if (node.kind === "set") return [node.literal];
  if (node.kind === "sequence") return node.parts.flatMap(spelling);
  if (node.kind === "capture" || node.kind === "atomic") return spelling(node.body);
  return node.kind === "repeat" && node.min > 0
    ? [undefined, ...spelling(node.body), undefined]
    : [undefined];
}

/** The longest text that every match has in it. */
function requiredText({ root }: Pattern): string {
  let [longest, run] = ["", ""];
  for (const character of spelling(root)) {
    run = character === undefined ? "" : run + character;
    if (run.length > longest.length) longest = run;
  }
  return longest;
}

/** Gives the result for no match, and leaves undecided the rows that have the pattern's required text. */
function prefiltered(
  texts: BytesVector,
  pattern: Pattern,
  rows: VectorRows,
  unmatched: () => Vector,
): VectorResult {
  const required = requiredText(pattern);
  if (!isBytes(required)) return undefined;
  const flags = pieceMatcher(encodeUtf8(required), 0)(texts, scratchArray(Uint8Array, rows));
  const count = countFlags(flags, rows.length);
  return 2 * count > rows.length ? undefined : partial(unmatched(), listFlagged(flags, count, rows.scratch));
}

export const rlikeVectors: VectorForm = overPattern((texts, pattern, _, rows) =>
  isBytes(pattern.literal)
    ? fixedVector(pieceMatcher(encodeUtf8(pattern.literal), 0)(texts, resultArray(Uint8Array, rows)))
    : prefiltered(texts, pattern, rows, () => fixedVector(clear(resultArray(Uint8Array, rows)))),
);

/** For a function that gives 0 where nothing matches. */
export const countVectors: VectorForm = overPattern((texts, pattern, _, rows) =>
  prefiltered(texts, pattern, rows, () => fixedVector(clear(resultArray(Int32Array, rows)))),
);

export const extractVectors: VectorForm = overPattern((texts, pattern, _, rows) =>
  prefiltered(texts, pattern, rows, () =>
    bytesVector(clear(resultArray(Int32Array, rows, rows.length + 1)), new Uint8Array(0)),
  ),
);

export const regexpReplaceVectors: VectorForm = overPattern((texts, pattern, [given, position], rows) => {
  const replacement = constantOf<string>(given);
  const isPlain = replacement !== undefined && !/[\\$]/.test(replacement) && constantOf(position, 1) === 1;
  return isBytes(pattern.literal) && isPlain
    ? replaceTexts(texts, pattern.literal, replacement, rows)
    : prefiltered(texts, pattern, rows, () => texts);
});

export const splitVectors: VectorForm = overPattern((texts, { literal }, [most], rows) => {
  const limit = constantOf<number>(most, -1);
  return isBytes(literal) && limit !== undefined ? splitTexts(texts, literal, limit, rows) : undefined;
});
