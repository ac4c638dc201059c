import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import base from "../../vitest.config.js";

export default defineConfig({
  ...base,
  root: fileURLToPath(new URL("../..", import.meta.url)),
  test: {
    ...base.test,
    include: ["test/s3/**/*.test.ts"],
    exclude: ["**/node_modules/**"],
    globalSetup: ["scripts/build/worker.ts", "test/s3/global-setup.ts"],
    hookTimeout: 120_000,
  },
});
