// Generated from the definitions in src/functions by `npm run generate`.

export * from "./operator.js";
export * from "./conditional.js";
export * from "./math.js";
export * from "./bitwise.js";
export * from "./string.js";
export * from "./regex.js";
export * from "./datetime.js";
export * from "./collection.js";
export * from "./generator.js";
export * from "./json.js";
export * from "./url.js";
export * from "./hash.js";
export * from "./aggregate.js";
export * from "./window.js";
export * from "./misc.js";
