import { In, InOut, Optional, Out, get, set } from "../parameters";

/* The levels of nested values. `defined`, `reached` and `lists` are those of a field, as in `formats/parquet/schema-tree.ts`. */

/** Writes whether each of a field's rows is null. `counts` gets the number of its rows, and of those that are not. */
export function findPresence(
  definitions: In<i32>,
  repetitions: Optional<i32>,
  entries: i32,
  defined: i32,
  reached: i32,
  lists: i32,
  nulls: Out<u8>,
  counts: Out<i32>,
): void {
  let rows = 0;
  let present = 0;
  for (let entry = 0; entry < entries; entry++) {
    const level = get<i32>(definitions, entry);
    const isRow =
      (<i32>(level >= reached)) & (<i32>(repetitions == 0 || get<i32>(repetitions, entry) <= lists));
    set<u8>(nulls, rows, <u8>(level < defined));
    present += isRow & (<i32>(level >= defined));
    rows += isRow;
  }
  set<i32>(counts, 0, rows);
  set<i32>(counts, 1, present);
}

/** Writes the offsets of a list's rows. Gives the number of its elements, or -1 if the levels contradict each other. */
export function findListOffsets(
  definitions: In<i32>,
  repetitions: In<i32>,
  entries: i32,
  defined: i32,
  reached: i32,
  lists: i32,
  offsets: Out<i32>,
): i32 {
  let rows = 0;
  let elements = 0;
  let wasOpen = 0;
  for (let entry = 0; entry < entries; entry++) {
    const repetition = get<i32>(repetitions, entry);
    const level = get<i32>(definitions, entry);
    const hasElement = <i32>(level > defined);
    const starts = <i32>(repetition <= lists);
    if ((starts | (wasOpen & hasElement)) == 0) return -1;
    wasOpen = hasElement;
    set<i32>(offsets, rows, elements);
    rows += starts & (<i32>(level >= reached));
    elements += hasElement & (<i32>(repetition <= lists + 1));
  }
  set<i32>(offsets, rows, elements);
  return elements;
}

/** Adds the rows that start among some entries to `started`, up to `most`. Gives how many entries those rows have here. */
export function countStarts(repetitions: In<i32>, entries: i32, most: i32, started: InOut<i32>): i32 {
  let rows = get<i32>(started, 0);
  let entry = 0;
  for (; entry < entries; entry++) {
    const next = rows + <i32>(get<i32>(repetitions, entry) == 0);
    if (next > most) break;
    rows = next;
  }
  set<i32>(started, 0, rows);
  return entry;
}
