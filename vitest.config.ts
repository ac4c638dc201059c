import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const source = (path: string): string => fileURLToPath(new URL(`src/${path}`, import.meta.url));

export default defineConfig({
  resolve: {
    alias: [
      { find: /^typed-dataset$/, replacement: source("index.ts") },
      { find: /^typed-dataset\/functions$/, replacement: source("api/functions/index.ts") },
      { find: /^typed-dataset\/spark$/, replacement: source("spark/index.ts") },
    ],
  },
  test: {
    include: ["test/**/*.test.ts"],
    exclude: ["test/{spark,s3,interop,package,types,verify}/**", "**/*.long.test.ts", "**/node_modules/**"],
    globalSetup: "scripts/build/worker.ts",
    // Loading the library anew for every file would take longer than the tests do.
    isolate: false,
    // By default one core is left free, which is half of a small machine.
    maxWorkers: "100%",
    testTimeout: 120_000,
  },
});
