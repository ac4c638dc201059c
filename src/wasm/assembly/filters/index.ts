export * from "./numbers";
export * from "./texts";
export * from "./top";
