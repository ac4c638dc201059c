/* Numbers, dates and times: to and from text, and their fields. */

export { countUnits, dateFields, floorTimes, midnights, scaleTimes, shiftDates } from "./calendar";
export { formatDoubles, formatExact, formatInts, parseDoubles, parseExact, parseInts } from "./numbers";
export { formatByPattern, parseByPattern, parseDates, parseTimestamps } from "./times";
export { boundTimes, toInstants, toLocal } from "./zones";
