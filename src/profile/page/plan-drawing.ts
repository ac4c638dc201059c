import { type OutlineEntry, figuresOf } from "../outline.js";
import { type Markup, markup } from "./markup.js";
import { hueOf } from "./style.js";

const BOX = { width: 400, height: 70 };
const GAP = { across: 20, down: 22 };

interface Point {
  readonly x: number;
  readonly y: number;
}

/** The top left corner of each operator. Each source has a column, and an operator stands over its first source. */
function cornersOf(outline: readonly OutlineEntry[]): Map<number, Point> {
  const corners = new Map<number, Point>();
  let column = 0;
  for (const { index, operator, depth } of outline) {
    corners.set(index, { x: column * (BOX.width + GAP.across), y: depth * (BOX.height + GAP.down) });
    if (operator.inputs.length === 0) column++;
  }
  return corners;
}

/** A line from an input up to the operator that reads it, thicker for more rows. */
function edge(input: Point, reader: Point, rows: number): Markup {
  const [x, bottom] = [BOX.width / 2, reader.y + BOX.height];
  const path = markup`M${input.x + x} ${input.y}V${bottom + GAP.down / 2}H${reader.x + x}V${bottom}`;
  return markup`<path d="${path}" stroke-width="${1 + Math.log10(1 + rows)}"/>`;
}

function box({ index, operator, label }: OutlineEntry, { x, y }: Point, slowest: number): Markup {
  const [rows, time, memory, spill] = figuresOf(operator);
  const [name] = label.split(" ", 1);
  const place = markup`left:${x}px;top:${y}px;width:${BOX.width}px;height:${BOX.height}px`;
  return markup`<a class="operator" href="#operator-${index}" title="${label}" style="${place};--hue:${hueOf(index)}">
<b>${name}</b><small>${label.slice(name.length + 1)}&nbsp;</small>
<small>rows <b>${rows}</b> · time <b>${time}</b> · memory ${memory} · spill ${spill}</small>
<span class="fill" style="width:${(100 * operator.milliseconds) / (slowest || 1)}%"></span></a>\n`;
}

/** The plan as boxes, with the result at the top. The bar under each compares its time with the slowest. */
export function planDrawing(outline: readonly OutlineEntry[]): Markup {
  const corners = cornersOf(outline);
  const rows = new Map(outline.map(({ index, operator }) => [index, operator.rows]));
  const most = (values: number[]): number => values.reduce((left, right) => Math.max(left, right), 0);
  const width = BOX.width + most([...corners.values()].map(({ x }) => x));
  const height = BOX.height + most([...corners.values()].map(({ y }) => y));
  const slowest = most(outline.map(({ operator }) => operator.milliseconds));
  const edges = outline.map(({ index, operator }) =>
    operator.inputs.map((input) => edge(corners.get(input)!, corners.get(index)!, rows.get(input)!)),
  );
  const boxes = outline.map((entry) => box(entry, corners.get(entry.index)!, slowest));
  return markup`<div class="scroll"><div class="plan">
<svg width="${width}" height="${height}" aria-hidden="true">${edges}</svg>
${boxes}</div></div>`;
}
