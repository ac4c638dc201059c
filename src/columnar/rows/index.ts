export { batchToRows, checkDistinctNames } from "./batch-to-rows.js";
export { fromJs } from "./from-js.js";
export { inferFields, inferValueType } from "./infer.js";
export { rowsToBatches } from "./rows-to-batches.js";
export { toJs } from "./to-js.js";
