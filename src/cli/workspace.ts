import { openSession } from "../api/session-open.js";
import { checkSessionOptions } from "../api/session-options.js";
import type { Backend } from "../backend/backend.js";
import { createLocalBackend } from "../engine/local-backend.js";
import type { DataFrame, Session } from "../index.js";
import { ByteSource, holderOf } from "../io/memory/index.js";
import type { FileRequest } from "../plan/source.js";
import { withProgressBar } from "../profile/with-progress-bar.js";
import type { SchemaLike } from "../schema/schema.js";
import type { CommandLine } from "./command-line.js";
import { reportMalformed, requestFor } from "./file-request.js";

const STDIN_NAME = "<stdin>";

/** The session of one command, and its inputs. */
export class Workspace {
  readonly backend: Backend;
  readonly session: Session;
  /** Standard input is spooled once, for the detection of its format and for every table that reads it. */
  private stdin: ByteSource | undefined;

  constructor(private readonly line: CommandLine) {
    const settings = checkSessionOptions({ timeZone: line.timeZone });
    this.backend = withProgressBar(createLocalBackend(settings));
    this.session = openSession(this.backend, settings.timeZone);
  }

  /** How to read a path, or standard input for `-`. */
  request(path: string): Promise<FileRequest> {
    if (path !== "-") return requestFor(path, this.line);
    this.stdin ??= new ByteSource(
      STDIN_NAME,
      holderOf(process.stdin)!.take(STDIN_NAME),
      this.backend.reserveSpool(),
    );
    return requestFor(this.stdin, this.line);
  }

  async read({ format, tableFormat, paths, options }: FileRequest, schema?: SchemaLike): Promise<DataFrame> {
    const read = this.session.read[tableFormat ?? format] as (
      paths: unknown,
      options: object,
    ) => DataFrame | Promise<DataFrame>;
    return read(tableFormat ? paths[0] : paths, { ...options, schema, onMalformed: reportMalformed });
  }
}
