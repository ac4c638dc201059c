import { ByteCursor, Damaged } from "./byte-cursor.js";
import { type FileMetadata, fileMetadata } from "./metadata.js";
import { type LeafNode, type SchemaNode, columnsOf, leavesOf } from "./schema-tree.js";

export interface Footer extends FileMetadata {
  readonly bytes: Uint8Array;
  readonly columns: readonly SchemaNode[];
  readonly leaves: readonly LeafNode[];
}

export function parseFooter(stored: Uint8Array): Footer {
  const bytes = stored.slice();
  const metadata = fileMetadata.read(new ByteCursor(bytes), fileMetadata.wire);
  const columns = columnsOf(metadata);
  const footer = { ...metadata, bytes, columns, leaves: columns.flatMap(leavesOf) };
  checkRowGroups(footer);
  return footer;
}

/** A count of rows is answered from the footer alone, so its counts must at least agree with each other. */
function checkRowGroups({ rowGroups, leaves }: Footer): void {
  for (const { rows, chunks } of rowGroups) {
    if (!(Number.isSafeInteger(rows) && rows >= 0) || chunks.length !== leaves.length) {
      throw new Damaged("a row group does not match the schema");
    }
    for (const { index, physical, lists } of rows === 0 ? [] : leaves) {
      const { metadata } = chunks[index];
      if (metadata === undefined) continue;
      if (metadata.physical !== physical) throw new Damaged("a row group does not match the schema");
      if (lists === 0 ? metadata.values !== rows : metadata.values < rows) {
        throw new Damaged("the columns of a row group differ in length");
      }
    }
  }
}
