/**
 * Every way of working that exists only for speed, beside a general one that gives the same rows. The property
 * tests fail if one of these never runs.
 */
export const FAST_PATHS = [
  // Optimizer and physical planner
  "dropSorts",
  "pushFilters",
  "pushLimits",
  "reduceAggregates",
  "reorderJoins",
  "chooseBuildSides",
  "countCollected",
  "joinWholeWindows",
  "pruneColumns",
  "collapseProjects",
  "foldConstants",
  "sharedAggregates",
  "finestGroupsFirst",
  "distinctSetsApart",
  "topK",
  "groupLimit",
  // Expressions
  "unrolledLoops",
  "simdFilter",
  "simdProjection",
  "dictionaryEvaluation",
  "rangeEvaluation",
  "usedValueEvaluation",
  "fieldVectors",
  "assembledVectors",
  "literalDictionary",
  "asciiVectors",
  "byteText",
  "wideArithmetic",
  "inlineCalls",
  "knownPresent",
  // Keys, aggregates and joins
  "directAddressing",
  "adoptedDictionary",
  "rowTableJoin",
  "runtimeJoinFilter",
  "codedBuildSide",
  "guardedJoinKeys",
  "partnerSearch",
  "groupEachChunk",
  "skipPartialAggregate",
  "mergeAtOnce",
  "movingFrames",
  "pickedRows",
  // Kernels
  "webAssembly",
  "kernelsInPlace",
  // Memory and storage
  "arena",
  "sharedOutput",
  "rejoinSlices",
  "cacheDictionary",
  "rowsDictionary",
  "wholeListCopy",
  "gatherInPlace",
  "sharedLargeValue",
  // Files
  "recycledPieces",
  "textKernels",
  "textDictionary",
  "cachedFooters",
  "scanFilter",
  "scanDictionaryFilter",
  "rowGroupPruning",
  "filePruning",
] as const;

export type FastPath = (typeof FAST_PATHS)[number];
