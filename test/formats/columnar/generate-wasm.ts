import { writeFileSync } from "node:fs";
import { SNAPPY_MODULE_PATH, snappyModuleText } from "./assemble-wasm.js";

writeFileSync(SNAPPY_MODULE_PATH, await snappyModuleText());
