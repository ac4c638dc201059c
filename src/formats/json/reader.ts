import type { ReadOptions } from "../../plan/file-options.js";
import type { FormatHost, FormatJob } from "../contract.js";
import { missingColumn } from "../file-errors.js";
import type { FileRead, FormatReader, Inferred, InputFile } from "../format.js";
import { type TextFormat, type TextPart, TextReader } from "../text/text-reader.js";
import { type OutlineJob, cutJson, runOutlineJob } from "./framing.js";
import { type JsonLayout, headScanner, jsonLayout } from "./layout.js";
import { parseJson } from "./parser.js";
import { type Shape, emptyShape, fieldsOf, mergeShape, missingField } from "./shape.js";
import { surveyJson, surveyStart } from "./survey.js";

const JSON_TEXT: TextFormat<JsonLayout, Shape> = {
  name: "json",
  layout: jsonLayout,
  cut: cutJson,
  parse: parseJson,
  survey: surveyJson,
};

export class JsonReader extends TextReader<JsonLayout, Shape> implements FormatReader<TextPart<JsonLayout>> {
  constructor(chunkBytes?: number) {
    super(JSON_TEXT, chunkBytes);
  }

  override async runJob(job: FormatJob): Promise<unknown> {
    return "length" in job ? runOutlineJob(job as OutlineJob) : super.runJob(job);
  }

  async infer(files: readonly InputFile[], options: ReadOptions, host: FormatHost): Promise<Inferred> {
    const shape = emptyShape();
    for await (const found of this.surveys(files, options, host)) mergeShape(shape, found);
    let mixed = false;
    const fields = fieldsOf(shape, () => (mixed = true));
    // Every inferred column is in the files, which spares each query the search for a rare one.
    return {
      fields,
      options: { ...options, allowMissingColumns: true, ...(mixed ? { valuesAsText: true } : {}) },
    };
  }

  /** Looks at ever more of the input, and stops as soon as every declared field has been seen. */
  async verify(
    files: readonly InputFile[],
    { declared, options }: FileRead,
    host: FormatHost,
  ): Promise<void> {
    const { head, layout } = await this.open(files[0], options);
    const scanner = headScanner(head);
    const isComplete = (shape: Shape): boolean => shape.seen !== 0 && !missingField(declared, shape);
    if ([1, Infinity].some((most) => isComplete(surveyStart(scanner, layout.start, most)))) return;
    const shape = emptyShape();
    for await (const found of this.surveys(files, options, host)) {
      mergeShape(shape, found);
      if (isComplete(shape)) return;
    }
    const missing = missingField(declared, shape);
    if (missing) throw missingColumn(...missing, files);
  }
}

export const jsonReader: JsonReader = new JsonReader();
