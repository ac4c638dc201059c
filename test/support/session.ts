import { createSession, type Session } from "typed-dataset";

const sparkUrl = process.env.TYPED_DATASET_SPARK;

/** Whether the tests run on a Spark server. Those of the local engine alone are skipped there. */
export const onSpark = Boolean(sparkUrl);

/** A new session: on the Spark server that `TYPED_DATASET_SPARK` names, or else on this machine. */
export async function openTestSession(options: { timeZone?: string } = {}): Promise<Session> {
  if (!sparkUrl) return createSession({ workers: 2, ...options });
  const { connect } = await import("typed-dataset/spark");
  return connect(sparkUrl, options);
}

/** The session in UTC that tests share. Do not close it. */
export const session: Session = await openTestSession();
