import { gatherVector } from "../../columnar/gather.js";
import { allocateUninitialised, type Memory } from "../../columnar/memory.js";
import { sliceVector } from "../../columnar/slice.js";
import type { ListVector, Vector } from "../../columnar/vector.js";
import { LISTS_KERNELS as KERNELS } from "../../wasm/binaries/lists.js";

/** The elements of lists, numbered from 0 in order. A null list has none. */
export class FlatLists {
  readonly offsets: Int32Array;
  readonly count: number;

  /** If it `pads`, a list that is null or empty has one element, which is missing. */
  constructor(
    private readonly lists: ListVector,
    private readonly memory: Memory | undefined,
    private readonly pads: boolean = false,
  ) {
    this.offsets = this.ints(lists.length + 1);
    this.count = KERNELS.presentOffsets(lists.offsets, lists.nulls, lists.length, Number(pads), this.offsets);
  }

  private ints(length: number): Int32Array {
    return allocateUninitialised(Int32Array, length, this.memory);
  }

  /** The list of each element in a range, which starts in the list `row` or a later one. */
  owners(first: number = 0, end: number = this.count, row: number = 0): Int32Array {
    const owners = this.ints(end - first);
    KERNELS.ownersOf(this.offsets, row, first, end, owners);
    return owners;
  }

  /** The place in its list of each element from `first` on. */
  places(owners: Int32Array, first: number = 0, memory: Memory | undefined = this.memory): Int32Array {
    const places = allocateUninitialised(Int32Array, owners.length, memory);
    KERNELS.placesOf(this.offsets, owners, first, owners.length, places);
    return places;
  }

  /** The row of each element in the child, or -1 for one that is missing. */
  childRows(owners: Int32Array, places: Int32Array): Int32Array {
    const rows = this.ints(owners.length);
    KERNELS.elementsOf(this.lists.offsets, this.lists.nulls, owners, places, owners.length, rows);
    return rows;
  }

  /** The elements as they stand in the child, unless a list is padded or a null one has some there. */
  inPlace(): Vector | undefined {
    const { offsets, length, child, nulls } = this.lists;
    const isWhole = this.count === offsets[length] - offsets[0] && !(this.pads && nulls);
    return isWhole ? sliceVector(child, offsets[0], offsets[length]) : undefined;
  }

  /** For lists that are not padded. */
  elements(memory: Memory | undefined): Vector {
    const whole = this.inPlace();
    if (whole) return whole;
    const owners = this.owners();
    return gatherVector(this.lists.child, this.childRows(owners, this.places(owners)), memory);
  }
}
