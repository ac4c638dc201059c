import { DatasetError } from "../../errors/dataset-error.js";
import { host } from "../../host/index.js";
import type { FileFormat, ReadOptions } from "../../plan/file-options.js";
import { type Field, NULL } from "../../schema/data-type.js";
import type { FormatHost, FormatJob } from "../contract.js";
import { missingColumn } from "../file-errors.js";
import type { FileRead, Inferred, InputFile } from "../format.js";
import type { Extent } from "../input.js";
import { readAhead } from "../read-ahead.js";
import { inParallel } from "../text/in-parallel.js";
import { type Absent, findAbsent, findByName, mergeFields } from "./stored-schema.js";

/* Inference and verification for the formats whose files state their own schema. */

export interface StoredField extends Field {
  /** Whether the file has no value in it, so that its type is only the writer's guess. */
  readonly isEmpty?: boolean;
}

type SchemaOf = (file: InputFile) => Promise<StoredField[]>;

interface InferJob extends FormatJob {
  readonly files: readonly InputFile[];
}

/** Few enough that the event loop need not wait long if they are looked at on the calling thread. */
const FILES_AT_ONCE = 32;

/** The columns of all the files together. `cost` gives how many bytes of a file inference goes through. */
export async function inferStored(
  kind: FileFormat,
  files: readonly InputFile[],
  options: ReadOptions,
  host: FormatHost,
  cost: (file: InputFile) => number = ({ size }) => size,
): Promise<Inferred> {
  const jobs = Array.from({ length: Math.ceil(files.length / FILES_AT_ONCE) }, (_, index): InferJob => ({
    kind,
    files: files.slice(index * FILES_AT_ONCE, (index + 1) * FILES_AT_ONCE),
  }));
  const run = (job: InferJob): Promise<StoredField[][]> =>
    host.run(
      job,
      job.files.reduce((sum, file) => sum + cost(file), 0),
    );
  let fields: Field[] | undefined;
  let done = 0;
  const guesses = new Map<string, Field>();
  for await (const schemas of inParallel(jobs, run)) {
    for (const schema of schemas) {
      const stored = schema.map(({ isEmpty, ...column }): Field => {
        if (isEmpty) guesses.set(JSON.stringify(column), column);
        return isEmpty ? { ...column, type: NULL } : column;
      });
      const { name } = files[done++];
      fields = fields ? mergeFields(fields, stored, name) : stored;
    }
  }
  return { fields: withGuesses(fields ?? [], [...guesses.values()]), options };
}

/** The type of an empty column counts only where it agrees with the others. */
function withGuesses(known: readonly Field[], guesses: readonly Field[]): Field[] {
  const fields = [...known];
  for (const guess of guesses) {
    const at = findByName(known, guess.name);
    try {
      if (at !== undefined) [fields[at]] = mergeFields([fields[at]], [guess], "");
    } catch (error) {
      if (!(error instanceof DatasetError)) throw error;
    }
  }
  return fields;
}

export async function runInferJob(
  job: FormatJob,
  schemaOf: SchemaOf,
  firstExtents: (file: InputFile) => readonly Extent[],
): Promise<Field[][]> {
  const schemas: Field[][] = [];
  const files = readAhead((job as InferJob).files, (file) => [{ file, extents: firstExtents(file) }]);
  for await (const file of files) schemas.push(await schemaOf(file));
  return schemas;
}

/** Throws for a declared column or nested field that no file has. Mostly the first file settles it. */
export async function verifyDeclared(
  files: readonly InputFile[],
  { declared, options }: FileRead,
  schemaOf: SchemaOf,
): Promise<void> {
  const schemas = new Map<string, Field[]>();
  let absent: Absent | undefined;
  for (const [index, file] of files.entries()) {
    if ((index + 1) % FILES_AT_ONCE === 0) await host.eventLoop.nextTurn();
    const schema = await schemaOf(file);
    if (schemas.size === schemas.set(JSON.stringify(schema), schema).size) continue;
    absent = findAbsent(declared, [...schemas.values()]).find(
      ({ nullable }) => !(nullable && options.allowMissingColumns),
    );
    if (absent === undefined) return;
  }
  if (absent) throw missingColumn(absent.name, absent.candidates, files);
}
