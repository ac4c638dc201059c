import { vectorFromValues } from "../../columnar/from-values.js";
import type { BytesVector } from "../../columnar/vector.js";
import { decodeUtf8 } from "../../host/index.js";
import { STRING } from "../../schema/data-type.js";
import type { Archive } from "./archive.js";
import { RichText, type XmlListener } from "./xml.js";

const PAGE_STRINGS = 4096;

/** The texts that cells refer to by number. They are read only as far as needed, and kept off the heap. */
export class SharedStrings {
  private readonly pages: BytesVector[] = [];
  private last: string[] = [];
  private readonly blocks: AsyncGenerator<void> | undefined;

  constructor(archive: Archive, parse: (listener: XmlListener) => AsyncGenerator<void> | undefined) {
    const rich = new RichText(archive);
    this.blocks = parse({
      open: (name) => rich.open(name),
      text: (text) => rich.text(text),
      close: (name) => (name === "si" ? this.add(rich.take()) : rich.close(name)),
    });
  }

  async loadThrough(index: number): Promise<void> {
    while (this.blocks && this.pages.length * PAGE_STRINGS + this.last.length <= index) {
      if ((await this.blocks.next()).done) return;
    }
  }

  get(index: number): string | undefined {
    const page = this.pages[Math.floor(index / PAGE_STRINGS)];
    if (!page) return this.last[index - this.pages.length * PAGE_STRINGS];
    const at = index % PAGE_STRINGS;
    return decodeUtf8(page.bytes, page.offsets[at], page.offsets[at + 1]);
  }

  async close(): Promise<void> {
    await this.blocks?.return(undefined);
  }

  private add(text: string): void {
    if (this.last.push(text) < PAGE_STRINGS) return;
    this.pages.push(vectorFromValues(STRING, this.last) as BytesVector);
    this.last = [];
  }
}
