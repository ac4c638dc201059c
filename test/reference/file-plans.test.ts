import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, it } from "vitest";
import { checkSeed, referenceSession, seeds } from "./check.js";

const folder = mkdtempSync(join(tmpdir(), "typed-dataset-reference-"));
const session = referenceSession({ workers: 2 });

afterAll(async () => {
  await session.close();
  rmSync(folder, { recursive: true });
});

it.each(seeds(25))("a plan over files gives the reference's rows (seed %i)", (seed) =>
  checkSeed(session, seed, { folder, steps: 2, subject: seed % 2 === 0 ? "expressions" : undefined }),
);
