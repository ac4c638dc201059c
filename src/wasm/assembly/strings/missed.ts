import { MISSED } from "../outcomes";
import { InOut, Out, get, set } from "../parameters";

/** Leaves the outcomes as flags of null. Writes the missed rows, and gives twice their number, plus 1 if any is null. */
export function takeMissed(outcomes: InOut<u8>, count: i32, rows: Out<i32>): i32 {
  let missed = 0;
  let all: u64 = 0;
  for (let row = 0; row < count;) {
    if (row + 8 <= count && (load<u64>(outcomes + row) & 0x0202020202020202) == 0) {
      all |= load<u64>(outcomes + row);
      row += 8;
      continue;
    }
    if (get<u8>(outcomes, row) == MISSED) {
      set<i32>(rows, missed++, row);
      set<u8>(outcomes, row, 0);
    }
    all |= get<u8>(outcomes, row++);
  }
  return 2 * missed + <i32>(all != 0);
}
