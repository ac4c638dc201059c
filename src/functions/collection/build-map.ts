import { DatasetError } from "../../errors/dataset-error.js";
import type { MapType } from "../../schema/data-type.js";
import { identityOf } from "../../values/compare.js";
import { textFormatter } from "../../values/to-text.js";
import type { MapValue } from "../../values/value.js";
import type { CallSite } from "../definition.js";
import type { Elements } from "./collection-types.js";

/** Makes maps of the call's result type, and refuses null and repeated keys. */
export function mapBuilder(name: string, site: CallSite): (keys: Elements, values: Elements) => MapValue {
  const type = (site.type as MapType).key;
  const floating = type.kind === "double" || type.kind === "float";
  return (keys, values) => {
    const seen = new Set<unknown>();
    for (const key of keys) {
      if (key === null) {
        throw new DatasetError(
          "NULL_MAP_KEY",
          `${name} got null as the key of a map. Filter out or replace it.`,
        );
      }
      const count = seen.size;
      if (seen.add(identityOf(key)).size === count) {
        const text = textFormatter(type, site.settings.timeZone)(key);
        throw new DatasetError(
          "DUPLICATED_MAP_KEY",
          `${name} got the key ${JSON.stringify(text)} twice. Remove one of the entries.`,
        );
      }
    }
    return { keys: floating ? keys.map((key) => (key === 0 ? 0 : key)) : keys, values };
  };
}
