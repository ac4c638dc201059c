import { In, InOut, Optional, Out, get, set } from "../parameters";

/** Keeps a pair for each row whose key is there if `found` is 1, and for each other row if `absent` is 1. */
export function keepByKey(
  ids: In<i32>,
  selection: Optional<i32>,
  count: i32,
  found: i32,
  absent: i32,
  probe: Out<i32>,
  build: Out<i32>,
): i32 {
  let kept = 0;
  for (let index = 0; index < count; index++) {
    const id = get<i32>(ids, index);
    set<i32>(probe, kept, selection ? get<i32>(selection, index) : index);
    set<i32>(build, kept, id);
    kept += found + ((absent - found) & (id >> 31));
  }
  return kept;
}

/** Copies the pairs that have a build row, and gives their number. */
export function dropClosers(
  probe: In<i32>,
  build: In<i32>,
  count: i32,
  keptProbe: Out<i32>,
  keptBuild: Out<i32>,
): i32 {
  let kept = 0;
  for (let pair = 0; pair < count; pair++) {
    const partner = get<i32>(build, pair);
    set<i32>(keptProbe, kept, get<i32>(probe, pair));
    set<i32>(keptBuild, kept, partner);
    kept += <i32>(partner >= 0);
  }
  return kept;
}

/**
 * Keeps the candidates that passed if `keepsPairs` is 1, and the closers of the probe rows for which having a partner
 * is `single`. `passed` has the ascending positions of those among the candidates, or is `null` for all. `cursor[1]` is
 * whether the probe row in hand has a partner.
 */
export function keepWanted(
  probe: InOut<i32>,
  build: InOut<i32>,
  count: i32,
  passed: Optional<i32>,
  passedCount: i32,
  keepsPairs: i32,
  single: i32,
  cursor: InOut<i32>,
): i32 {
  let hasPartner = get<i32>(cursor, 1);
  let kept = 0;
  for (let pair = 0, candidate = 0, next = 0; pair < count; pair++) {
    const partner = get<i32>(build, pair);
    const isCandidate = <i32>(partner >= 0);
    const passes = passed
      ? isCandidate & (<i32>(next < passedCount)) & (<i32>(get<i32>(passed, next) == candidate))
      : isCandidate;
    set<i32>(probe, kept, get<i32>(probe, pair));
    set<i32>(build, kept, partner);
    kept += (passes & keepsPairs) | ((isCandidate ^ 1) & (<i32>(hasPartner == single)));
    hasPartner = (hasPartner | passes) & isCandidate;
    candidate += isCandidate;
    next += passes;
  }
  set<i32>(cursor, 1, hasPartner);
  return kept;
}

/** Sets the flags of the rows. */
export function flagRows(rows: In<i32>, count: i32, flags: InOut<u8>): void {
  for (let index = 0; index < count; index++) set<u8>(flags, get<i32>(rows, index), 1);
}

/** Lists the selected rows whose flag is `wanted`, and gives their number. */
export function keepFlagged(
  flags: In<u8>,
  wanted: i32,
  selection: Optional<i32>,
  count: i32,
  rows: Out<i32>,
): i32 {
  let kept = 0;
  for (let index = 0; index < count; index++) {
    const row = selection ? get<i32>(selection, index) : index;
    set<i32>(rows, kept, row);
    kept += <i32>(get<u8>(flags, row) == wanted);
  }
  return kept;
}
