export { sortByDoubles, sortByFlags, sortByInts, sortByTexts } from "./columns";
export * from "./places";
export * from "./runs";
