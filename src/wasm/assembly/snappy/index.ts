/* Snappy's raw format, without the length that it starts with. This folder is AssemblyScript: `npm run build:kernels` compiles it. */

export { compress } from "./compress";
