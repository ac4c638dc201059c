import type { Expression } from "../../plan/expression.js";
import type { Settings } from "../../plan/settings.js";
import { UTC, zoneOf, type Zone } from "../../values/time-zone.js";
import type { Parameter } from "../definition.js";

export function dateParameter(name: string): Parameter {
  return { name, accepts: "date" };
}

export function timestampParameter(name: string): Parameter {
  return { name, accepts: "timestamp" };
}

/** A timestamp with or without a time zone. */
export function clockParameter(name: string): Parameter {
  return { name, accepts: ["timestamp", "timestampNtz"] };
}

/** A pattern, a unit or a zone, for which the builder API reads a bare string as the value. */
export function wordParameter(name: string): Parameter {
  return { name, accepts: "string", literal: true };
}

/** The zone whose wall clock a timestamp is read on. One without a time zone is already a reading. */
export function clockZone(timestamp: Expression, settings: Settings): Zone {
  return timestamp.type.kind === "timestampNtz" ? UTC : zoneOf(settings.timeZone);
}

const REMEMBERED_WORDS = 256;

/** Prepares each distinct pattern or unit once, whether it is constant or comes from a column. */
export function preparedOnce<Prepared>(prepare: (word: string) => Prepared): (word: string) => Prepared {
  const known = new Map<string, Prepared>();
  let lastWord: string | undefined;
  let last: Prepared;
  return (word) => {
    if (word === lastWord) return last;
    if (known.size >= REMEMBERED_WORDS) known.clear();
    if (!known.has(word)) known.set(word, prepare(word));
    lastWord = word;
    return (last = known.get(word) as Prepared);
  };
}

/** A table from each of the space-separated spellings to its meaning. */
export function bySpelling<Meaning>(entries: Readonly<Record<string, Meaning>>): Map<string, Meaning> {
  return new Map(
    Object.entries(entries).flatMap(([spellings, meaning]) =>
      spellings.split(" ").map((spelling): [string, Meaning] => [spelling, meaning]),
    ),
  );
}
