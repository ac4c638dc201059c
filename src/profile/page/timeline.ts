import type { Measurements, TaskProfile } from "../../backend/measurements.js";
import { type OutlineEntry, threadsOf } from "../outline.js";
import { durationText } from "../units.js";
import { type Markup, markup } from "./markup.js";
import { hueOf } from "./style.js";

const MOST_TICKS = 8;
/** A label stands once for each task, so a long one would swell the page. */
const LONGEST_TITLE = 120;

/** Round times from 0 on, the last of them with room for its text. */
function ticksUpTo(span: number): number[] {
  const power = 10 ** Math.floor(Math.log10(span / MOST_TICKS));
  const step = power * [1, 2, 5, 10].find((factor) => (factor * power * MOST_TICKS) / span > 0.999)!;
  return Array.from({ length: Math.ceil((0.94 * span) / step) }, (_, at) => at * step);
}

/** The time in which at least one of the tasks ran. Those of the calling thread can overlap. */
function busyTime(tasks: readonly TaskProfile[]): number {
  let [busy, reached] = [0, 0];
  for (const { start, end } of tasks.toSorted((left, right) => left.start - right.start)) {
    busy += Math.max(0, end - Math.max(start, reached));
    reached = Math.max(reached, end);
  }
  return busy;
}

/** A lane for each thread, with each task in the colour of its operator. */
export function timeline(measurements: Measurements, outline: readonly OutlineEntry[]): Markup {
  const span =
    measurements.tasks.reduce((last, { end }) => Math.max(last, end), measurements.milliseconds) || 1;
  const percent = (milliseconds: number): number => (100 * milliseconds) / span;
  const titles = new Map(outline.map(({ index, label }) => [index, label.slice(0, LONGEST_TITLE)]));
  const bar = ({ operator, start, end }: TaskProfile): Markup => {
    const title = `${durationText(end - start)}: ${titles.get(operator)}`;
    const style = markup`left:${percent(start)}%;width:${percent(end - start)}%;--hue:${hueOf(operator)}`;
    return markup`<a class="fill" href="#operator-${operator}" title="${title}" style="${style}"></a>`;
  };
  const workers = threadsOf(measurements).filter((thread) => thread !== 0);
  const lanes = threadsOf(measurements).map((thread) => {
    const tasks = measurements.tasks.filter((task) => task.thread === thread);
    const name = thread === 0 ? "Calling thread" : `Worker ${workers.indexOf(thread) + 1}`;
    const busy = Math.round(percent(busyTime(tasks)));
    return markup`<span>${name}</span><div class="lane">${tasks.map(bar)}</div><small>${busy}% busy</small>\n`;
  });
  const ticks = ticksUpTo(span).map(
    (time) => markup`<span style="left:${percent(time)}%">${time === 0 ? "0" : durationText(time)}</span>`,
  );
  return markup`<div class="timeline">${lanes}<span></span><div class="axis">${ticks}</div></div>`;
}
