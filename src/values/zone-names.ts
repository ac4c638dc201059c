import { findZone, formatOffset, type Zone } from "./time-zone.js";

/** Well-known names of time zones, with their abbreviations and a region that uses them. */
const NAMES: readonly (readonly [full: string, short: string, region: string])[] = [
  ["Coordinated Universal Time", "UTC", "UTC"],
  ["Greenwich Mean Time", "GMT", "GMT"],
  ["British Summer Time", "BST", "Europe/London"],
  ...standardAndDaylight("Pacific", "P", "America/Los_Angeles"),
  ...standardAndDaylight("Mountain", "M", "America/Denver"),
  ...standardAndDaylight("Central", "C", "America/Chicago"),
  ...standardAndDaylight("Eastern", "E", "America/New_York"),
  ...standardAndDaylight("Atlantic", "A", "America/Halifax"),
  ...standardAndDaylight("Alaska", "AK", "America/Anchorage"),
  ...standardAndDaylight("Hawaii-Aleutian", "H", "Pacific/Honolulu"),
  ...standardAndDaylight("Australian Eastern", "AE", "Australia/Sydney"),
  ...standardAndDaylight("Australian Central", "AC", "Australia/Adelaide"),
  ...standardAndDaylight("Australian Western", "AW", "Australia/Perth"),
  ...standardAndDaylight("New Zealand", "NZ", "Pacific/Auckland"),
  ...standardAndSummer("Western European", "WE", "Europe/Lisbon"),
  ...standardAndSummer("Central European", "CE", "Europe/Paris"),
  ...standardAndSummer("Eastern European", "EE", "Europe/Bucharest"),
  ...standardAndSummer("Brasilia", "BR", "America/Sao_Paulo"),
  ["Moscow Standard Time", "MSK", "Europe/Moscow"],
  ["India Standard Time", "IST", "Asia/Kolkata"],
  ["China Standard Time", "CST", "Asia/Shanghai"],
  ["Hong Kong Standard Time", "HKT", "Asia/Hong_Kong"],
  ["Singapore Standard Time", "SGT", "Asia/Singapore"],
  ["Japan Standard Time", "JST", "Asia/Tokyo"],
  ["Korean Standard Time", "KST", "Asia/Seoul"],
  ["South Africa Standard Time", "SAST", "Africa/Johannesburg"],
];

function standardAndDaylight(name: string, initials: string, region: string): [string, string, string][] {
  return [
    [`${name} Standard Time`, `${initials}ST`, region],
    [`${name} Daylight Time`, `${initials}DT`, region],
  ];
}

function standardAndSummer(name: string, initials: string, region: string): [string, string, string][] {
  return [
    [`${name} Standard Time`, `${initials}T`, region],
    [`${name} Summer Time`, `${initials}ST`, region],
  ];
}

/** The zone whose name or abbreviation stands at `at`, and where that ends. */
export function readZoneName(text: string, at: number, full: boolean): [Zone, number] | undefined {
  for (const entry of NAMES) {
    const name = entry[full ? 0 : 1].toUpperCase();
    if (text.slice(at, at + name.length).toUpperCase() === name)
      return [findZone(entry[2])!, at + name.length];
  }
  return undefined;
}

const WINTER = Date.UTC(2020, 0, 15) / 1000;
const SUMMER = Date.UTC(2020, 6, 15) / 1000;

/** Names a zone at an offset by what it is called, in our times, in the season with the nearest offset. */
export function zoneNamer(zone: Zone, full: boolean): (offset: number) => string {
  if (zone.isFixed) {
    const name = (full && NAMES.find((entry) => entry[1] === zone.id)?.[0]) || zone.id;
    return () => name;
  }
  const format = new Intl.DateTimeFormat("en-US", { timeZone: zone.id, timeZoneName: "long" });
  const [winter, summer] = [WINTER, SUMMER].map((seconds) => {
    const offset = zone.offsetAt(seconds);
    const name = format.formatToParts(seconds * 1000).find((part) => part.type === "timeZoneName")?.value;
    return { offset, name: full ? name : NAMES.find((entry) => entry[0] === name)?.[1] };
  });
  return (offset) => {
    const nearest = Math.abs(offset - winter.offset) <= Math.abs(offset - summer.offset) ? winter : summer;
    const isNear = Math.abs(offset - nearest.offset) < 1800;
    return (isNear && nearest.name) || `GMT${formatOffset(offset)}`;
  };
}
