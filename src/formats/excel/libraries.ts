import type * as Fflate from "fflate";
import type * as Numfmt from "numfmt";
import { DatasetError } from "../../errors/dataset-error.js";

/** The part of saxen's parser that is used. The package has no declarations. */
export interface XmlParser {
  on(event: "openTag", listener: (name: string, attributes: () => Record<string, string>) => void): void;
  on(event: "closeTag" | "text" | "cdata" | "attention", listener: (text: string) => void): void;
  on(event: "error" | "warn", listener: (error: Error) => void): void;
  write(xml: string): void;
  end(): void;
}

export interface ReadLibraries {
  readonly Parser: new () => XmlParser;
  readonly numfmt: typeof Numfmt;
}

/* Each import stands directly in a `try`, which is how bundlers know that the package may be absent. */

export async function loadReadLibraries(): Promise<ReadLibraries> {
  try {
    // @ts-expect-error See `XmlParser`.
    const { Parser } = await import("saxen");
    return { Parser, numfmt: await import("numfmt") };
  } catch (cause) {
    throw missing(cause, "Reading Excel workbooks needs two more packages. Run: npm install saxen numfmt");
  }
}

export async function loadZipLibrary(): Promise<typeof Fflate> {
  try {
    return await import("fflate");
  } catch (cause) {
    throw missing(cause, "Writing Excel workbooks needs one more package. Run: npm install fflate");
  }
}

function missing(cause: unknown, message: string): unknown {
  const isAbsent = String((cause as { code?: unknown }).code).endsWith("MODULE_NOT_FOUND");
  return isAbsent ? new DatasetError("MISSING_DEPENDENCY", message, { cause }) : cause;
}
