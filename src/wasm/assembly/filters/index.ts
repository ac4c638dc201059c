export * from "./numbers";
export * from "./texts";
