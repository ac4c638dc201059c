// Serves one file with ranges on 127.0.0.1, a fixed time after each request. Prints its URL, and ends with its input.
import { readFileSync } from "node:fs";
import { sendFile, startServer } from "../support/http.js";

const [path, milliseconds] = process.argv.slice(2);
const bytes = readFileSync(path);
const server = await startServer((request, response) => {
  setTimeout(() => sendFile(request, response, bytes), Number(milliseconds));
});
console.log(server.url);
process.stdin.on("end", () => process.exit()).resume();
