import { findByName } from "../columnar/stored-schema.js";
import type { MappedField } from "../format.js";
import type { Footer } from "./footer.js";
import { Unsupported } from "./parquet-file.js";
import type { SchemaNode } from "./schema-tree.js";

/** The footer of a file with the columns that a table has, under the names that the table gives them. */
export function mapColumns(footer: Footer, mapping: readonly MappedField[] | undefined): Footer {
  if (!mapping) return footer;
  if (mapping.some(({ id }) => id !== undefined) && footer.columns.every(({ id }) => id === undefined))
    throw new Unsupported("its table finds columns by their ids, and it has none. Write the table again.");
  return { ...footer, columns: mapFields(footer.columns, mapping) };
}

function mapFields(nodes: readonly SchemaNode[], mapping: readonly MappedField[]): SchemaNode[] {
  const storedNames = mapping.map(({ storedName }) => ({ name: storedName }));
  const byId = new Map(nodes.map((node) => [node.id, node]));
  return mapping.flatMap(({ name, storedName, id, children }) => {
    const node = id === undefined ? nodes[findByName(nodes, storedName, storedNames) ?? -1] : byId.get(id);
    return node ? { ...mapNested(node, children), name } : [];
  });
}

function mapNested(node: SchemaNode, mapping: readonly MappedField[]): SchemaNode {
  if (node.kind === "leaf" || mapping.length === 0) return node;
  if (node.kind === "list") return { ...node, child: mapNested(node.child, mapping[0].children) };
  const children = mapFields(node.children, mapping);
  // Only a leaf's levels say where the struct itself is null, so one stays, under a name that no field has.
  return { ...node, children: children.length > 0 ? children : [{ ...node.children[0], name: "\0" }] };
}
