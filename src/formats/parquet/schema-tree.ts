import { DatasetError } from "../../errors/dataset-error.js";
import { LIMITS } from "../../errors/limits.js";
import * as types from "../../schema/data-type.js";
import type { DataType, Field, Metadata } from "../../schema/data-type.js";
import { tooDeep } from "../../schema/declaration.js";
import { describeValue } from "../../schema/describe-value.js";
import { Damaged } from "./byte-cursor.js";
import { type LeafType, leafTypeOf } from "./leaf-types.js";
import { legacyCalendarOf } from "./legacy-calendar.js";
import { Converted, type FileMetadata, Repetition, type SchemaElement } from "./metadata.js";
import { CALENDAR_DETAIL, CALENDAR_STRUCT, type Notes, notePath, readNotes } from "./notes.js";

/**
 * Parquet stores only the leaves of nested values, each with two levels: how many of the optional and repeated
 * fields above it are present (definition), and at which repeated field it starts a new element (repetition).
 */
export interface Levels {
  /** The definition level from which the field is not null. */
  readonly defined: number;
  /** The definition level from which the field has a row at all: that of an element of the nearest list. */
  readonly reached: number;
  /** The number of lists around the field. */
  readonly lists: number;
}

interface NodeBase extends Levels {
  readonly name: string;
  /** Its `field_id`. */
  readonly id?: number;
  readonly nullable: boolean;
  readonly metadata?: Metadata;
}

export interface LeafNode extends NodeBase, LeafType {
  readonly kind: "leaf";
  /** The position of its chunk in a row group. */
  readonly index: number;
}

export interface ListNode extends NodeBase {
  readonly kind: "list";
  readonly isMap: boolean;
  readonly child: SchemaNode;
}

interface StructNode extends NodeBase {
  readonly kind: "struct";
  readonly isInterval: boolean;
  /** What the group stands for, if no type holds it. */
  readonly unsupported?: string;
  readonly children: readonly SchemaNode[];
}

/** A field of a file, whichever of the layouts of lists and maps it is stored in. Plain data. */
export type SchemaNode = LeafNode | ListNode | StructNode;

interface Stored {
  readonly element: SchemaElement;
  readonly children: readonly Stored[];
  readonly index: number;
}

/** The footer lists the elements depth first. */
function nest(elements: readonly SchemaElement[]): Stored {
  let [next, leaves] = [0, 0];
  const take = (depth: number): Stored => {
    if (depth > 2 * LIMITS.valueDepth + 2) throw tooDeep("a Parquet type");
    const element = elements[next++];
    if (element === undefined) throw new Damaged("the schema ends early");
    const children: Stored[] = [];
    while (children.length < (element.children ?? 0)) children.push(take(depth + 1));
    const isLeaf = depth > 0 && children.length === 0 && element.physical !== undefined;
    return { element, children, index: isLeaf ? leaves++ : -1 };
  };
  return take(0);
}

const isRepeated = ({ element }: Stored): boolean => element.repetition === Repetition.repeated;

function elementLevels({ defined, lists }: Levels): Levels {
  return { defined: defined + 1, reached: defined + 1, lists: lists + 1 };
}

class TreeBuilder {
  private readonly notes: Notes;

  constructor(private readonly keyValues: FileMetadata["keyValues"]) {
    this.notes = readNotes(keyValues);
  }

  /** `outer` are the levels of what holds the field. */
  field(stored: Stored, outer: Levels, parent: string, name: string = stored.element.name): SchemaNode {
    const path = notePath(parent, name);
    const nullable = stored.element.repetition === Repetition.optional;
    const { reached, lists } = outer;
    const metadata = this.notes.get(path)?.metadata;
    const base = {
      name,
      id: stored.element.id,
      nullable,
      metadata,
      defined: outer.defined + Number(nullable),
      reached,
      lists,
    };
    if (!isRepeated(stored)) return this.content(stored, base, path);
    return { ...base, kind: "list", isMap: false, child: this.element(stored, base, path) };
  }

  /** A repeated field as the element of a list. */
  private element(stored: Stored, list: Levels, parent: string): SchemaNode {
    const base = { ...elementLevels(list), name: "element", nullable: false };
    return this.content(stored, base, notePath(parent, base.name));
  }

  private content(stored: Stored, base: NodeBase, path: string): SchemaNode {
    const { element, children, index } = stored;
    const note = this.notes.get(path);
    if (index >= 0) {
      const leaf = leafTypeOf(element, note);
      return { ...base, ...leaf, calendar: legacyCalendarOf(leaf, this.keyValues), kind: "leaf", index };
    }
    if (children.length === 0) throw new Damaged("the schema has an empty group");
    const wrapped = children.length === 1 && isRepeated(children[0]) && this.collection(stored, base, path);
    if (wrapped) return wrapped;
    const members = children.map((child) => this.field(child, base, path));
    const isInterval = note?.detail === CALENDAR_DETAIL && isIntervalParts(members);
    const isVariant =
      element.logical?.variant || (note?.isVariant && members.some(({ name }) => name === "metadata"));
    return {
      ...base,
      kind: "struct",
      isInterval,
      children: members,
      unsupported: isVariant ? "a VARIANT" : undefined,
    };
  }

  /** A group around one repeated field, if it is marked as a list or a map. */
  private collection({ element, children }: Stored, base: NodeBase, path: string): ListNode | undefined {
    const [repeated] = children;
    const inner = repeated.children;
    const isMap =
      element.logical?.map ||
      element.converted === Converted.map ||
      element.converted === Converted.mapKeyValue;
    if (isMap && inner.length === 2) {
      const entries = { ...elementLevels(base), name: "entries", nullable: false };
      const sides = ["key", "value"].map((name, side) =>
        this.field(inner[side], entries, notePath(path, entries.name), name),
      );
      return {
        ...base,
        kind: "list",
        isMap: true,
        child: { ...entries, kind: "struct", isInterval: false, children: sides },
      };
    }
    if (!isMap && !element.logical?.list && element.converted !== Converted.list) return undefined;
    // These are the format's rules for lists from before it had three levels. A map without values is a list too.
    const isElement =
      inner.length !== 1 ||
      isRepeated(inner[0]) ||
      ["array", `${element.name}_tuple`].includes(repeated.element.name);
    const child = isElement
      ? this.element(repeated, base, path)
      : this.field(inner[0], elementLevels(base), path, "element");
    return { ...base, kind: "list", isMap: false, child };
  }
}

function isIntervalParts(members: readonly SchemaNode[]): boolean {
  return (
    members.every((member) => member.kind === "leaf" && !member.nullable && !member.unsupported) &&
    types.sameShape(types.structType(members.map((member) => fieldOf(member))), CALENDAR_STRUCT)
  );
}

/** The columns of a file. */
export function columnsOf({ schema, keyValues }: Pick<FileMetadata, "schema" | "keyValues">): SchemaNode[] {
  const builder = new TreeBuilder(keyValues);
  return nest(schema).children.map((stored) =>
    builder.field(stored, { defined: 0, reached: 0, lists: 0 }, ""),
  );
}

export function leavesOf(node: SchemaNode): LeafNode[] {
  if (node.kind === "leaf") return [node];
  return node.kind === "list" ? leavesOf(node.child) : node.children.flatMap(leavesOf);
}

/** The column that a node is read as. */
export function fieldOf(node: SchemaNode, parent: string = "", depth: number = 0): Field {
  if (depth > LIMITS.valueDepth) throw tooDeep("a Parquet type");
  const type = typeOf(node, parent + node.name, depth);
  const field = types.field(node.name, type, node.nullable || type.kind === "null");
  return node.metadata ? { ...field, metadata: node.metadata } : field;
}

function typeOf(node: SchemaNode, path: string, depth: number): DataType {
  const inner = (child: SchemaNode): Field => fieldOf(child, `${path}.`, depth + 1);
  if (node.kind !== "list" && node.unsupported !== undefined) {
    throw new DatasetError(
      "PARQUET_TYPE_NOT_SUPPORTED",
      `Field ${describeValue(path)} is ${node.unsupported}, which no column type holds. Give a schema that leaves it out.`,
    );
  }
  if (node.kind === "leaf") return node.type;
  if (node.kind === "struct")
    return node.isInterval ? types.CALENDAR_INTERVAL : types.structType(node.children.map(inner));
  if (!node.isMap) {
    const { type, nullable } = inner(node.child);
    return types.arrayType(type, nullable);
  }
  const [key, value] = (node.child as StructNode).children.map(inner);
  return types.mapType(key.type, value.type, value.nullable);
}
