export * from "./bits";
export * from "./count";
export * from "./extremes";
export * from "./finish";
export * from "./moments";
export * from "./picks";
export * from "./rows";
export * from "./sum";
