// The sentences that the compiler's errors share with the analyzer's. Each has a twin in types/.

export function didYouMean(nearest: string | undefined): string {
  return nearest === undefined ? "" : ` Did you mean '${nearest}'?`;
}

export function unknownColumn(name: string, nearest?: string): string {
  return `Unknown column '${name}'.${didYouMean(nearest)}`;
}

export function unknownField(parent: string, name: string, nearest?: string): string {
  return `'${parent}' has no field '${name}'.${didYouMean(nearest)}`;
}

export function ambiguousColumn(name: string): string {
  return `Column '${name}' is ambiguous. Pick a side with left.col('${name}'), or join with a suffix.`;
}

export function notBoolean(): string {
  return "A condition must be boolean.";
}

export function notAggregated(name: string): string {
  return `Column '${name}' is neither grouped by nor inside an aggregate function.`;
}

export function windowWithoutOver(name: string): string {
  return `Window function '${name}' needs a window: add over(...).`;
}

export function misplacedSortOrder(): string {
  return "A sort order belongs in orderBy, sort or a window.";
}

export function joinKeyMismatch(name: string): string {
  return `Join key '${name}' has different types on the two sides.`;
}

export function unionMismatch(): string {
  return "The two sides of a set operation must have matching columns.";
}
