import type { InputFile } from "../format.js";

/** An open file of a binary format. */
export interface OpenFile {
  /** Puts a failure in words that name the file. */
  explain(error: unknown): unknown;
  close(): void;
}

type Opener<Source> = new (file: InputFile) => Source;

/** Keeps the file open for as long as its items are being taken. */
export async function* usingFile<Source extends OpenFile, Item>(
  Kind: Opener<Source>,
  file: InputFile,
  use: (source: Source) => Iterable<Item> | AsyncIterable<Item>,
): AsyncGenerator<Item> {
  const source = new Kind(file);
  try {
    yield* use(source);
  } catch (error) {
    throw source.explain(error);
  } finally {
    source.close();
  }
}

export async function withFile<Source extends OpenFile, Result>(
  Kind: Opener<Source>,
  file: InputFile,
  use: (source: Source) => Result | Promise<Result>,
): Promise<Result> {
  const source = new Kind(file);
  try {
    return await use(source);
  } catch (error) {
    throw source.explain(error);
  } finally {
    source.close();
  }
}
