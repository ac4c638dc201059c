#!/usr/bin/env node
import { run } from "./run.js";

// A reader such as `head` may close the pipe once it has seen enough.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code === "EPIPE") return;
  console.error(`Cannot write to standard output: ${error.message}.`);
  process.exitCode = 1;
});

void run(process.argv.slice(2)).then((exitCode) => (process.exitCode ||= exitCode));
