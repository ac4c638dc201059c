import { type InputFile, fetchRange } from "../../formats/input.js";
import { decodeUtf8 } from "../../host/index.js";
import { type Action, checkAction } from "./actions.js";
import { damaged } from "./errors.js";

const LINE_FEED = 0x0a;

/** The actions of a commit, which has one in each line. */
export async function readCommit(file: InputFile): Promise<Action[]> {
  const bytes = await fetchRange(file, 0, file.size);
  const actions: Action[] = [];
  for (let start = 0, line = 1; start < bytes.length; line++) {
    const end = bytes.indexOf(LINE_FEED, start);
    const text = decodeUtf8(bytes, start, end < 0 ? bytes.length : end).trim();
    start = end < 0 ? bytes.length : end + 1;
    if (text !== "") actions.push(checkAction(parseLine(text, file, line), file.name, `line ${line}`));
  }
  if (actions.length === 0) throw damaged(file.name, "the commit is empty");
  return actions;
}

function parseLine(text: string, { name }: InputFile, line: number): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw damaged(name, `line ${line} is not JSON`);
  }
}
