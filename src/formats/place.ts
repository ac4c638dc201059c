import type { LineCounter } from "./text/lines.js";
import type { TextFile } from "./text/text-file.js";

/** Where a record is in its file. Plain data. */
export type Place = RowPlace | TextPlace;

interface RowPlace {
  /** From 1, as a program that shows the file would number it. */
  readonly row: number;
  /** The part of the file that it counts in, for messages, such as `sheet "Sales"`. */
  readonly within?: string;
}

/** A task that reads from the middle of a text cannot know its line, so it gives a position. */
export interface TextPlace {
  readonly file: TextFile;
  readonly position: number;
}

/** Turns places into the numbers of lines or rows. Those of a file that come in order take one pass over it. */
export class LineFinder {
  private current: { readonly file: TextFile; readonly counter: LineCounter } | undefined;

  async lineOf(place: Place): Promise<number> {
    if ("row" in place) return place.row;
    const { file, position } = place;
    if (!this.current || !isSameFile(this.current.file, file) || this.current.counter.position > position) {
      await this.close();
      this.current = { file, counter: new (await import("./text/lines.js")).LineCounter(file) };
    }
    return this.current.counter.lineAt(position);
  }

  /** Never throws. */
  async close(): Promise<void> {
    await this.current?.counter.close().catch(() => {});
  }
}

function isSameFile(left: TextFile, right: TextFile): boolean {
  return left.object.path === right.object.path && left.object.version === right.object.version;
}

/** One place as a number, and in words such as `line 12`. It may read all that comes before, so it is for errors. */
export async function describePlace(place: Place): Promise<{ line: number; words: string }> {
  if ("row" in place)
    return { line: place.row, words: `${place.within ? `${place.within} ` : ""}row ${place.row}` };
  const finder = new LineFinder();
  try {
    const line = await finder.lineOf(place);
    return { line, words: `line ${line}` };
  } finally {
    await finder.close();
  }
}
