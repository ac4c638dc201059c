#!/usr/bin/env node
import { run } from "./run.js";

// A reader such as `head` may close the pipe once it has seen enough.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

void run(process.argv.slice(2)).then((exitCode) => (process.exitCode = exitCode));
