/**
 * A row given by position, for `createDataset`. A plain array does as well.
 *
 * @example
 * session.createDataset([Row("Hello", null, 1)], "greeting STRING, note STRING, id INT NOT NULL");
 */
export function Row<const Values extends readonly unknown[]>(...values: Values): Values {
  return values;
}
