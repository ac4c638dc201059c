import { damaged } from "./errors.js";

/* The actions of a log that a reader needs, under the protocol's names. An absent member may also be null. */

export interface DeletionVectorDescriptor {
  readonly storageType: string;
  readonly pathOrInlineDv: string;
  readonly offset?: number | null;
  readonly sizeInBytes: number;
  readonly cardinality: number;
}

export interface RemoveFile {
  /** A URI, mostly relative to the table. */
  readonly path: string;
  readonly deletionVector?: DeletionVectorDescriptor | null;
}

export interface AddFile extends RemoveFile {
  readonly size: number;
  readonly modificationTime?: number | null;
  readonly partitionValues?: Readonly<Record<string, string | null>> | null;
  /** JSON. */
  readonly stats?: string | null;
}

export interface TableMetadata {
  readonly format?: { readonly provider?: string | null } | null;
  readonly schemaString: string;
  readonly partitionColumns?: readonly string[] | null;
  readonly configuration?: Readonly<Record<string, string | null>> | null;
}

export interface Protocol {
  readonly minReaderVersion: number;
  readonly readerFeatures?: readonly string[] | null;
}

export interface Action {
  readonly add?: AddFile | null;
  readonly remove?: RemoveFile | null;
  readonly metaData?: TableMetadata | null;
  readonly protocol?: Protocol | null;
}

type Test = (value: unknown) => boolean;

export const isObject = (value: unknown): value is Readonly<Record<string, unknown>> =>
  typeof value === "object" && value !== null && !Array.isArray(value);
export const isCount = (value: unknown): value is number => Number.isSafeInteger(value) && Number(value) >= 0;

const isText: Test = (value) => typeof value === "string";
const isPath: Test = (value) => isText(value) && value !== "";
const isTexts: Test = (value) => Array.isArray(value) && value.every(isText);
const optional =
  (test: Test): Test =>
  (value) =>
    value === undefined || value === null || test(value);
const isTextMap: Test = (value) => isObject(value) && Object.values(value).every(optional(isText));
const isDeletionVector: Test = (value) =>
  isObject(value) &&
  isText(value.storageType) &&
  isText(value.pathOrInlineDv) &&
  optional(isCount)(value.offset) &&
  isCount(value.sizeInBytes) &&
  isCount(value.cardinality);

const MEMBERS: { readonly [Kind in keyof Action]-?: Record<keyof NonNullable<Action[Kind]>, Test> } = {
  add: {
    path: isPath,
    size: isCount,
    modificationTime: optional(Number.isFinite),
    partitionValues: optional(isTextMap),
    stats: optional(isText),
    deletionVector: optional(isDeletionVector),
  },
  remove: { path: isPath, deletionVector: optional(isDeletionVector) },
  metaData: {
    format: optional((value) => isObject(value) && optional(isText)(value.provider)),
    schemaString: isText,
    partitionColumns: optional(isTexts),
    configuration: optional(isObject),
  },
  protocol: { minReaderVersion: isCount, readerFeatures: optional(isTexts) },
};
const CHECKS = Object.entries(MEMBERS).map(([kind, tests]) => ({ kind, tests: Object.entries(tests) }));

/** Actions and members that are not known here are passed over, as the protocol asks. `place` is as in `line 3`. */
export function checkAction(value: unknown, path: string, place: string): Action {
  if (!isObject(value)) throw damaged(path, `${place} is not an action`);
  for (const { kind, tests } of CHECKS) {
    const action = value[kind];
    if (action === undefined || action === null) continue;
    const failed = tests.find(([name, test]) => !isObject(action) || !test(action[name]));
    if (failed) throw damaged(path, `the action '${kind}' in ${place} has no valid '${failed[0]}'`);
  }
  return value;
}
