/** The input is in this many files of equal size. */
export const FILES = 10;

/** What the text of one event takes, a little less than the mean. */
export const BYTES_PER_EVENT = 200;

/** There is one customer for this many events. */
export const EVENTS_PER_CUSTOMER = 4;

export const COLUMNS = {
  events: "id BIGINT, customer BIGINT, visit STRING, amount INT, note STRING",
  customers: "customer BIGINT, name STRING, credit INT",
} as const;

export interface StressCase {
  readonly name: string;
  /** For both engines, over the views `events` and `customers`. The result is written to one file. */
  readonly sql: string;
  /** How many files of events are read. Past `FILES`, they are read again. */
  readonly files: number;
  /** The keys that the result must be in order of. No two rows tie on them. */
  readonly orderedBy?: readonly string[];
}

const FILTER = "SELECT * FROM events WHERE amount % 50 = 7";

export const CASES: readonly StressCase[] = [
  {
    name: "sort",
    sql: "SELECT * FROM events ORDER BY amount, id",
    files: FILES,
    orderedBy: ["amount", "id"],
  },
  {
    name: "group-by",
    sql: "SELECT visit, count(*) AS events, sum(amount) AS total, max(id) AS latest FROM events GROUP BY visit",
    files: FILES,
  },
  {
    name: "join",
    sql: "SELECT id, amount, note, name, credit FROM events JOIN customers USING (customer)",
    files: FILES,
  },
  { name: "filter, a tenth", sql: FILTER, files: FILES / 10 },
  { name: "filter", sql: FILTER, files: FILES },
  { name: "filter, ten times", sql: FILTER, files: FILES * 10 },
];
