import { printable } from "../schema/describe-value.js";

/** The text with its control characters spelled out, but for the line breaks. */
async function* forTerminal(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<string> {
  const decoder = new TextDecoder();
  for await (const chunk of chunks)
    yield decoder.decode(chunk, { stream: true }).split("\n").map(printable).join("\n");
}

/** Copies a stream to standard output as fast as that takes it, and cancels it once nothing more can be written. */
export async function printStream(stream: ReadableStream<Uint8Array>): Promise<void> {
  for await (const chunk of process.stdout.isTTY ? forTerminal(stream) : stream) {
    const failure = await new Promise((resolve) => process.stdout.write(chunk, resolve));
    if (failure) return;
  }
}
