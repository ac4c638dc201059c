export * from "./bounds";
export * from "./dictionary";
export * from "./plain";
export * from "./runs";
