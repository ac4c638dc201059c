import { t } from "typed-dataset";
import { expect, it } from "vitest";
import { session } from "../support/session.js";

// The suite's server has no hadoop-aws, and so no way to make a request.
it.each(["s3", "s3a"])("a server without a client for %s:// is answered with what to do", async (scheme) => {
  const path = `${scheme}://bucket/table`;
  const advice = /UNSUPPORTED_FEATURE.*s3a:\/\/bucket\/key.*hadoop-aws/;
  await expect(session.read.parquet(path, { schema: t.struct({ id: t.long }) }).count()).rejects.toThrow(
    advice,
  );
  await expect(session.range(1).write.parquet(path)).rejects.toThrow(advice);
});
