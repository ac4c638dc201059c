export { ByteSource } from "./byte-source.js";
export { holderOf } from "./supplies.js";
