/** A field's number, and the name of its scalar type, enum or message. A map is a list of its entries. */
export type FieldDeclaration = readonly [number: number, type: string, label?: "repeated"];

/** Messages by their name in the package `spark.connect`, each with the fields that this library uses. */
export type Declarations = Readonly<Record<string, Readonly<Record<string, FieldDeclaration>>>>;

export const ENUMS = {
  "Join.JoinType": {
    inner: 1,
    fullOuter: 2,
    leftOuter: 3,
    rightOuter: 4,
    leftAnti: 5,
    leftSemi: 6,
    cross: 7,
  },
  "SetOperation.SetOpType": { union: 2 },
  "Aggregate.GroupType": { groupby: 1 },
  "Expression.Cast.EvalMode": { ansi: 2, try: 3 },
  "Expression.SortOrder.SortDirection": { ascending: 1, descending: 2 },
  "Expression.SortOrder.NullOrdering": { first: 1, last: 2 },
  "Expression.Window.WindowFrame.FrameType": { row: 1, range: 2 },
  "WriteOperation.SaveMode": { append: 1, overwrite: 2, errorIfExists: 3, ignore: 4 },
  "AnalyzePlanRequest.Explain.ExplainMode": { extended: 2, codegen: 3 },
  "InterruptRequest.InterruptType": { operationId: 3 },
} as const;

export const STRING_ENTRY = { key: [1, "string"], value: [2, "string"] } as const;
