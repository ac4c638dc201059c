import { DatasetError } from "../errors/dataset-error.js";
import type { Relation } from "../plan/relation.js";
import { describeValue } from "../schema/describe-value.js";
import type { Views } from "./session-context.js";

export class ViewCatalog implements Views {
  private readonly relations = new Map<string, Relation>();

  get(name: string): Relation | undefined {
    return this.relations.get(name.toLowerCase());
  }

  create(name: string, relation: Relation, replace: boolean): void {
    if (name.trim() === "") {
      throw new DatasetError(
        "INVALID_VIEW_NAME",
        `${describeValue(name)} cannot name a view. Give it a name.`,
      );
    }
    if (!replace && this.get(name)) {
      throw new DatasetError(
        "TEMP_TABLE_OR_VIEW_ALREADY_EXISTS",
        `The view ${describeValue(name)} already exists. Drop it, replace it, or choose another name.`,
      );
    }
    this.relations.set(name.toLowerCase(), relation);
  }

  drop(name: string): boolean {
    return this.relations.delete(name.toLowerCase());
  }

  clear(): void {
    this.relations.clear();
  }
}
