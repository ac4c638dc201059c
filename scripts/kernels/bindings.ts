import { readdirSync, readFileSync } from "node:fs";

const EXPORTED = /(\/\*\*(?:(?!\*\/)[^])*\*\/\s*)?export function (\w+)\(([^)]*)\): (\w+)/g;
const MODES: Readonly<Record<string, string>> = { In: "i", Optional: "i", Out: "o", InOut: "b" };
const ARRAYS: Readonly<Record<string, string>> = {
  u8: "Uint8Array",
  i32: "Int32Array",
  u32: "Uint32Array | Int32Array",
  f64: "Float64Array",
  void: "ArrayBufferView",
};
const SCALARS: Readonly<Record<string, string>> = {
  i32: "number",
  u32: "number",
  f64: "number",
  bool: "boolean",
};

function parameterOf(kernel: string, source: string): { text: string; mode: string } {
  const [, name, type, element] = /^(\w+): (\w+)(?:<(\w+)>)?$/.exec(source) ?? [];
  if (type === "Scratch") return { text: `${name}Bytes: number`, mode: "s" };
  const written = type in MODES ? ARRAYS[element] : SCALARS[type];
  if (written === undefined) throw new Error(`The kernel ${kernel} cannot take "${source}".`);
  return { text: `${name}: ${written}${type === "Optional" ? " | null" : ""}`, mode: MODES[type] ?? "n" };
}

/** The TypeScript through which the module in this folder is called. */
export function bindingsOf(
  name: string,
  folder: string,
  exported: readonly string[],
  base64: string,
): string {
  const sources = readdirSync(folder)
    .sort()
    .map((file) => readFileSync(`${folder}/${file}`, "utf8"));
  const found = new Map([...sources.join("\n").matchAll(EXPORTED)].map((match) => [match[2], match]));
  const kernels = exported.toSorted().map((kernel) => {
    const [, comment = "", , list, result] = found.get(kernel)!;
    const parameters = (list.match(/[^,\s][^,]*/g) ?? []).map((each) => parameterOf(kernel, each.trim()));
    if (!["void", "i32", "f64"].includes(result))
      throw new Error(`The kernel ${kernel} cannot give ${result}.`);
    return {
      member: `${comment}${kernel}(${parameters.map(({ text }) => text).join()}): ${result === "void" ? result : "number"};`,
      signature: `${kernel}: "${parameters.map(({ mode }) => mode).join("")}"`,
    };
  });
  return `import { defineKernels } from "../kernels.js";

    export interface Kernels {\n${kernels.map(({ member }) => member).join("\n")}\n}

    const BINARY = "${base64}";

    export const ${name.toUpperCase()}_KERNELS: Kernels = defineKernels("${name}", BINARY, {
      ${kernels.map(({ signature }) => signature).join()}
    });`;
}
