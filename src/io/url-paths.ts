import type { PathSyntax } from "./object-store.js";

/** `s3://bucket` and `a/b` for `s3://bucket/a/b`. */
function parts(path: string): [root: string, names: string] {
  const [, root = "", names] = /^(\w+:\/\/[^/]*)?\/?(.*)$/s.exec(path)!;
  return [root, names.replace(/\/$/, "")];
}

const below = (folder: string, name: string): string =>
  name === "" ? folder : folder.endsWith("/") ? folder + name : `${folder}/${name}`;

/** Paths such as `s3://bucket/a/b`. As in a key, `.` and `..` are names like any other. The root is its own folder. */
export const URL_PATHS: PathSyntax = {
  separator: "/",
  join: (...names) => names.reduce(below),
  dirname(path) {
    const [root, names] = parts(path);
    return below(root, names.slice(0, Math.max(0, names.lastIndexOf("/"))));
  },
  basename: (path) => parts(path)[1].split("/").at(-1)!,
  relative(from, to) {
    const [start, end] = [from, to].map((path) => path.replace(/\/$/, "").split("/"));
    let shared = 0;
    while (shared < start.length && start[shared] === end[shared]) shared++;
    return [...start.slice(shared).fill(".."), ...end.slice(shared)].join("/");
  },
  resolve: (path) => below(...parts(path)),
};
