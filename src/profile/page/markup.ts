/** HTML that is known to be safe, as opposed to text. */
export class Markup {
  constructor(readonly source: string) {}
}

type Content = Markup | string | number | readonly Content[];

function sourceOf(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (typeof content === "object") return content.map(sourceOf).join("");
  if (typeof content === "number") return String(Math.round(content * 1000) / 1000);
  return content.replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

/** The one way in which text may enter the page: every string that is put in is escaped. */
export function markup(pieces: TemplateStringsArray, ...contents: readonly Content[]): Markup {
  return new Markup(pieces.reduce((source, piece, at) => source + sourceOf(contents[at - 1]) + piece));
}
