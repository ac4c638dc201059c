// A loader on the command line would also start in each worker, which no compiled application pays for.
import { register } from "tsx/esm/api";

register();
await import("./measure-suite.ts");
