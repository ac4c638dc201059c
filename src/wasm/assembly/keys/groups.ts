import { In, InOut, get, set } from "../parameters";

/* The steps of a counting sort of rows by their group. */

export function countGroups(ids: In<i32>, count: i32, sizes: InOut<i32>): void {
  for (let index = 0; index < count; index++) {
    const id = get<i32>(ids, index);
    set<i32>(sizes, id, get<i32>(sizes, id) + 1);
  }
}

/** Turns each size into the sum of those before it. */
export function startGroups(sizes: InOut<i32>, count: i32): void {
  for (let group = 0, start = 0; group < count; group++) {
    const size = get<i32>(sizes, group);
    set<i32>(sizes, group, start);
    start += size;
  }
}

/** Turns each row's group into the `next` place of that group. */
export function takePlaces(ids: InOut<i32>, count: i32, next: InOut<i32>): void {
  for (let index = 0; index < count; index++) {
    const id = get<i32>(ids, index);
    const place = get<i32>(next, id);
    set<i32>(next, id, place + 1);
    set<i32>(ids, index, place);
  }
}

/** Writes the rows from `first` on at the `next` places of their groups. */
export function placeRows(ids: In<i32>, count: i32, first: i32, next: InOut<i32>, rows: InOut<i32>): void {
  for (let index = 0; index < count; index++) {
    const id = get<i32>(ids, index);
    const place = get<i32>(next, id);
    set<i32>(next, id, place + 1);
    set<i32>(rows, place, first + index);
  }
}
