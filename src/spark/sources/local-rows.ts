import { createHash } from "node:crypto";
import { concatBatches } from "../../columnar/concat.js";
import { batchBytes } from "../../columnar/memory.js";
import { sliceBatch } from "../../columnar/slice.js";
import type { Batch } from "../../columnar/vector.js";
import { DatasetError } from "../../errors/dataset-error.js";
import { arrowWriter } from "../../formats/arrow/writer.js";
import type { FileWrite } from "../../formats/format.js";
import { evaluateConstant } from "../../functions/evaluate.js";
import { resolveCall } from "../../functions/resolve.js";
import { literal } from "../../plan/expression.js";
import {
  BINARY,
  DAY_TIME,
  type DataType,
  type Field,
  YEAR_MONTH,
  arrayType,
  field,
  mapType,
  structType,
} from "../../schema/data-type.js";
import { typeName } from "../../schema/type-name.js";
import type { Batches } from "../../tables/contract.js";
import type { Action } from "../action.js";
import { cast, column, project, unionAll } from "../encode/builders.js";
import { Names } from "../encode/names.js";
import { schemaText } from "../encode/types.js";
import type { Message, SparkRelation } from "../protocol/messages.js";
import type { Columns } from "./record-checks.js";

/** Rows up to this size travel inside the plan; more are sent ahead, once. */
const INLINE_BYTES = 2 ** 19;
const PIECE_BYTES = 2 ** 22;

type Piece = Message<"LocalRelation">;

/** The type as Spark reads it from Arrow, which has no units of intervals, and there no two fields of one name. */
function asSent(type: DataType): DataType {
  if (type.kind === "yearMonthInterval") return YEAR_MONTH;
  if (type.kind === "dayTimeInterval") return DAY_TIME;
  if (type.kind === "array") return arrayType(asSent(type.element), true);
  if (type.kind === "map") return mapType(asSent(type.key), asSent(type.value), true);
  return type.kind === "struct" ? structType(storedFields(type.fields)) : type;
}

function storedFields(fields: readonly Field[]): Field[] {
  const names = new Names();
  return fields.map(({ name, type }) => field(names.fresh(name), asSent(type), true));
}

/** The given columns of the parts, which hold them as `storedFields` says. */
function columnsOver(parts: readonly SparkRelation[], given: readonly Field[]): Columns {
  const fields = storedFields(given);
  const values = fields.map(({ name, type }, position) => {
    const wanted = given[position].type;
    return typeName(type) === typeName(wanted) ? column(name) : cast(column(name), wanted);
  });
  return {
    relation: parts.length > 0 ? unionAll(parts) : { localRelation: { schema: schemaText(fields) } },
    values,
  };
}

/** Spark reads one batch of a stream, and takes dictionary codes for values. The writer spells dictionaries out. */
function* encodePieces(batch: Batch, fields: readonly Field[]): Generator<Piece> {
  const write = { fields, options: { stream: true } } as FileWrite;
  const layout = arrowWriter.create(write);
  const chunk = arrowWriter.encode([batch], write) as Parameters<typeof layout.append>[0];
  const data = Buffer.concat([
    ...layout.start(),
    ...(layout.append(chunk) as readonly Uint8Array[]),
    ...layout.end(),
  ]);
  if (data.length <= 4 * PIECE_BYTES || batch.length === 1) {
    yield { data };
    return;
  }
  const middle = batch.length >> 1;
  yield* encodePieces(sliceBatch(batch, 0, middle), fields);
  yield* encodePieces(sliceBatch(batch, middle, batch.length), fields);
}

async function* gathered(batches: Batches): AsyncGenerator<Batch> {
  let [pending, bytes] = [[] as Batch[], 0];
  for await (const batch of batches) {
    if (batch.length > 0) pending.push(batch);
    if ((bytes += batchBytes(batch)) < PIECE_BYTES || pending.length === 0) continue;
    yield concatBatches(pending);
    [pending, bytes] = [[], 0];
  }
  if (pending.length > 0) yield concatBatches(pending);
}

/** `zlib.crc32` is missing from early releases of Node 20. */
function crc32(bytes: Uint8Array): bigint {
  const settings = { timeZone: "UTC", now: 0 };
  return BigInt(
    evaluateConstant(resolveCall("crc32", [literal(bytes, BINARY)], settings), settings) as number,
  );
}

/** Stores a piece in the server's session, under its hash. */
async function upload(piece: Piece, action: Action): Promise<SparkRelation> {
  const data = action.client.codec.encode("LocalRelation", piece);
  const hash = createHash("sha256").update(data).digest("hex");
  const artifact = { name: `cache/${hash}`, data: { data, crc: crc32(data) } };
  const { artifacts } = await action.call("AddArtifacts", { batch: { artifacts: [artifact] } });
  if (artifacts?.[0]?.isCrcSuccessful) return { cachedLocalRelation: { hash } };
  throw new DatasetError(
    "CONNECTION_FAILED",
    "Rows were damaged on their way to Spark. Run the action again.",
  );
}

/** Arrow gives Spark no way to count rows that have no columns. */
function emptyRows(count: number): Columns {
  const one = project(undefined, []);
  return {
    relation: count === 1 ? one : project({ range: { end: BigInt(count), step: 1n } }, []),
    values: [],
  };
}

/** Rows from this process as a relation on the server. */
export async function sendRows(batches: Batches, given: readonly Field[], action: Action): Promise<Columns> {
  const fields = storedFields(given);
  const parts: SparkRelation[] = [];
  let count = 0;
  for await (const batch of gathered(batches)) {
    action.signal.throwIfAborted();
    count += batch.length;
    for (const piece of fields.length === 0 ? [] : encodePieces(batch, fields)) {
      parts.push(piece.data!.length <= INLINE_BYTES ? { localRelation: piece } : await upload(piece, action));
    }
  }
  if (fields.length === 0) return emptyRows(count);
  return columnsOver(parts, given);
}

const SAMPLE_ROWS = 1_000;

/** The first few rows, which stand for all of them in a plan that is only explained. */
export function sampleRows(batches: readonly Batch[], given: readonly Field[]): Columns {
  const fields = storedFields(given);
  if (fields.length === 0) return emptyRows(batches.reduce((count, { length }) => count + length, 0));
  const first = batches.find(({ length }) => length > 0);
  const [piece] = first
    ? encodePieces(sliceBatch(first, 0, Math.min(first.length, SAMPLE_ROWS)), fields)
    : [];
  return columnsOver(piece ? [{ localRelation: piece }] : [], given);
}
