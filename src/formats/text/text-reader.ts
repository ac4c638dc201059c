import { SCRATCH_ARENA } from "../../columnar/scratch-arena.js";
import { nullVector } from "../../columnar/null-vector.js";
import { findLastBytes, host } from "../../host/index.js";
import type { ReadOptions } from "../../plan/file-options.js";
import type { Settings } from "../../plan/settings.js";
import type { Field } from "../../schema/data-type.js";
import { threshold } from "../../verify/mode.js";
import type { FormatHost, FormatJob, Split } from "../contract.js";
import { malformedRecord } from "../file-errors.js";
import type { FileRead, FormatReader, InputFile, ReadBatch } from "../format.js";
import { type Extent, OPEN_COST_BYTES } from "../input.js";
import { type Wanted, readAhead } from "../read-ahead.js";
import { unhurried } from "../unhurried.js";
import { LF } from "./ascii.js";
import { type TextSplit, type LoadedSplit, checkUtf8, loadSplit, placesIn, widen } from "./splits.js";
import { inParallel } from "./in-parallel.js";
import { BrokenText } from "./record-parser.js";
import { type TextFile, type TextHead, readHead } from "./text-file.js";

/** What the first bytes of a file say about how to read the rest. Plain data. */
export interface Layout {
  /** Where the records start. */
  readonly start: number;
}

type Chunks = Iterable<TextSplit> | AsyncIterable<TextSplit>;

/** What tells one text format from another. `Inference` is what a split shows of the columns and their types. */
export interface TextFormat<FileLayout extends Layout, Inference> {
  readonly name: "csv" | "json";
  /** Nothing if the head is too short to tell. There are no `declared` columns during inference. */
  layout(head: TextHead, options: ReadOptions, declared?: readonly Field[]): FileLayout | undefined;
  /** There is no host when a small file is read whole. */
  cut(file: TextFile, layout: FileLayout, size: number, host?: FormatHost): AsyncIterable<TextSplit>;
  /** Leaves out of the splits of a file what follows its records. */
  trim?(file: TextFile, splits: Chunks, layout: FileLayout): Chunks;
  parse(source: LoadedSplit, layout: FileLayout, read: FileRead): Iterable<ReadBatch>;
  inferSplit(
    source: LoadedSplit,
    layout: FileLayout,
    options: ReadOptions,
    settings: Settings,
  ): Inference | Promise<Inference>;
}

export interface TextPart<FileLayout> extends Split {
  readonly file: TextFile;
  readonly layout: FileLayout;
  readonly split: TextSplit;
}

interface InferenceJob<FileLayout> extends FormatJob {
  readonly inputs: readonly (TextPart<FileLayout> | InputFile)[];
  readonly options: ReadOptions;
  readonly settings: Settings;
}

const SPLIT_BYTES = threshold("textSplitBytes", 4 << 20, 2048);
const HEAD_BYTES = 1 << 16;
const WHOLE_FILE_BYTES = 1 << 20;
const SMALL_FILES_A_JOB = 256;

/** The end of this thread's last inference. Were they to run at once, the event loop would wait for them all. */
let lastInference: Promise<unknown> = Promise.resolve();

/** What the text formats share: decoding, cutting into splits, and looking at all of them in parallel. */
export class TextReader<FileLayout extends Layout, Inference> implements Pick<
  FormatReader<TextPart<FileLayout>>,
  "split" | "read" | "extents" | "runJob"
> {
  private readonly format: TextFormat<FileLayout, Inference>;
  private readonly splitBytes: number;

  constructor(format: TextFormat<FileLayout, Inference>, splitBytes: number = SPLIT_BYTES) {
    this.format = format;
    this.splitBytes = splitBytes;
  }

  split(
    file: InputFile,
    { options, declared }: FileRead,
    host?: FormatHost,
  ): AsyncIterable<TextPart<FileLayout>> {
    return this.parts(file, options, declared, host);
  }

  async *read(
    file: InputFile,
    part: TextPart<FileLayout> | undefined,
    read: FileRead,
  ): AsyncGenerator<ReadBatch> {
    for await (const { file: text, layout, split } of part ? [part] : this.split(file, read)) {
      const source = await loadSplit(text, split);
      try {
        yield* this.format.parse(source, layout, read);
      } catch (error) {
        if (!(read.validates && error instanceof BrokenText)) throw await located(error, source);
        return yield brokenRecord(error, source, read);
      } finally {
        SCRATCH_ARENA.giveBack(source.bytes);
      }
    }
  }

  /** The splits of a remote file carry their text. */
  extents({ size }: InputFile, part?: TextPart<FileLayout>): Extent[] {
    return part ? [] : [[0, size <= WHOLE_FILE_BYTES ? size : HEAD_BYTES]];
  }

  runJob(job: FormatJob): Promise<unknown> {
    const inferences = lastInference.then(() => this.inferSplit(job as InferenceJob<FileLayout>));
    lastInference = inferences.catch(() => {}).then(() => host.eventLoop.nextTurn());
    return inferences;
  }

  private async inferSplit({ inputs, options, settings }: InferenceJob<FileLayout>): Promise<Inference[]> {
    const inferences: Inference[] = [];
    const ahead = readAhead(inputs, (file) =>
      "split" in file ? [] : [{ file, extents: this.extents(file) }],
    );
    for await (const input of unhurried(ahead)) {
      for await (const { file, layout, split } of "split" in input ? [input] : this.parts(input, options)) {
        const source = await loadSplit(file, split);
        try {
          inferences.push(await this.format.inferSplit(source, layout, options, settings));
        } catch (error) {
          throw await located(error, source);
        } finally {
          SCRATCH_ARENA.giveBack(source.bytes);
        }
      }
    }
    return inferences;
  }

  protected async open(
    file: InputFile,
    options: ReadOptions,
    declared?: readonly Field[],
  ): Promise<{ head: TextHead; layout: FileLayout }> {
    for (let length = HEAD_BYTES; ;) {
      const head = await readHead(file, this.format.name, options, length);
      // Names in the wrong encoding would be reported as missing, which hides the cause.
      const lines = head.complete ? head.bytes.length : findLastBytes(head.bytes, LF) + 1;
      await checkUtf8(head.file, 0, head.bytes.subarray(0, lines));
      const layout = this.format.layout(head, options, declared);
      if (layout) return { head, layout };
      length = await widen(head.file, head.start, length);
    }
  }

  /** What is inferred of every split of every file, in order. */
  protected async *inferences(
    files: readonly InputFile[],
    options: ReadOptions,
    host: FormatHost,
  ): AsyncGenerator<Inference> {
    const run = (inputs: InferenceJob<FileLayout>["inputs"]): Promise<Inference[]> => {
      const job: InferenceJob<FileLayout> = {
        kind: this.format.name,
        inputs,
        options,
        settings: host.settings,
      };
      return host.run(
        job,
        inputs.reduce(
          (sum, input) => sum + ("split" in input ? input.bytes : input.size + OPEN_COST_BYTES),
          0,
        ),
      );
    };
    const inputs = unhurried(this.inferenceInputs(files, options, host), host.signal);
    for await (const inferences of inParallel(inputs, run)) yield* inferences;
  }

  private async *inferenceInputs(
    files: readonly InputFile[],
    options: ReadOptions,
    host: FormatHost,
  ): AsyncGenerator<InferenceJob<FileLayout>["inputs"]> {
    let small: InputFile[] = [];
    const wanted = (file: InputFile): Wanted[] => [
      { file, extents: file.size > HEAD_BYTES ? this.extents(file) : [] },
    ];
    for await (const file of readAhead(files, wanted)) {
      host.signal.throwIfAborted();
      const isSmall = file.size <= HEAD_BYTES;
      if (isSmall && small.push(file) < SMALL_FILES_A_JOB) continue;
      if (small.length > 0) yield small;
      small = [];
      if (!isSmall) for await (const part of this.parts(file, options, undefined, host)) yield [part];
    }
    if (small.length > 0) yield small;
  }

  private async *parts(
    input: InputFile,
    options: ReadOptions,
    declared?: readonly Field[],
    host?: FormatHost,
  ): AsyncGenerator<TextPart<FileLayout>> {
    const { head, layout } = await this.open(input, options, declared);
    const { file } = head;
    const data = head.bytes.subarray(layout.start);
    const whole = head.complete && data.length <= this.splitBytes;
    const splits = whole
      ? [{ start: layout.start, bytes: data.length, last: true, data }]
      : this.format.cut(file, layout, this.splitBytes, host);
    for await (const split of this.format.trim?.(file, splits, layout) ?? splits) {
      host?.signal.throwIfAborted();
      yield { bytes: split.bytes, file, layout, split };
    }
  }
}

/** Text that cannot be read past, as the last record of its file. */
function brokenRecord(
  { message, position }: BrokenText,
  source: LoadedSplit,
  { fields }: FileRead,
): ReadBatch {
  return {
    batch: { length: 1, columns: fields.map(({ type }) => nullVector(type, 1)) },
    faults: [{ row: 0, reason: message }],
    locate: () => placesIn(source)(position),
    endsFile: true,
  };
}

async function located(error: unknown, source: LoadedSplit): Promise<unknown> {
  if (!(error instanceof BrokenText)) return error;
  const place = placesIn(source)(error.position);
  return malformedRecord(
    source.file.name,
    place,
    { reason: error.message },
    "Fix the file there, or fetch it again.",
  );
}
