import { viewOf } from "../../columnar/byte-ranges.js";
import { BytesBuilder } from "../../columnar/bytes-builder.js";
import { type Call, type Expression, type Literal, literalText } from "../../plan/expression.js";
import { isIntegral } from "../../schema/data-type.js";
import {
  appendInteger,
  appendReplaced,
  countCharacters,
  type Needle,
  shiftTable,
  skipBack,
  skipCharacters,
  skipOccurrences,
} from "./byte-text.js";
import { CaseChange, TO_LOWER, TO_UPPER } from "./change-case.js";
import { emitColumnSlice } from "./emit-column.js";
import { type EmitValue, emitBranches, emitExitable } from "./emit-control.js";
import { type Loop, NEVER, type SliceCode, anyNull } from "./loop.js";

type SliceForm = (loop: Loop, call: Call, emit: EmitValue) => SliceCode;

const NO_BYTES = new Uint8Array(0);
const NO_VIEW = viewOf(NO_BYTES);

/** Whether a text can be computed from columns' bytes without becoming a JavaScript string. */
export function staysBytes(loop: Loop, expression: Expression): boolean {
  if (expression.type.kind !== "string") return false;
  if (expression.kind === "literal" || loop.input.columnOf(expression) !== undefined) return true;
  if (expression.kind === "cast") return isIntegral(expression.child.type);
  if (expression.kind !== "call" || !SLICE_FORMS.has(expression.name)) return false;
  const { name, args } = expression;
  if (
    name === "split_part" &&
    !(literalText(args[1]) && args[2].kind === "literal" && Number(args[2].value) > 0)
  )
    return false;
  if (
    name === "replace" &&
    !(literalText(args[1]) && (replacementOf(expression)?.length ?? Infinity) <= LONGEST_REPLACEMENT)
  )
    return false;
  if (name === "trim" || name === "ltrim" || name === "rtrim")
    return args.length === 1 && staysBytes(loop, args[0]);
  if (name === "concat" || name === "concat_ws") return args.every((arg) => arg.type.kind === "string");
  return name === "when" || name === "coalesce" || staysBytes(loop, args[0]);
}

/** Writes the statements that compute a string as UTF-8 bytes. They are valid until the next row. */
export function emitSlice(loop: Loop, expression: Expression, emit: EmitValue): SliceCode {
  return loop.once("slice", expression, () => {
    const column = loop.input.columnOf(expression);
    if (column !== undefined) return emitColumnSlice(loop, column);
    if (expression.kind === "literal") {
      const encoded = new TextEncoder().encode((expression.value as string | null) ?? "");
      const [bytes, view] = [encoded, viewOf(encoded)].map((form) => loop.bind(form, "literal"));
      const isNull = expression.value === null ? loop.literal("true") : NEVER;
      return { bytes, view, start: "0", end: loop.hoist(`${bytes}.length`, "end"), isNull };
    }
    if (expression.kind === "call" && staysBytes(loop, expression)) {
      return SLICE_FORMS.get(expression.name)!(loop, expression, emit);
    }
    if (expression.kind === "cast" && staysBytes(loop, expression)) {
      const integer = emit(loop, expression.child);
      return emitBuilt(loop, integer.isNull, (out) =>
        loop.line(`${loop.bind(appendInteger, "appendInteger")}(${out}, ${integer.value});`),
      );
    }
    const { value, isNull } = emit(loop, expression);
    return emitBuilt(loop, isNull, (builder) => loop.line(`${builder}.appendText(${value});`));
  });
}

export function sliceArguments({ bytes, start, end }: SliceCode): string {
  return `${bytes}, ${start}, ${end}`;
}

export function rangeArguments({ view, start, end }: SliceCode): string {
  return `${view}, ${start}, ${end}`;
}

/** The source of the number of characters in a text, or in its part before `end`. */
export function lengthSource(loop: Loop, { bytes, start, isAscii }: SliceCode, end: string): string {
  const counted = `${loop.bind(countCharacters, "countCharacters")}(${bytes}, ${start}, ${end})`;
  return isAscii ? `(${isAscii()} ? ${end} - ${start} : ${counted})` : counted;
}

/** The source of the position that is `count` characters on from `from`, within the text. */
function skipSource(loop: Loop, { bytes, end, isAscii }: SliceCode, from: string, count: string): string {
  const skipped = `${loop.bind(skipCharacters, "skip")}(${bytes}, ${from}, ${end}, ${count})`;
  return isAscii
    ? `(${isAscii()} ? Math.min(${from} + Math.max(${count}, 0), ${end}) | 0 : ${skipped})`
    : skipped;
}

export function needleOf(text: string): Needle {
  const piece = new TextEncoder().encode(text);
  return { piece, shifts: shiftTable(piece) };
}

/** Text that `write` puts into a buffer of its own. */
function emitBuilt(loop: Loop, isNull: string, write: (builder: string) => void): SliceCode {
  const builder = loop.bind(new BytesBuilder(0), "text");
  loop.noteCalls();
  loop.line(`${builder}.size = 0;`);
  loop.unless(isNull, () => write(builder));
  const bytes = loop.constant(`${builder}.bytes`, "bytes");
  return {
    bytes,
    view: loop.constant(`${builder}.view`, "view"),
    start: "0",
    end: loop.constant(`${builder}.size`, "end"),
    isNull,
  };
}

/** The length of a substring that is given none. */
export const LONGEST: number = 2 ** 31 - 1;

const substring: SliceForm = (loop, { args }, emit) => {
  const text = emitSlice(loop, args[0], emit);
  const numbers = args.slice(1).map((arg) => emit(loop, arg));
  const position = numbers[0].value;
  const count = lengthSource(loop, text, text.end);
  const first = loop.constant(
    `${position} > 0 ? ${position} - 1 : ${position} < 0 ? ${count} + ${position} : 0`,
  );
  const start = loop.constant(skipSource(loop, text, text.start, first), "start");
  const cut = skipSource(loop, text, start, `${numbers[1]?.value ?? LONGEST} + Math.min(${first}, 0)`);
  const end = loop.constant(numbers[1] ? cut : `${first} >= 0 ? ${text.end} : ${cut}`, "end");
  return { ...text, start, end, isNull: anyNull(loop, [text, ...numbers]) };
};

function side(edge: "start" | "end", skip: typeof skipBack): SliceForm {
  return (loop, { args }, emit) => {
    const text = emitSlice(loop, args[0], emit);
    const count = emit(loop, args[1]);
    const cut = loop.constant(`${loop.bind(skip, "skip")}(${sliceArguments(text)}, ${count.value})`, edge);
    return { ...text, [edge]: cut, isNull: anyNull(loop, [text, count]) };
  };
}

const splitPart: SliceForm = (loop, { args }, emit) => {
  const text = emitSlice(loop, args[0], emit);
  const needle = needleOf(literalText(args[1])!);
  const skip = (from: string, count: number): string =>
    loop.constant(
      `${loop.bind(skipOccurrences, "skip")}(${text.bytes}, ${from}, ${text.end}, ${loop.bind(needle, "needle")}, ${count})`,
    );
  const first = skip(text.start, Number((args[2] as Literal).value) - 1);
  const start = loop.constant(`${first} < 0 ? ${text.end} : ${first}`, "start");
  const next = skip(start, 1);
  return {
    ...text,
    start,
    end: loop.constant(`${next} < 0 ? ${text.end} : ${next} - ${needle.piece.length}`, "end"),
  };
};

/** A longer replacement is left to the kernel, which limits the size of its result. */
const LONGEST_REPLACEMENT = 16;

function replacementOf({ args }: Call): string | undefined {
  return args.length > 2 ? literalText(args[2]) : "";
}

const replace: SliceForm = (loop, call, emit) => {
  const text = emitSlice(loop, call.args[0], emit);
  const needle = loop.bind(needleOf(literalText(call.args[1])!), "needle");
  const replacement = loop.bind(viewOf(new TextEncoder().encode(replacementOf(call))), "literal");
  const rest = `${text.bytes}, ${rangeArguments(text)}, ${needle}, ${replacement}`;
  return emitBuilt(loop, text.isNull, (out) =>
    loop.line(`${loop.bind(appendReplaced, "appendReplaced")}(${out}, ${rest});`),
  );
};

function caseChange(change: CaseChange): SliceForm {
  return (loop, { args }, emit) => {
    const text = emitSlice(loop, args[0], emit);
    return emitBuilt(loop, text.isNull, (out) =>
      loop.line(`${loop.bind(change, "change")}.write(${out}, ${sliceArguments(text)});`),
    );
  };
}

function trimming(left: boolean, right: boolean): SliceForm {
  return (loop, { args }, emit) => {
    const text = emitSlice(loop, args[0], emit);
    const start = loop.variable(text.start, "start");
    const end = loop.variable(text.end, "end");
    if (left) loop.line(`while (${start} < ${end} && ${text.bytes}[${start}] === 32) ${start}++;`);
    if (right) loop.line(`while (${start} < ${end} && ${text.bytes}[${end} - 1] === 32) ${end}--;`);
    return { ...text, start, end };
  };
}

const concat: SliceForm = (loop, { args }, emit) => {
  const pieces = args.map((arg) => emitSlice(loop, arg, emit));
  return emitBuilt(loop, anyNull(loop, pieces), (builder) => {
    for (const piece of pieces) loop.line(`${builder}.appendRange(${rangeArguments(piece)});`);
  });
};

const concatWithSeparator: SliceForm = (loop, { args }, emit) => {
  const [separator, ...pieces] = args.map((arg) => emitSlice(loop, arg, emit));
  return emitBuilt(loop, separator.isNull, (builder) => {
    const started = loop.variable("false", "started");
    for (const piece of pieces) {
      loop.unless(piece.isNull, () => {
        loop.line(`if (${started}) ${builder}.appendRange(${rangeArguments(separator)});`);
        loop.line(`${builder}.appendRange(${rangeArguments(piece)}); ${started} = true;`);
      });
    }
  });
};

/** One of several texts, null if `write` takes none. */
function emitChoice(loop: Loop, write: (take: (chosen: SliceCode) => void) => void): SliceCode {
  const bytes = loop.variable(loop.bind(NO_BYTES, "none"), "bytes");
  const view = loop.variable(loop.bind(NO_VIEW, "none"), "view");
  const start = loop.variable("0", "start");
  const end = loop.variable("0", "end");
  const isNull = loop.variable("true", "isNull");
  write((chosen) => {
    loop.line(`${bytes} = ${chosen.bytes}; ${start} = ${chosen.start}; ${end} = ${chosen.end};`);
    loop.line(`${view} = ${chosen.view}; ${isNull} = ${chosen.isNull};`);
  });
  return { bytes, view, start, end, isNull };
}

const caseWhen: SliceForm = (loop, call, emit) =>
  emitChoice(loop, (take) => emitBranches(loop, call, emit, (branch) => take(emitSlice(loop, branch, emit))));

const coalesce: SliceForm = (loop, { args }, emit) =>
  emitChoice(loop, (take) =>
    emitExitable(loop, (exit) => {
      for (const arg of args) {
        const candidate = emitSlice(loop, arg, emit);
        loop.unless(candidate.isNull, () => {
          take(candidate);
          loop.line(exit);
        });
      }
    }),
  );

/** Faster forms of string functions. Each must give what the function's own kernel gives. */
const SLICE_FORMS: ReadonlyMap<string, SliceForm> = new Map([
  ["substring", substring],
  ["left", side("end", skipCharacters)],
  ["right", side("start", skipBack)],
  ["split_part", splitPart],
  ["replace", replace],
  ["upper", caseChange(TO_UPPER)],
  ["lower", caseChange(TO_LOWER)],
  ["trim", trimming(true, true)],
  ["ltrim", trimming(true, false)],
  ["rtrim", trimming(false, true)],
  ["concat", concat],
  ["concat_ws", concatWithSeparator],
  ["when", caseWhen],
  ["coalesce", coalesce],
]);
