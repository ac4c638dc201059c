import { usedBytes } from "../../columnar/reach.js";
import { type BytesVector, bytesVector } from "../../columnar/vector.js";
import { utf8Length } from "../../host/index.js";
import { STRINGS_KERNELS as KERNELS } from "../../wasm/binaries/strings.js";
import type { VectorForm, VectorRows } from "../vector-kernel.js";
import { resultArray, scratchArray, textArguments, withOutcomes } from "../vector-results.js";

/** The one letter whose other case depends on its neighbours. */
const SIGMA = 0x3a3;

/** As in `wasm/assembly/strings/letter-case.ts`. */
const [ASKED, IRREGULAR] = [1, 2];

/** The changed texts, and an outcome for each unless all were ASCII. */
type Changed = [texts: BytesVector, outcomes: Uint8Array | null];

class CaseChange {
  private readonly firstLetter: number;
  private readonly convert: (text: string) => string;
  /** For each character of two or three bytes that has been met, the one that it becomes if that is as long. */
  private table: Uint16Array | undefined;

  constructor(firstLetter: string, convert: (text: string) => string) {
    this.firstLetter = firstLetter.charCodeAt(0);
    this.convert = convert;
  }

  ofAscii(texts: BytesVector, rows: VectorRows): [texts: BytesVector, isAscii: boolean] {
    const ends = resultArray(Int32Array, rows, texts.length + 1);
    const out = resultArray(Uint8Array, rows, usedBytes(texts).length + 16);
    const isAscii = KERNELS.flipLetters(...textArguments(texts), ends, out, this.firstLetter) === 1;
    ends[0] = 0;
    return [bytesVector(ends, out), isAscii];
  }

  of(texts: BytesVector, rows: VectorRows): Changed {
    const [changed, isAscii] = this.ofAscii(texts, rows);
    if (isAscii) return [changed, null];
    const table = (this.table ??= new Uint16Array(1 << 16));
    const outcomes = scratchArray(Uint8Array, rows);
    if (KERNELS.changeOtherLetters(...textArguments(changed), table, outcomes) === 0)
      return [changed, outcomes];
    for (let code = 0; (code = table.indexOf(ASKED, code)) >= 0;) table[code] = this.learn(code);
    return this.of(texts, rows);
  }

  private learn(code: number): number {
    const character = String.fromCharCode(code);
    const other = this.convert(character);
    const isRegular = code >= 0x80 && other.length === 1 && utf8Length(other) === utf8Length(character);
    return isRegular && (code !== SIGMA || other === character) ? other.charCodeAt(0) : IRREGULAR;
  }
}

const TO_UPPER = new CaseChange("a", (text) => text.toUpperCase());
const TO_LOWER = new CaseChange("A", (text) => text.toLowerCase());

/** The texts in lower case, in scratch memory. */
export function lowered(texts: BytesVector, rows: VectorRows): Changed {
  return TO_LOWER.of(texts, { ...rows, memory: rows.scratch });
}

function changing(change: CaseChange): VectorForm {
  return () =>
    ([texts], rows) => {
      const [changed, outcomes] = change.of(texts as BytesVector, rows);
      return outcomes ? withOutcomes(changed, outcomes, rows) : changed;
    };
}

export const upperVectors: VectorForm = changing(TO_UPPER);
export const lowerVectors: VectorForm = changing(TO_LOWER);

export const initcapVectors: VectorForm =
  () =>
  ([texts], rows) => {
    const [changed] = TO_LOWER.ofAscii(texts as BytesVector, rows);
    const outcomes = scratchArray(Uint8Array, rows);
    KERNELS.capitalize(...textArguments(changed), outcomes);
    return withOutcomes(changed, outcomes, rows);
  };
