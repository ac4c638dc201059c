import { appendFileSync, copyFileSync, writeFileSync } from "node:fs";
import { extname } from "node:path";

/** The answer of a case that writes is the file that it wrote. */
export function keptOutput(output: string, stem: string): string {
  copyFileSync(output, stem + extname(output));
  return stem + extname(output);
}

export function savedRows(rows: Iterable<object>, stem: string): string {
  const [path, lines] = [`${stem}.jsonl`, [] as string[]];
  writeFileSync(path, "");
  for (const row of rows) {
    const line = JSON.stringify(row, (_, value) =>
      typeof value === "bigint" ? Number(value) : (value ?? null),
    );
    if (lines.push(`${line}\n`) === 65_536) appendFileSync(path, lines.splice(0).join(""));
  }
  appendFileSync(path, lines.join(""));
  return path;
}
