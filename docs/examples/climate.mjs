/** Workers load this module for user-code.ts. */
export function climateZone(latitude) {
  if (Math.abs(latitude) < 23.44) return "tropical";
  return Math.abs(latitude) < 66.56 ? "temperate" : "polar";
}
