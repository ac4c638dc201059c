export * from "./fixed";
export * from "./ranges";
export * from "./rows";
