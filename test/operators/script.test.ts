import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { expect, it } from "vitest";
import { onSpark } from "../support/session.js";

it.skipIf(onSpark)(
  "a script starts no thread until a query needs one, and exits by itself",
  async ({ signal }) => {
    const script = fileURLToPath(new URL("query-script.ts", import.meta.url));
    const { stdout } = await promisify(execFile)(process.execPath, ["--import", "tsx", script], { signal });
    const [afterImport, afterSmall, afterLarge] = stdout.split("\n").map(Number);
    expect([afterImport, afterSmall]).toEqual([0, 0]);
    expect(afterLarge).toBeGreaterThan(0);
  },
);
