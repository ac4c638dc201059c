export { castKernel } from "./cast-kernel.js";
export { explicitCast } from "./explicit-cast.js";
export { inlineCast } from "./inline-cast.js";
export { castFunctions } from "./type-functions.js";
export { vectorCast } from "./vector-cast.js";
