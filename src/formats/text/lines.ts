import { findBytes } from "../../host/index.js";
import { CR, LF } from "./ascii.js";
import type { TextFile } from "./text-file.js";
import { streamText } from "./text-stream.js";

/** Numbers the lines of a file's text. Positions that come in order take one pass in all. */
export class LineCounter {
  private readonly blocks: AsyncIterator<Uint8Array>;
  /** What has been read of the text from `position` on. */
  private rest: Uint8Array = new Uint8Array(0);
  private line = 1;
  private afterReturn = false;
  position = 0;

  constructor(file: TextFile) {
    this.blocks = streamText(file)[Symbol.asyncIterator]();
  }

  /** The line of a position, which is not before the last that was asked for. */
  async lineAt(position: number): Promise<number> {
    while (this.position < position) {
      if (this.rest.length > 0) this.pass(this.rest.subarray(0, position - this.position));
      else {
        const { done, value } = await this.blocks.next();
        if (done) break;
        this.rest = value;
      }
    }
    return this.line;
  }

  async close(): Promise<void> {
    await this.blocks.return?.();
  }

  private pass(text: Uint8Array): void {
    for (let at = findBytes(text, CR); at >= 0; at = findBytes(text, CR, at + 1)) this.line++;
    for (let at = findBytes(text, LF); at >= 0; at = findBytes(text, LF, at + 1)) {
      if (at === 0 ? !this.afterReturn : text[at - 1] !== CR) this.line++;
    }
    this.afterReturn = text[text.length - 1] === CR;
    this.position += text.length;
    this.rest = this.rest.subarray(text.length);
  }
}
