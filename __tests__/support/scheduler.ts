import { portableHost } from "../../src/editor/host.ts";

/** For parts that take a `Scheduler`. Under jest its clock is that of clock.ts, and in a benchmark the real one. */
export const scheduler = {
  now: portableHost.now,
  after: portableHost.after,
  soon(task) {
    const handle = setImmediate(task);
    return () => clearImmediate(handle);
  },
};
