import { nodeFileSystem } from "../../src/node/file-system.ts";
import { createNodeHost } from "../../src/node/host.ts";
import { until } from "./editing.ts";

export const failure = (code) => Object.assign(new Error(code), { code });

/** A host on the real file system, whose calls of one kind on matching paths wait until they are released. */
export function slowDisk(call, pattern) {
  const gate = { reached: false, settle: (_error?) => {} };
  const opened = new Promise<void>((resolve, reject) => {
    gate.settle = (error) => (error ? reject(error) : resolve());
  });
  const files = {
    ...nodeFileSystem,
    async [call](path, ...rest) {
      if (pattern.test(path)) {
        gate.reached = true;
        await opened;
      }
      return nodeFileSystem[call](path, ...rest);
    },
  };
  return {
    host: { ...createNodeHost(), files },
    reached: () => until(() => gate.reached),
    release: gate.settle,
  };
}
