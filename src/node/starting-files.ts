import fs from "node:fs";
import type { FileSystem } from "../files/file-system.ts";
import { FLAGS, handleOf, toStat } from "./file-handle.ts";
import { nodeFileSystem } from "./file-system.ts";
import { realpathNow, systemPath } from "./names.ts";

/**
 * Node's files, with the calls that open a file made on this thread while `isStarting`. Nothing else
 * can go on before the first screen, and each trip to the thread pool would delay it.
 */
export function startingFiles(isStarting: () => boolean): FileSystem {
  const usual = nodeFileSystem;
  return {
    ...usual,
    stat: async (file) => (isStarting() ? toStat(fs.statSync(systemPath(file))) : usual.stat(file)),
    realpath: async (file) => (isStarting() ? realpathNow(file) : usual.realpath(file)),
    async isWritable(file) {
      if (!isStarting()) return usual.isWritable(file);
      try {
        fs.accessSync(systemPath(file), fs.constants.W_OK);
        return true;
      } catch {
        return false;
      }
    },
    async open(file, mode, permissions) {
      if (!isStarting() || mode !== "read" || !fs.statSync(systemPath(file)).isFile())
        return usual.open(file, mode, permissions);
      const descriptor = fs.openSync(systemPath(file), FLAGS.read);
      const handle = handleOf(descriptor);
      let isFirstRead = true;
      return {
        ...handle,
        async read(into, position) {
          if (!isFirstRead) return handle.read(into, position);
          isFirstRead = false;
          return fs.readSync(descriptor, into, 0, into.length, position);
        },
        close: async () => (isStarting() ? fs.closeSync(descriptor) : handle.close()),
      };
    },
  };
}
