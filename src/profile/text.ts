import type { Measurements } from "../backend/measurements.js";
import { FIGURE_NAMES, figuresOf, outlineOf, summaryOf } from "./outline.js";

/** A line for each operator. The label comes last, so that no name can put the figures out of line. */
export function profileText(measurements: Measurements): string {
  const lines = [
    { figures: FIGURE_NAMES, label: "operator" },
    ...outlineOf(measurements).map(({ operator, branches, label }) => ({
      figures: figuresOf(operator),
      label: branches + label,
    })),
  ];
  const widths = FIGURE_NAMES.map((_, at) =>
    lines.reduce((widest, { figures }) => Math.max(widest, figures[at].length), 0),
  );
  const table = lines.map(({ figures, label }) =>
    [...figures.map((figure, at) => figure.padStart(widths[at])), label].join("  "),
  );
  return [summaryOf(measurements), ...table].join("\n");
}
