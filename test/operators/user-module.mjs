import { threadId } from "node:worker_threads";

export const thread = () => threadId;

export const shout = (text) => (text === null ? null : `${text}!`);

export const doubled = ({ id }) => ({ id: id * 2 });

export const twice = (row) => [row, row];

export function* counted(rows) {
  yield { id: [...rows].length };
}

export const added = (left, right) => ({ id: left.id + right.id });

export function refuseSeven({ id }) {
  if (id === 7) throw new RangeError("Seven is not allowed.");
  return { id };
}
