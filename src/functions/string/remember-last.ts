/**
 * Repeats `prepare` only when its argument changes. A pattern or format is thus compiled once if it is constant,
 * and an invalid one fails only when a row reaches it, as in Spark.
 */
export function rememberLast<Prepared>(prepare: (text: string) => Prepared): (text: string) => Prepared {
  let lastText: string | undefined;
  let prepared: Prepared;
  return (text) => {
    if (text !== lastText) {
      prepared = prepare(text);
      lastText = text;
    }
    return prepared;
  };
}
