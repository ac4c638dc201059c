import { markup } from "./markup.js";

/** Steps of the golden angle keep the colours of neighbouring operators far apart. */
export function hueOf(operator: number): number {
  return (215 + operator * 137.5) % 360;
}

export const STYLE = markup`
:root { color-scheme: light dark; --line: #8886; --faint: #8882; }
* { box-sizing: border-box; }
body { margin: 24px; font: 14px/1.4 system-ui, sans-serif; font-variant-numeric: tabular-nums; }
h1 { margin: 0; font-size: 22px; }
h2 { margin: 28px 0 10px; font-size: 16px; }
small, .axis { opacity: 0.75; font-size: 12px; }
.fill { background: hsl(var(--hue) 60% 52%); }
.scroll { overflow-x: auto; }
.plan { position: relative; }
.plan path { fill: none; stroke: #8889; }
.operator { position: absolute; padding: 6px 10px; overflow: hidden; border: 1px solid var(--line);
  border-left: 6px solid hsl(var(--hue) 60% 52%); border-radius: 5px; color: inherit; text-decoration: none; }
.operator > * { display: block; overflow: hidden; white-space: nowrap; text-overflow: ellipsis; }
.operator .fill { position: absolute; left: 0; bottom: 0; height: 4px; }
.timeline { display: grid; grid-template-columns: max-content 1fr max-content; gap: 4px 12px; align-items: center; }
.lane, .axis { position: relative; height: 24px; }
.lane { background: var(--faint); }
.lane a { position: absolute; height: 100%; min-width: 2px; border-right: 1px solid Canvas; }
.axis span { position: absolute; padding-left: 4px; border-left: 1px solid var(--line); white-space: nowrap; }
table { border-collapse: collapse; }
th, td { padding: 4px 10px; border-bottom: 1px solid var(--faint); text-align: right; white-space: nowrap; vertical-align: top; }
th:last-child, td:last-child { text-align: left; }
td:last-child { font: 13px/1.5 ui-monospace, monospace; white-space: pre-wrap; overflow-wrap: anywhere; }
td .fill { display: inline-block; width: 10px; height: 10px; border-radius: 2px; }
tr:target { background: var(--faint); }
`;
