import type { Measurements } from "../../backend/measurements.js";
import { FIGURE_NAMES, type OutlineEntry, figuresOf, outlineOf, summaryOf } from "../outline.js";
import { type Markup, markup } from "./markup.js";
import { planDrawing } from "./plan-drawing.js";
import { STYLE, hueOf } from "./style.js";
import { timeline } from "./timeline.js";

function tableRow({ index, operator, branches, label }: OutlineEntry): Markup {
  const figures = figuresOf(operator).map((figure) => markup`<td>${figure}</td>`);
  const swatch = markup`<span class="fill" style="--hue:${hueOf(index)}"></span>`;
  return markup`<tr id="operator-${index}"><td>${swatch}</td>${figures}<td>${branches}${label}</td></tr>\n`;
}

/** One page that needs no other file. It has no script, and its policy forbids any. */
export function profilePage(measurements: Measurements): string {
  const outline = outlineOf(measurements);
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Query profile</title>
<style>${STYLE}</style>
</head>
<body>
<h1>Query profile</h1>
<p>${summaryOf(measurements)}. An operator's time is its own, summed over all threads.</p>
<h2>Timeline</h2>
${timeline(measurements, outline)}
<h2>Plan</h2>
${planDrawing(outline)}
<h2>Operators</h2>
<table>
<tr><td></td>${[...FIGURE_NAMES, "operator"].map((name) => markup`<th>${name}</th>`)}</tr>
${outline.map(tableRow)}</table>
</body>
</html>
`.source;
}
