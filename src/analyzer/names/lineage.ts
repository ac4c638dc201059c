import type { Attribute } from "../../plan/expression.js";
import type { Relation, RelationInput } from "../../plan/relation.js";
import { ambiguousSide } from "./name-errors.js";

function holds({ plan, hidden = [] }: Relation, id: number): boolean {
  return plan.output.some((column) => column.id === id) || hidden.some((column) => column.id === id);
}

/** The id that a column of `owner` has in a relation that was made from it. */
export function traceColumn(column: Attribute, owner: Relation, relation: Relation): number {
  const traced = new Map<Relation, number | undefined>();

  const throughSides = (sides: readonly RelationInput[]): number | undefined => {
    const candidates = sides.flatMap(({ relation: side, renamed }) => {
      const id = trace(side);
      return id !== undefined && holds(side, id) ? [{ side, id: renamed?.get(id) ?? id }] : [];
    });
    if (candidates.length < 2) return candidates.at(0)?.id;
    const direct = candidates.filter(({ side }) => side === owner);
    if (direct.length !== 1) throw ambiguousSide(column.name);
    return direct[0].id;
  };

  const trace = (top: Relation): number | undefined => {
    if (traced.has(top)) return traced.get(top);
    const steps: RelationInput[] = [];
    let bottom = top;
    for (; bottom !== owner && bottom.inputs?.length === 1; bottom = bottom.inputs[0].relation) {
      steps.push(bottom.inputs[0]);
    }
    const start = bottom === owner ? column.id : throughSides(bottom.inputs ?? []);
    const id = start && steps.reduceRight((old, { renamed }) => renamed?.get(old) ?? old, start);
    traced.set(top, id);
    return id;
  };

  // A sibling of the relation is not among its inputs, but shares the ids of their common ancestor.
  return trace(relation) ?? column.id;
}
