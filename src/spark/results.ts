import { type ArrowField, TypeId } from "../columnar/arrow/layout.js";
import { invalidTextRows } from "../columnar/arrow/read-bytes.js";
import { nestedFields } from "../columnar/arrow/schema.js";
import { findViolations } from "../columnar/check.js";
import { vectorFromValues } from "../columnar/from-values.js";
import { vectorToValues } from "../columnar/to-values.js";
import type { Batch, Vector } from "../columnar/vector.js";
import { DatasetError } from "../errors/dataset-error.js";
import { BatchDecoder } from "../formats/arrow/decode-batch.js";
import { readContents, sourceOfBytes } from "../formats/arrow/messages.js";
import { NO_CONSTRAINTS } from "../schema/constraints.js";
import { BINARY, type DataType, type Field, sameShape } from "../schema/data-type.js";
import { describeValue, printable } from "../schema/describe-value.js";
import { typeName } from "../schema/type-name.js";
import { decodeColumns } from "./encode/types.js";
import type { Response, SparkType } from "./protocol/messages.js";

/** The batches in a plan's responses, held to the types and nullability that the analyzer promised. */
export async function* decodeResult(
  responses: AsyncIterable<Response<"ExecutePlan">>,
  fields: readonly Field[],
): AsyncGenerator<Batch> {
  let chunks: Uint8Array[] = [];
  let rowsBefore = 0;
  for await (const { schema, arrowBatch } of responses) {
    if (schema) checkTypes(schema, fields);
    if (!arrowBatch) continue;
    const { data, rowCount = 0n, startOffset = rowsBefore, chunkIndex, numChunksInBatch = 1n } = arrowBatch;
    if (Number(chunkIndex ?? chunks.length) !== chunks.length)
      throw damaged("a part of a batch is out of place");
    if (chunks.length === 0 && Number(startOffset) !== rowsBefore)
      throw damaged(`a batch starts at row ${startOffset}, after ${rowsBefore} rows`);
    if (chunks.push(data ?? new Uint8Array()) < numChunksInBatch) continue;
    const batches: Batch[] = [];
    for await (const batch of decodeStream(Buffer.concat(chunks), fields)) batches.push(batch);
    chunks = [];
    const found = batches.reduce((count, { length }) => count + length, 0);
    if (found !== Number(rowCount)) throw damaged(`a batch of ${rowCount} rows holds ${found}`);
    rowsBefore += found;
    for (const batch of batches) {
      const [violation] = findViolations(batch, fields, NO_CONSTRAINTS);
      if (violation) throw disagreement(violation.column!, violation.reason);
      yield batch;
    }
  }
  if (chunks.length > 0) throw damaged("it ends in the middle of a batch");
}

function damaged(reason: string): DatasetError {
  return new DatasetError(
    "SPARK_ERROR",
    `Spark's result did not arrive whole: ${reason}. Run the action again, and check any proxy before the server.`,
  );
}

function disagreement(column: string, reason: string): DatasetError {
  return new DatasetError(
    "SPARK_TYPE_MISMATCH",
    `Spark's result does not fit the type of column ${describeValue(column)}: ${reason}. ` +
      "This version of Spark, or a setting of it, types the query otherwise. Cast the column's inputs.",
  );
}

function checkTypes(schema: SparkType, fields: readonly Field[]): void {
  const columns = decodeColumns(schema);
  fields.forEach(({ name, type }, position) => {
    const found = columns[position]?.type;
    if (found && sameShape(found, type)) return;
    throw disagreement(
      name,
      printable(`expected ${typeName(type)}, found ${found ? typeName(found) : "another type"}`),
    );
  });
}

/** Each response is a whole Arrow stream, with a schema of its own. */
async function* decodeStream(bytes: Buffer, fields: readonly Field[]): AsyncGenerator<Batch> {
  if (bytes.length === 0) return;
  const source = sourceOfBytes(bytes);
  const contents = await readContents(source);
  const decoder = new BatchDecoder(source, contents.fields.map(textAsBinary), [...fields.keys()]);
  for await (const message of contents.messages()) {
    for await (const batch of decoder.decode(message))
      if (batch.length > 0)
        yield {
          ...batch,
          columns: batch.columns.map((vector, index) => withValidText(fields[index].type, vector)),
        };
  }
}

/** Spark's strings may hold any bytes, which the Arrow reader would refuse as text. */
function textAsBinary(field: ArrowField): ArrowField {
  const { typeId, children } = field.type;
  const asBinary =
    typeId === TypeId.utf8 ? TypeId.binary : typeId === TypeId.largeUtf8 ? TypeId.largeBinary : typeId;
  return { ...field, type: { ...field.type, typeId: asBinary, children: children?.map(textAsBinary) } };
}

/** Bytes that are not UTF-8 become U+FFFD, as they do when Spark itself hands a string over. */
function withValidText(type: DataType, vector: Vector): Vector {
  const inner = nestedFields(type);
  if (vector.kind === "list") return { ...vector, child: withValidText(inner[0].type, vector.child) };
  if (vector.kind === "struct" && type.kind === "struct")
    return {
      ...vector,
      children: vector.children.map((child, index) => withValidText(inner[index].type, child)),
    };
  if (type.kind !== "string" || vector.kind !== "bytes" || invalidTextRows(vector).length === 0)
    return vector;
  return vectorFromValues(
    type,
    vectorToValues(BINARY, vector).map((bytes) => bytes && Buffer.from(bytes as Uint8Array).toString()),
  );
}
