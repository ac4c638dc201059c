/** A property, but never one that every object inherits, such as `constructor`. */
export function ownMember(record: object, name: PropertyKey): unknown {
  return name in Object.prototype && !Object.hasOwn(record, name) ? undefined : Reflect.get(record, name);
}

export function setMember(record: Record<string, unknown>, name: string, value: unknown): void {
  if (name !== "__proto__") record[name] = value;
  else Object.defineProperty(record, name, { value, enumerable: true, writable: true, configurable: true });
}
