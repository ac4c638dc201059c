/** What an expression may depend on besides its arguments. Fixed for the whole of one query. */
export interface Settings {
  /** An IANA name or an offset. */
  readonly timeZone: string;
  /** The start of the query, in microseconds since the epoch. */
  readonly now: number;
}
