export { commonType, comparisonType, isOrderable } from "./common-type.js";
export { castTo, toCommonType, typeMismatch } from "./implicit-cast.js";
export { sameType, withViewOf } from "./views.js";
