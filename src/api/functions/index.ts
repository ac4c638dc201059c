export { col, column, expr, lit, uncheckedCol } from "../column/constructors.js";
export { when } from "../column/when.js";
export { udf } from "../user-function.js";
export * from "./generated/index.js";
export * from "./sort-orders.js";
export * from "./special-forms.js";
export * from "./with-lambdas.js";
