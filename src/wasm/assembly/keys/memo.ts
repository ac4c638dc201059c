import { In, InOut, Out, get, set } from "../parameters";

/* A memo has, for each entry of a dictionary, its number plus two, or 0 if it has none yet. */

/** Writes the remembered number of each code, and gives 0 if any has none yet. */
export function recallCodes(memo: In<i32>, codes: In<i32>, count: i32, numbers: Out<i32>): i32 {
  let least = 1;
  for (let index = 0; index < count; index++) {
    const known = get<i32>(memo, get<i32>(codes, index));
    set<i32>(numbers, index, known - 2);
    least = min(least, known);
  }
  return least;
}

/** Lists the codes that have no number yet, each once, in order of first appearance. Gives how many there are. */
export function claimCodes(memo: InOut<i32>, codes: In<i32>, count: i32, unseen: Out<i32>): i32 {
  let found = 0;
  for (let index = 0; index < count; index++) {
    const code = get<i32>(codes, index);
    const known = get<i32>(memo, code);
    set<i32>(unseen, found, code);
    set<i32>(memo, code, max(known, 1));
    found += <i32>(known == 0);
  }
  return found;
}

export function rememberCodes(memo: InOut<i32>, codes: In<i32>, numbers: In<i32>, count: i32): void {
  for (let index = 0; index < count; index++)
    set<i32>(memo, get<i32>(codes, index), get<i32>(numbers, index) + 2);
}
