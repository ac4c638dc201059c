import { createLocalBackend } from "../engine/local-backend.js";
import { withProgressBar } from "../profile/with-progress-bar.js";
import type { Session } from "./session-interface.js";
import { openSession } from "./session-open.js";
import { type SessionOptions, checkSessionOptions } from "./session-options.js";

export type { Session, SessionOptions };

/**
 * A session that runs queries on this machine. Workers start when a query first needs them.
 *
 * @example
 * const session = createSession({ workers: 4, timeZone: "Europe/Paris" });
 */
export function createSession(options: SessionOptions = {}): Session {
  const checked = checkSessionOptions(options);
  const backend = createLocalBackend(checked);
  return openSession(checked.progressBar === false ? backend : withProgressBar(backend), checked.timeZone);
}
