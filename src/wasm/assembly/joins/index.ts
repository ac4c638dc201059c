export * from "./candidates";
export * from "./keys";
export * from "./order";
export * from "./pairs";
export { fillTree } from "./tree";
