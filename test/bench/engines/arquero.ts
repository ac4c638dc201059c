import { savedRows } from "../answer-files.js";
import type { Answer, Case, Engine, Foreign } from "../contract.js";
import { loadPeer } from "../peers.js";
import { connectDuckDb, quoted } from "./duckdb.js";

/** Arquero reads no Parquet, and is fastest on plain arrays. Equal texts are one string, as its CSV reader would not make them. */
async function readColumns(path: string): Promise<Record<string, unknown[]>> {
  const connection = await connectDuckDb();
  const result = await connection.stream(`FROM ${quoted(path)}`);
  const names: string[] = result.columnNames();
  const columns = names.map((): unknown[] => []);
  const texts = new Map<string, string>();
  const intern = (text: string): string => texts.get(text) ?? texts.set(text, text).get(text)!;
  for (let chunk; (chunk = await result.fetchChunk())?.rowCount > 0;) {
    chunk.getColumns().forEach((values: unknown[], index: number) => {
      for (const value of values) columns[index].push(typeof value === "string" ? intern(value) : value);
    });
  }
  connection.closeSync();
  return Object.fromEntries(names.map((name, index) => [name, columns[index]]));
}

export async function openArquero(): Promise<Engine> {
  const aq = await loadPeer("arquero");
  const sources: Record<string, () => Foreign> = {};
  const run = async (work: Case): Promise<Answer> => {
    const tables = Object.fromEntries(Object.entries(sources).map(([name, source]) => [name, source()]));
    const table = (await work.arquero!(aq, tables)).reify();
    return { save: async (stem) => savedRows(table, stem), release: () => {} };
  };
  return {
    load: async (name, path, { ddl }) => {
      const table = ddl === undefined && aq.table(await readColumns(path));
      sources[name] = () => table || path;
    },
    ways: (work) => (work.arquero ? [() => run(work)] : []),
    close: () => {},
  };
}
