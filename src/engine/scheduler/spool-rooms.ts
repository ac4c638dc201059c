import type { SpoolRoom } from "../../backend/backend.js";
import { Store } from "../core/storage/store.js";
import type { Resources } from "./resources.js";

/** The memory and the files in which a session keeps the bytes that its readers were given. */
export class SpoolRooms {
  private readonly rooms = new Set<SpoolRoom>();
  private readonly unreachable = new FinalizationRegistry<SpoolRoom>((room) => room.release());
  private readonly removals = new Set<Promise<void>>();
  private heldBytes = 0;

  constructor(private readonly resources: Resources) {}

  reserve(): SpoolRoom {
    const { budget, tempDir } = this.resources;
    const store = new Store(budget, tempDir);
    let held = 0;
    let onRelease: (() => void) | undefined;
    const room: SpoolRoom = {
      admit: (bytes) => {
        // Spools outlast queries, so they leave them at least as much as they take.
        if (this.heldBytes + bytes > budget.free - bytes) return false;
        budget.take("stored", bytes);
        held += bytes;
        this.heldBytes += bytes;
        return true;
      },
      vacate: () => {
        budget.release("stored", held);
        budget.discard(held);
        this.heldBytes -= held;
        held = 0;
      },
      folder: () => store.spillFolder,
      // The collector counts neither shared memory nor files, and would leave earlier spools for long.
      filled: (bytes) => budget.discard(bytes),
      tieTo: (owner, action) => {
        onRelease = action;
        this.rooms.add(room);
        this.unreachable.register(owner, room, room);
      },
      release: () => {
        if (!this.rooms.delete(room)) return;
        this.unreachable.unregister(room);
        room.vacate();
        onRelease?.();
        const removal = store.dispose();
        if (!removal) return;
        this.removals.add(removal);
        void removal.then(() => this.removals.delete(removal));
      },
    };
    return room;
  }

  /** Releases every room, and waits for the files to go. */
  async clear(): Promise<void> {
    for (const room of this.rooms) room.release();
    await Promise.all(this.removals);
  }
}
