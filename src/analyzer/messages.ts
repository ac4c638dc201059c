// The sentences that the compiler's errors share with the analyzer's. Each has a twin in types/.

function didYouMean(nearest: string | undefined): string {
  return nearest === undefined ? "" : ` Did you mean '${nearest}'?`;
}

export function unknownColumn(name: string, nearest: string | undefined): string {
  return `There is no column '${name}'.${didYouMean(nearest)}`;
}

export function unknownField(name: string, parent: string, nearest: string | undefined): string {
  return `There is no field '${name}' in '${parent}'.${didYouMean(nearest)}`;
}

export function unknownFunction(name: string, nearest: string | undefined): string {
  return `There is no function '${name}'.${didYouMean(nearest)}`;
}

export function ambiguousColumn(name: string): string {
  return `More than one column is named '${name}'. Say which with left.col(...) or an alias, or join with a suffix.`;
}

export function notAggregated(name: string): string {
  return `'${name}' is neither grouped by nor aggregated. Group by it, or wrap it in an aggregate such as first().`;
}

export function windowWithoutOver(name: string): string {
  return `'${name}' is a window function, so it needs over(...).`;
}

export const FILTER_NOT_BOOLEAN = "A filter needs a boolean condition.";

export const SORT_ORDER_MISPLACED = "A sort order such as desc() belongs in orderBy or a window, not here.";
